// Finding and running other programs. Arguments go as a list, never through a shell.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { root } from './places.mjs';

const INTERRUPTED = 130;

/** A failure that its message explains, so that no stack trace is shown. */
export class SetupError extends Error {}

export const announce = (text) => console.log(`\n== ${text}`);

/** Runs the body of a script. */
export async function main(body) {
  // Exiting, rather than dying of the signal, lets the `exit` listeners stop what the script started.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => process.exit(INTERRUPTED));
  try {
    await body();
  } catch (error) {
    console.error(error instanceof SetupError ? `\n${error.message}` : error);
    process.exit(1);
  }
}

export const isFile = (file) => fs.existsSync(file) && fs.statSync(file).isFile();

export function findOnPath(name) {
  const endings = process.platform === 'win32' ? ['.exe', '.cmd'] : [''];
  const folders = (process.env.PATH ?? '').split(path.delimiter).filter((folder) => path.isAbsolute(folder));
  return folders.flatMap((folder) => endings.map((ending) => path.join(folder, name + ending))).find(isFile);
}

/** Only cmd.exe can start a batch file. The words reach it as variables, so that it reads none of them as syntax. */
function spawnBatchFile(program, args, options) {
  const variables = Object.fromEntries([program, ...args].map((word, i) => [`ALEATOR_WORD_${i}`, word]));
  const line = Object.keys(variables).map((name) => `"%${name}%"`);
  const env = { ...(options.env ?? process.env), ...variables };
  return spawnSync('cmd.exe', ['/d', '/s', '/c', `"${line.join(' ')}"`], {
    ...options,
    env,
    windowsVerbatimArguments: true,
  });
}

/** Runs a program to its end, in the project's root and on this terminal unless `options` say otherwise. */
export function run(program, args, options) {
  const start = program.endsWith('.cmd') ? spawnBatchFile : spawnSync;
  const { error, status, signal } = start(program, args, { cwd: root, stdio: 'inherit', ...options });
  if (status === 0) return;
  if (signal === 'SIGINT' || status === INTERRUPTED) process.exit(INTERRUPTED);
  const cause = error?.message ?? (signal ? `signal ${signal}` : `exit status ${status}`);
  throw new SetupError(`\`${[path.basename(program), ...args].join(' ')}\` failed: ${cause}.`);
}

export const runNode = (args, options) => run(process.execPath, args, options);

/** npm's own script, which any Node can run. */
function npmScript() {
  const launcher = findOnPath('npm');
  const script = [
    process.env.npm_execpath,
    launcher && fs.realpathSync(launcher),
    path.join(path.dirname(process.execPath), 'node_modules', 'npm', 'bin', 'npm-cli.js'),
  ].find((file) => file?.endsWith('npm-cli.js') && isFile(file));
  if (!script) throw new SetupError('npm was not found. Start this script with `npm run`.');
  return script;
}

export const runNpm = (args, { node = process.execPath, ...options } = {}) =>
  run(node, [npmScript(), ...args], options);

/** The script behind one of a dependency's commands. */
export function binOf(dependency, command = dependency) {
  const folder = path.join(root, 'node_modules', dependency);
  const { bin } = JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'));
  return path.join(folder, typeof bin === 'string' ? bin : bin[command]);
}

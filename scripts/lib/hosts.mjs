// Which VS Code the tests run in. A host is CODE_SERVER or the path of a desktop executable.
import fs from 'node:fs';
import { tryAptInstall } from './apt.mjs';
import { ensureCodeServer } from './code-server-install.mjs';
import { inCache } from './places.mjs';
import { findOnPath, isFile, run, runNode, SetupError } from './programs.mjs';

export const CODE_SERVER = 'code-server';
const DOWNLOAD_IDLE_MS = 5000;

function report(host, reason) {
  console.log(`Using ${host === CODE_SERVER ? host : `desktop VS Code at ${host}`}, because ${reason}.`);
  return host;
}

/** The host that ALEATOR_VSCODE names, if it is set. */
export function namedHost() {
  const host = process.env.ALEATOR_VSCODE;
  if (!host || host === CODE_SERVER || isFile(host)) return host || undefined;
  throw new SetupError(`ALEATOR_VSCODE is ${host}. Set it to "${CODE_SERVER}" or to desktop VS Code's executable.`);
}

async function downloadDesktop() {
  const { downloadAndUnzipVSCode } = await import('@vscode/test-electron');
  const cachePath = inCache('desktop');
  fs.mkdirSync(cachePath, { recursive: true });
  // The default reporter's spinner goes on turning after a failure.
  const reporter = {
    report: ({ bytesSoFar }) => bytesSoFar === 0 && console.log(`Downloading desktop VS Code into ${cachePath}`),
    error: console.error,
  };
  // It first asks once for the list of releases, so without a network it fails there and never retries.
  const executable = await downloadAndUnzipVSCode({
    version: 'stable',
    cachePath,
    reporter,
    timeout: DOWNLOAD_IDLE_MS,
  });
  if (!isFile(executable)) throw new Error(`the download holds no ${executable}`);
  return executable;
}

const DESKTOP = { name: 'desktop VS Code', obtain: downloadDesktop };
const SERVER = { name: CODE_SERVER, obtain: () => ensureCodeServer() && CODE_SERVER };

async function firstToBeHad(choices) {
  if (namedHost() === CODE_SERVER) ensureCodeServer();
  if (namedHost()) return report(namedHost(), 'ALEATOR_VSCODE says so');
  const failures = [];
  for (const { name, obtain } of choices) {
    try {
      return report(await obtain(), failures[0] ?? 'it is the first choice for this');
    } catch (error) {
      failures.push(`${name} cannot be had (${error.message || error.code || error})`);
    }
  }
  throw new SetupError(`There is no VS Code to run in: ${failures.join(', and ')}. Set ALEATOR_VSCODE to one.`);
}

export const hostForSuite = () => firstToBeHad([DESKTOP, SERVER]);
export const hostForPlaywright = () => firstToBeHad([SERVER, DESKTOP]);

/** Runs a Node script that starts `host`, on a virtual display if it needs a display and there is none. */
export function runNodeWithHost(host, args, env = process.env) {
  const options = { env: { ...env, ALEATOR_VSCODE: host } };
  const hasDisplay = process.platform !== 'linux' || process.env.DISPLAY || process.env.WAYLAND_DISPLAY;
  if (host === CODE_SERVER || hasDisplay) return runNode(args, options);
  if (!findOnPath('xvfb-run') && !tryAptInstall(['xvfb', 'xauth'])) {
    throw new SetupError('Desktop VS Code needs a display, and there is none. Install xvfb.');
  }
  return run(
    'xvfb-run',
    ['--auto-servernum', '--server-args=-screen 0 1920x1200x24', process.execPath, ...args],
    options,
  );
}

// Builds everything that runs into dist/. With --development the bundles keep their names and get source maps.
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { buildKernels } from './build-kernels.mjs';
import { buildDeclarations } from './lib/declarations.mjs';
import { ensureDependencies } from './lib/dependencies.mjs';
import { writeManual } from './lib/manual.mjs';
import { writeNotices } from './lib/notices.mjs';
import { inProject, root } from './lib/places.mjs';
import { main, runNode, SetupError } from './lib/programs.mjs';

const { values } = parseArgs({ options: { development: { type: 'boolean' } } });
const common = {
  absWorkingDir: root,
  bundle: true,
  minify: !values.development,
  sourcemap: Boolean(values.development),
  logLevel: 'warning',
  metafile: true,
  outdir: 'dist',
};
const forNode = {
  platform: 'node',
  target: 'node20',
  format: 'cjs',
  outExtension: { '.js': '.cjs' },
  external: ['vscode'],
};
const forBrowser = { platform: 'browser', target: 'chrome128', format: 'iife' };
const BUNDLES = {
  cli: { ...forNode, entry: 'src/launch/cli.ts' },
  index: { ...forNode, entry: 'src/launch/index.ts' },
  thread: { ...forNode, entry: 'src/launch/thread.ts' },
  'warm-up': { ...forNode, entry: 'src/launch/warm-up.ts' },
  extension: { ...forNode, entry: 'src/extension/activate.ts' },
  webview: { ...forBrowser, entry: 'webview/main.ts' },
  comparison: { ...forBrowser, entry: 'webview/comparison/main.ts' },
  report: { entry: 'webview/styles/report.css', target: 'chrome110' },
  side: { ...forBrowser, entry: 'webview/side/main.ts' },
};

/** Split, so that a run reads only what it uses. Each chunk becomes a function, which src/launch/load.ts calls. */
async function buildProgram({ build, transform }) {
  const { outputFiles, metafile } = await build({
    ...common,
    platform: 'node',
    target: 'node20',
    format: 'esm',
    splitting: true,
    chunkNames: '[hash]',
    entryPoints: ['src/launch/program.ts'],
    sourcemap: common.sourcemap && 'inline',
    write: false,
  });
  const asFunction = async ({ path: file, text }) => {
    const { code } = await transform(text, {
      format: 'cjs',
      minify: common.minify,
      sourcemap: common.sourcemap && 'inline',
      supported: { 'dynamic-import': false },
      banner: '(function (module, require, __dirname) {',
      footer: '});',
    });
    return [`./${path.basename(file)}`, Buffer.from(code)];
  };
  const { code } = await transform(fs.readFileSync(inProject('src', 'launch', 'chunks.ts'), 'utf8'), { loader: 'ts' });
  const { joinChunks } = await import(`data:text/javascript,${encodeURIComponent(code)}`);
  fs.writeFileSync(inProject('dist', 'program.js'), joinChunks(await Promise.all(outputFiles.map(asFunction))));
  return metafile;
}

/** What these runs use is compiled ahead. The rest is compiled when it is first called. */
const WARM_UPS = [
  ['project-cost'],
  ['asian-option', '--json'],
  ['bootstrap-incomes'],
  ['permutation-test'],
  ['eight-schools'],
];

function saveBytecode() {
  const warmUp = inProject('dist', 'warm-up.cjs');
  for (const [example, ...flags] of WARM_UPS)
    runNode(
      [warmUp, 'run', inProject('examples', `${example}.sim.yaml`), '--draws', '1000', '--threads', '1', ...flags],
      { stdio: ['ignore', 'ignore', 'inherit'] },
    );
  fs.rmSync(warmUp);
}

await main(async () => {
  const names = Object.keys(BUNDLES);
  // Bytecode of an earlier build must not outlive it.
  fs.rmSync(inProject('dist'), { recursive: true, force: true });
  ensureDependencies();
  await buildKernels();
  const esbuild = await import('esbuild');
  const builds = await Promise.allSettled(
    names.map((name) => {
      const { entry, ...options } = BUNDLES[name];
      return esbuild.build({ ...common, ...options, entryPoints: { [name]: entry } });
    }),
  );
  // esbuild has already printed the errors.
  const broken = names.filter((_, i) => builds[i].status === 'rejected');
  if (broken.length > 0) throw new SetupError(`These bundles did not build: ${broken.join(', ')}.`);
  writeNotices([await buildProgram(esbuild), ...builds.map(({ value }) => value.metafile)]);
  writeManual();
  await buildDeclarations();
  if (!values.development) saveBytecode();
});

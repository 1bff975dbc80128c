// Builds everything that runs into dist/. Names on the command line, such as `cli`, limit it to those bundles.
// With --development they keep their names and get source maps.
import { parseArgs } from 'node:util';
import { buildKernels } from './build-kernels.mjs';
import { ensureDependencies } from './lib/dependencies.mjs';
import { root } from './lib/places.mjs';
import { main, SetupError } from './lib/programs.mjs';

const { values, positionals } = parseArgs({ options: { development: { type: 'boolean' } }, allowPositionals: true });
const common = {
  absWorkingDir: root,
  bundle: true,
  minify: !values.development,
  sourcemap: Boolean(values.development),
  logLevel: 'warning',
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
  cli: { ...forNode, entry: 'src/cli/main.ts' },
  thread: { ...forNode, entry: 'src/runtime/thread.ts' },
  extension: { ...forNode, entry: 'src/extension/activate.ts' },
  webview: { ...forBrowser, entry: 'webview/main.ts' },
  comparison: { ...forBrowser, entry: 'webview/comparison/main.ts' },
  side: { ...forBrowser, entry: 'webview/side/main.ts' },
};

await main(async () => {
  const names = positionals.length > 0 ? positionals : Object.keys(BUNDLES);
  const unknown = names.find((name) => !Object.hasOwn(BUNDLES, name));
  if (unknown) throw new SetupError(`There is no bundle "${unknown}". They are: ${Object.keys(BUNDLES).join(', ')}.`);
  ensureDependencies();
  await buildKernels();
  const { build } = await import('esbuild');
  const builds = await Promise.allSettled(
    names.map((name) => {
      const { entry, ...options } = BUNDLES[name];
      return build({ ...common, ...options, entryPoints: { [name]: entry } });
    }),
  );
  // esbuild has already printed the errors.
  const broken = names.filter((_, i) => builds[i].status === 'rejected');
  if (broken.length > 0) throw new SetupError(`These bundles did not build: ${broken.join(', ')}.`);
});

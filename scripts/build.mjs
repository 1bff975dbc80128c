// Builds everything that runs into dist/. Names on the command line, such as `cli`, limit it to those bundles.
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { buildKernels } from './build-kernels.mjs';

const root = path.join(path.dirname(fileURLToPath(import.meta.url)), '..');
const common = { absWorkingDir: root, bundle: true, minify: true, logLevel: 'warning', outdir: 'dist' };
const forNode = {
  platform: 'node',
  target: 'node20',
  format: 'cjs',
  outExtension: { '.js': '.cjs' },
  external: ['vscode'],
};
const BUNDLES = {
  cli: { ...forNode, entry: 'src/cli/main.ts' },
  'engine-thread': { ...forNode, entry: 'src/runtime/engine-thread.ts' },
  'task-thread': { ...forNode, entry: 'src/runtime/task-thread.ts' },
  extension: { ...forNode, entry: 'src/extension/activate.ts' },
  webview: { platform: 'browser', target: 'chrome128', format: 'iife', entry: 'webview/main.ts' },
};

await buildKernels();
const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BUNDLES);
await Promise.all(
  names.map((name) => {
    const { entry, ...options } = BUNDLES[name];
    return build({ ...common, ...options, entryPoints: { [name]: entry } });
  }),
);

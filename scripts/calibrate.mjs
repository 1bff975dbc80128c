// `npm run calibrate`. Words choose the problems whose names hold them, or of that kind; --seeds and --threads are optional.
// With `bytes` alone, it writes the default generator's output instead.
import { buildKernels } from './build-kernels.mjs';
import { ensureDependencies } from './lib/dependencies.mjs';
import { inProject } from './lib/places.mjs';
import { main, runNode } from './lib/programs.mjs';

await main(async () => {
  ensureDependencies();
  await buildKernels();
  const { build } = await import('esbuild');
  const name = process.argv[2] === 'bytes' ? 'random-bytes' : 'calibrate';
  const outfile = inProject('test-results', `${name}.cjs`);
  await build({
    entryPoints: [inProject('test', 'calibration', `${name}.ts`)],
    bundle: true,
    platform: 'node',
    outfile,
    logLevel: 'warning',
  });
  runNode([outfile, ...process.argv.slice(2)]);
});

// The stages of `npm test`. Each expects the build and the .vsix to be there.
import { hostForPlaywright, hostForSuite, runNodeWithHost } from './hosts.mjs';
import { inProject } from './places.mjs';
import { binOf, runNode, runNpm } from './programs.mjs';
import { withSlurm } from './slurm.mjs';

export const reportOf = (stage) => inProject('test-results', `${stage}.json`);

const vitest = (stage, ...args) => [
  binOf('vitest'),
  'run',
  '--reporter=default',
  '--reporter=json',
  `--outputFile.json=${reportOf(stage)}`,
  ...args,
];

/**
 * A stage that `hasTests` writes their counts to `reportOf(stage)`, in the form of vitest's JSON reporter.
 * One that `hasWindow` drives a VS Code, and spends much of its time waiting for it.
 */
export const STAGES = {
  lint: { title: 'Lint', run: () => runNpm(['run', '--silent', 'lint']) },
  types: { title: 'Types', run: () => runNpm(['run', '--silent', 'types']) },
  install: {
    title: 'Installing the packages',
    hasTests: true,
    run: () => runNode(vitest('install', '--config', 'test/install/vitest.config.js')),
  },
  unit: { title: 'Unit tests', hasTests: true, run: () => runNode(vitest('unit')) },
  host: {
    title: 'The extension-host suite',
    hasTests: true,
    hasWindow: true,
    run: async () => runNodeWithHost(await hostForSuite(), [inProject('scripts', 'host-suite.mjs')]),
  },
  editor: {
    title: 'The .vsix in VS Code, under Playwright',
    hasTests: true,
    hasWindow: true,
    run: async () =>
      runNodeWithHost(await hostForPlaywright(), vitest('editor', '--config', 'test/editor/vitest.config.js')),
  },
  cluster: {
    title: 'Job arrays on a real Slurm',
    hasTests: true,
    hasWindow: true,
    async run() {
      const host = await hostForPlaywright();
      await withSlurm((env) =>
        runNodeWithHost(host, vitest('cluster', '--config', 'test/cluster/vitest.config.js'), env),
      );
    },
  },
};

// `npm test`: installs what is missing and runs every check. Names on the command line limit it to those stages.
// The cluster's stage installs Slurm, so it runs only when it is named.
import fs from 'node:fs';
import { ensureBrowser } from './lib/browser.mjs';
import { ensureDependencies } from './lib/dependencies.mjs';
import { hostForPlaywright, hostForSuite, runNodeWithHost } from './lib/hosts.mjs';
import { inProject } from './lib/places.mjs';
import { announce, binOf, main, runNode, runNpm, SetupError } from './lib/programs.mjs';
import { withSlurm } from './lib/slurm.mjs';
import { build, pack } from './lib/vsix.mjs';

const reportOf = (stage) => inProject('test-results', `${stage}.json`);
const vitest = (stage, ...args) => [
  binOf('vitest'),
  'run',
  '--reporter=default',
  '--reporter=json',
  `--outputFile.json=${reportOf(stage)}`,
  ...args,
];

/** A stage that `hasTests` writes their counts to `reportOf(stage)`, in the form of vitest's JSON reporter. */
const STAGES = {
  lint: { title: 'Lint', run: () => runNpm(['run', '--silent', 'lint']) },
  types: { title: 'Types', run: () => runNpm(['run', '--silent', 'types']) },
  unit: { title: 'Unit tests', hasTests: true, run: () => runNode(vitest('unit')) },
  install: {
    title: 'Installing the packages',
    hasTests: true,
    run: () => (pack(), runNode(vitest('install', '--config', 'test/install/vitest.config.js'))),
  },
  host: {
    title: 'The extension-host suite',
    hasTests: true,
    run: async () => runNodeWithHost(await hostForSuite(), [inProject('scripts', 'host-suite.mjs')]),
  },
  editor: {
    title: 'The .vsix in VS Code, under Playwright',
    hasTests: true,
    async run() {
      pack();
      runNodeWithHost(await hostForPlaywright(), vitest('editor', '--config', 'test/editor/vitest.config.js'));
    },
  },
  cluster: {
    title: 'Job arrays on a real Slurm',
    hasTests: true,
    async run() {
      pack();
      const host = await hostForPlaywright();
      await withSlurm((env) =>
        runNodeWithHost(host, vitest('cluster', '--config', 'test/cluster/vitest.config.js'), env),
      );
    },
  },
};

/** A test that did not pass has failed, skipped or not. So has a stage that stopped, or that ran no test. */
async function runStage(name) {
  const { title, hasTests, run } = STAGES[name];
  announce(title);
  fs.rmSync(reportOf(name), { force: true });
  const started = performance.now();
  let broke = false;
  try {
    await run();
  } catch (error) {
    console.error(error instanceof SetupError ? error.message : error);
    broke = true;
  }
  const report = fs.existsSync(reportOf(name)) ? JSON.parse(fs.readFileSync(reportOf(name), 'utf8')) : {};
  const { numPassedTests: passed = 0, numTotalTests: total = 0 } = report;
  const ranNothing = hasTests && total === 0;
  if (ranNothing) console.error('This stage ran no test.');
  const failed = Math.max(total - passed, broke || ranNothing ? 1 : 0);
  return { name, passed, failed, seconds: Math.round((performance.now() - started) / 1000) };
}

await main(async () => {
  const names =
    process.argv.length > 2 ? process.argv.slice(2) : Object.keys(STAGES).filter((name) => name !== 'cluster');
  const unknown = names.find((name) => !Object.hasOwn(STAGES, name));
  if (unknown) throw new SetupError(`There is no stage "${unknown}". They are: ${Object.keys(STAGES).join(', ')}.`);
  ensureDependencies();
  await ensureBrowser();
  build();

  const outcomes = [];
  for (const name of names) outcomes.push(await runStage(name));
  announce('Summary');
  for (const { name, passed, failed, seconds } of outcomes) {
    console.log(
      `${name.padEnd(8)}${(failed ? 'FAILED' : 'ok').padEnd(8)}${seconds} s${passed ? `, ${passed} tests` : ''}`,
    );
  }
  const sum = (key) => outcomes.reduce((total, outcome) => total + outcome[key], 0);
  console.log(`\n${sum('passed')} passed, ${sum('failed')} failed`);
  process.exitCode = sum('failed') ? 1 : 0;
});

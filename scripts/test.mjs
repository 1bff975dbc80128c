// `npm test`: installs what is missing and runs every check. Names on the command line limit it to those stages.
// The cluster's stage installs Slurm, so it runs only when it is named.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { ensureBrowser } from './lib/browser.mjs';
import { ensureDependencies } from './lib/dependencies.mjs';
import { inProject } from './lib/places.mjs';
import { announce, main, SetupError } from './lib/programs.mjs';
import { reportOf, STAGES } from './lib/stages.mjs';
import { build, pack } from './lib/vsix.mjs';

/** Says whether the stage ran to its end. One that runs behind others prints to a log. */
async function spawnStage(name, log) {
  const output = log ? fs.openSync(log, 'w') : 'inherit';
  const args = [inProject('scripts', 'stage.mjs'), name, ...(log ? ['--behind'] : [])];
  const child = spawn(process.execPath, args, { stdio: ['ignore', output, output] });
  const stop = () => child.kill();
  process.on('exit', stop);
  const [status] = await once(child, 'close');
  process.off('exit', stop);
  if (log) fs.closeSync(output);
  return status === 0;
}

/** A test that did not pass has failed, skipped or not. So has a stage that stopped, or that ran no test. */
async function runStage(name, isBehind) {
  const { title, hasTests } = STAGES[name];
  const log = isBehind ? inProject('test-results', `${name}.log`) : undefined;
  if (!log) announce(title);
  fs.rmSync(reportOf(name), { force: true });
  const started = performance.now();
  const hasEnded = await spawnStage(name, log);
  const report = fs.existsSync(reportOf(name)) ? JSON.parse(fs.readFileSync(reportOf(name), 'utf8')) : {};
  const { numPassedTests: passed = 0, numTotalTests: total = 0 } = report;
  const ranNothing = hasTests && total === 0;
  if (ranNothing) console.error(`The stage ${name} ran no test.`);
  const failed = Math.max(total - passed, !hasEnded || ranNothing ? 1 : 0);
  return { name, log, passed, failed, seconds: Math.round((performance.now() - started) / 1000) };
}

async function runInTurn(names, isBehind) {
  const outcomes = [];
  for (const name of names) outcomes.push(await runStage(name, isBehind));
  return outcomes;
}

/** The stages with a window leave cores idle, so the others run behind them. */
async function runStages(names) {
  const [ahead, behind] = [true, false].map((wanted) => names.filter((name) => wanted === !!STAGES[name].hasWindow));
  const outcomes = (await Promise.all([runInTurn(behind, ahead.length > 0), runInTurn(ahead, false)])).flat();
  for (const { name, log } of outcomes.filter(({ log }) => log)) {
    announce(STAGES[name].title);
    process.stdout.write(fs.readFileSync(log));
  }
  return outcomes;
}

await main(async () => {
  const names =
    process.argv.length > 2 ? process.argv.slice(2) : Object.keys(STAGES).filter((name) => name !== 'cluster');
  const unknown = names.find((name) => !Object.hasOwn(STAGES, name));
  if (unknown) throw new SetupError(`There is no stage "${unknown}". They are: ${Object.keys(STAGES).join(', ')}.`);
  ensureDependencies();
  await ensureBrowser();
  build();
  pack();
  fs.mkdirSync(inProject('test-results'), { recursive: true });

  const outcomes = await runStages(names);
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

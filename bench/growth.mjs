// How time and memory grow with the job, the threads and the shards.
import { execFile } from 'node:child_process';
import fs from 'node:fs';
import { promisify } from 'node:util';
import { TARGETS } from './peers.mjs';
import { CLI, fastest, inScratchFolder, REPEATS, timeAleator, timeAndMemory, timeNode, workload } from './timing.mjs';

/** The most that this machine's second core gives: two processes that share nothing, each with half the draws. */
async function runApart(name, draws) {
  const args = [CLI, 'run', workload(name), '--json', '--threads', '1', '--draws', String(draws / 2)];
  const runs = await Promise.all([1, 2].map(() => promisify(execFile)(process.execPath, args)));
  return Math.max(...runs.map(({ stdout }) => JSON.parse(stdout).timing.run_ms));
}

/** They take turns, so that a slow spell of the machine falls on all. */
export async function threads() {
  for (const name of Object.keys(TARGETS)) {
    const draws = 10 * timeAleator(workload(name)).result.draws;
    const run = (count) =>
      timeAleator(workload(name), '--draws', String(draws), '--threads', count).result.timing.run_ms;
    const turns = [];
    for (let i = 0; i < REPEATS; i++) turns.push([run('1'), run('2'), await runApart(name, draws)]);
    const [one, two, apart] = [0, 1, 2].map((i) => Math.min(...turns.map((turn) => turn[i])));
    console.log(
      `${name}, ${draws} draws: two threads give ${(one / two).toFixed(2)}x, two processes ${(one / apart).toFixed(2)}x`,
    );
  }
}

/** Evenly spread fractions, with no ties. */
const spread = (i, step) => (i * step) % 1;
const table = (rows) =>
  `x,y,group\n${Array.from({ length: rows }, (_, i) => `${spread(i, Math.SQRT2)},${spread(i, Math.PI)},${'ab'[i % 2]}\n`).join('')}`;

/** Each is given as what grows, its usual size, and the file for a size. */
function jobs(file) {
  const withDraws = (name, draws) => ['draws', draws, (size) => [workload(name), '--draws', String(size)]];
  const onRows = (rows, text) => [
    'rows',
    rows,
    (size) => (file('rows.csv', table(size)), [file('rows.sim.yaml', `data: rows.csv\n${text}\n`)]),
  ];
  const levels = 'm ~ normal(0, 1); z ~ normal(0, 1, size = n); rep(1, n) ~ normal(m / n + z, 1)';
  return {
    risk: withDraws('risk', 5e7),
    paths: withDraws('paths', 2e6),
    'bootstrap of a mean': withDraws('bootstrap-mean', 5e5),
    'eight schools': withDraws('mcmc/schools', 2e4),
    'bootstrap of a median': onRows(1e4, 'method: bootstrap\nstatistic: median(x)'),
    'bootstrap of a correlation': onRows(1e4, 'method: bootstrap\nstatistic: cor(x, y)'),
    permutation: onRows(1e4, 'method: test\ntest: permutation\npermute: group\nstatistic: mean(x[group == "a"])'),
    regression: onRows(
      1e4,
      'method: mcmc\nmodel: "b ~ normal(0, 5, size = 2); s ~ exponential(1); y ~ normal(b[1] + b[2] * x, s)"',
    ),
    describe: onRows(1e5, 'method: describe'),
    'random effects': [
      'parameters',
      100,
      (size) => [file('levels.sim.yaml', `method: mcmc\nconstants: {n: ${size}}\nmodel: "${levels}"\n`)],
    ],
  };
}

export function scaling() {
  inScratchFolder((file) => {
    for (const [name, [what, usual, argsFor]] of Object.entries(jobs(file))) {
      const [small, large] = [usual, 10 * usual].map((size) => {
        const args = argsFor(size);
        return fastest(() => timeAndMemory('run', ...args, '--json', '--threads', '1'));
      });
      const times = `${small.seconds.toFixed(2)} s, then ${large.seconds.toFixed(2)} s (${(large.seconds / small.seconds).toFixed(1)}x)`;
      console.log(
        `${name}, ${usual} ${what} and ten times that: ${times}; ${small.megabytes} MB, then ${large.megabytes} MB`,
      );
    }
  });
}

/** The shards run one after another, so all that they take beyond the whole run is their cost. */
export function shards() {
  const count = 100;
  const run = [CLI, 'run', workload('risk'), '--draws', '2e8', '--threads', '1'];
  inScratchFolder((file) => {
    const whole = fastest(() => timeNode(run)).seconds;
    const parts = Array.from({ length: count }, (_, i) => file(`${i + 1}.part`));
    const seconds = parts.reduce(
      (sum, part, i) => sum + timeNode([...run, '--shard', `${i + 1}/${count}`, '--out', part]).seconds,
      0,
    );
    const megabytes = parts.reduce((sum, part) => sum + fs.statSync(part).size, 0) / 1e6;
    const merge = fastest(() => timeAndMemory('merge', ...parts));
    console.log(
      `risk, 2e8 draws: ${whole.toFixed(2)} s whole, ${seconds.toFixed(1)} s in ${count} shards: ${((seconds - whole) / count).toFixed(2)} s a shard`,
    );
    console.log(
      `the parts hold ${megabytes.toFixed(1)} MB, and merge in ${merge.seconds.toFixed(2)} s and ${merge.megabytes} MB`,
    );
  });
}

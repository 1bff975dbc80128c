// How time and memory grow with the job, the threads and the shards.
import fs from 'node:fs';
import { TARGETS } from './peers.mjs';
import { CLI, fastest, inScratchFolder, REPEATS, timeAleator, timeAndMemory, timeNode, workload } from './timing.mjs';

/** One thread and two take turns, so that a slow spell of the machine falls on both. */
export function threads() {
  for (const name of Object.keys(TARGETS)) {
    const draws = String(5 * timeAleator(workload(name)).result.draws);
    const time = (count) => timeAleator(workload(name), '--draws', draws, '--threads', count);
    const turns = Array.from({ length: REPEATS }, () => ['1', '2'].map(time));
    const gain = (measure) => {
      const [one, two] = [0, 1].map((i) => Math.min(...turns.map((turn) => measure(turn[i]))));
      return `${(one / two).toFixed(2)}x`;
    };
    const [run, whole] = [gain(({ result }) => result.timing.run_ms), gain(({ seconds }) => seconds)];
    console.log(`${name}, ${draws} draws: two threads give ${run} on the run, ${whole} on the whole process`);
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
    regression: onRows(1e4, 'method: mcmc\nmodel: "b ~ normal(0, 5, size = 2); s ~ exponential(1); y ~ normal(b[1] + b[2] * x, s)"'),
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
      console.log(`${name}, ${usual} ${what} and ten times that: ${times}; ${small.megabytes} MB, then ${large.megabytes} MB`);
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
    const seconds = parts.reduce((sum, part, i) => sum + timeNode([...run, '--shard', `${i + 1}/${count}`, '--out', part]).seconds, 0);
    const megabytes = parts.reduce((sum, part) => sum + fs.statSync(part).size, 0) / 1e6;
    const merge = fastest(() => timeAndMemory('merge', ...parts));
    console.log(`risk, 2e8 draws: ${whole.toFixed(2)} s whole, ${seconds.toFixed(1)} s in ${count} shards: ${((seconds - whole) / count).toFixed(2)} s a shard`);
    console.log(`the parts hold ${megabytes.toFixed(1)} MB, and merge in ${merge.seconds.toFixed(2)} s and ${merge.megabytes} MB`);
  });
}

// What `npm run calibrate` runs. It prints a table for each kind of problem, and fails if a row is out of bounds.
import { availableParallelism } from 'node:os';
import { parseArgs } from 'node:util';
import { isMainThread, parentPort, Worker } from 'node:worker_threads';
import { KINDS, meets, tally } from './problem';
import { PROBLEMS } from './problems';

const SEEDS = { usual: 2000, slow: 1000 };

const percent = (count, runs) => ((100 * count) / runs).toFixed(1);
const withError = (count, runs) => `${percent(count, runs)} ± ${percent(Math.sqrt(count * (1 - count / runs)), runs)}`;

const isExcusable = (kind) => kind === 'hard' || kind === 'known-short';

function rowOf({ name, kind, checks }, counts) {
  const { runs, warned, held, excused, leastEss } = counts;
  const verdicts = meets(kind, counts, 0);
  const labels = Object.keys(checks);
  const cells = labels.map(
    (label, i) =>
      `${['p', 'interval'].includes(label) ? '' : `${label} `}${withError(held[i], runs)}${verdicts[i] ? '' : ' **out of bounds**'}`,
  );
  const ess = kind === 'healthy' && leastEss < Infinity ? `, ESS ≥ ${Math.floor(leastEss)}` : '';
  if (verdicts.includes(false)) process.exitCode = 1;
  const covered = isExcusable(kind) ? [withError(held[0] - excused, runs)] : [];
  return `| ${[name + ess, runs, cells.join('; '), ...covered, percent(warned, runs)].join(' | ')} |`;
}

async function calibrate() {
  const { values, positionals } = parseArgs({
    options: { seeds: { type: 'string' }, threads: { type: 'string' } },
    allowPositionals: true,
  });
  const chosen = PROBLEMS.filter(
    ({ name, kind }) => positionals.length === 0 || positionals.some((word) => kind === word || name.includes(word)),
  );
  const [waiting, rows] = [chosen.toSorted((a, b) => Number(b.isSlow ?? 0) - Number(a.isSlow ?? 0)), new Map()];
  const work = async () => {
    const thread = new Worker(process.argv[1]);
    for (let problem; (problem = waiting.shift());) {
      const started = performance.now();
      thread.postMessage([
        PROBLEMS.indexOf(problem),
        Number(values.seeds ?? (problem.isSlow || isExcusable(problem.kind) ? SEEDS.slow : SEEDS.usual)),
      ]);
      rows.set(problem, rowOf(problem, await new Promise((resolve) => thread.once('message', resolve))));
      console.error(`${rows.get(problem)} ${Math.round((performance.now() - started) / 1000)} s`);
    }
    await thread.terminate();
  };
  await Promise.all(Array.from({ length: Number(values.threads ?? availableParallelism()) }, work));
  for (const [kind, { measure }] of Object.entries(KINDS)) {
    const own = chosen.filter((problem) => problem.kind === kind).map((problem) => rows.get(problem));
    const headings = [
      `${kind} problem`,
      'seeds',
      `${measure}, %`,
      ...(isExcusable(kind) ? ['covered, %'] : []),
      'warned, %',
    ];
    if (own.length > 0)
      console.log([`\n| ${headings.join(' | ')} |`, `|${'---|'.repeat(headings.length)}`, ...own].join('\n'));
  }
}

if (isMainThread) void calibrate();
else parentPort.on('message', async ([index, runs]) => parentPort.postMessage(await tally(PROBLEMS[index], 1, runs)));

import { expect, test } from 'vitest';
import { Reference } from '../../../src/core/methods/sample/comparison';
import { mismatch } from '../../../src/core/methods/sample/findings';
import { sampleTasks } from '../../../src/core/methods/sample/tasks';
import { resultTables } from '../../../src/core/result/estimates';
import { describeRun } from '../../../src/core/result/wording';
import { checkSimulation } from '../../../src/runtime/run';
import { fly } from '../../preview/support';
import { expectClose, expectCovers } from '../../support/close';
import { runFile } from '../../support/run';
import { BELL, fileFor, jobFor, problemOf, run, UNIT } from './support';

const BETA = { density: '20 * x * (1 - x)^3', support: UNIT };
const BOXED = { ...BETA, algorithm: 'rejection', bound: 2.2 };
const SCHEMES = [BETA, BOXED, { ...BETA, algorithm: 'ratio-of-uniforms' }];

test('the seeded draws are pinned', async () => {
  const means = await Promise.all(SCHEMES.map(async (keys) => (await run(keys)).outputs.x.estimate));
  expect(means).toMatchInlineSnapshot(`
    [
      0.33532199105035976,
      0.335519217181754,
      0.3317307611344566,
    ]
  `);
});

test.each(SCHEMES)('a task depends on its number alone, and a longer run begins with a shorter: %j', async (keys) => {
  const [short, long] = [await jobFor({ ...keys, draws: 301 }), await jobFor({ ...keys, draws: 1000 })];
  const [fresh, used] = [sampleTasks.load(long.plan), sampleTasks.load(long.plan)];
  used(9);
  expect(used(3)).toEqual(fresh(3));
  expect(short.tabulate().blocks[0][0]).toEqual(long.tabulate().blocks[0][0].slice(0, 301));
});

test('derive changes no figure of x', async () =>
  expect((await run({ ...BETA, derive: 'z ~ normal(x, 1)' })).outputs.x).toEqual((await run(BETA)).outputs.x));

test('what derive draws is independent of the candidates', async () => {
  const derive = 'z ~ normal(0, 1); product = x * z';
  const { outputs } = await run({
    density: BELL,
    algorithm: 'rejection',
    proposal: 'normal(0, 1)',
    derive,
    outputs: 'product',
  });
  expect(Object.keys(outputs)).toEqual(['product']);
  expectCovers(outputs.product, 0);
});

test('a check runs none of the code', async () => {
  const keys = { density: 'y = 1; while y > 0 { y = y + x^2 }; y', loop_limit: 1e4 };
  expect(await checkSimulation({ name: 'test.sim.yaml', text: fileFor(keys) })).toEqual([]);
  expect((await problemOf(keys)).message).toMatch(/loop/);
});

test('the KS p-value is R’s, and a tiny one is a finding', () => {
  // ks.test(((1:1000 - 0.5) / 1000)^1.1, "punif")
  const sorted = Float64Array.from({ length: 1000 }, (_, i) => ((i + 0.5) / 1000) ** 1.1);
  expectClose(new Reference((shares) => shares).pValue(sorted), 0.159633, 0.07);
  expect([1e-7, 1e-3].map((p) => mismatch(p, { error: 0 }, 1000)?.code)).toEqual(['target-mismatch', undefined]);
});

test('the details are put into words', async () => {
  const result = await run(BOXED);
  expect(describeRun(result)).toMatch(/^4,000 draws · rejection · acceptance 4\d%/);
  expect(resultTables(result)[0].rows.map(([name]) => name)).toEqual([
    'bound',
    'normalising constant',
    'KS p-value against the target',
  ]);
});

const isFinite = (item) =>
  typeof item === 'object' ? Object.values(item).every(isFinite) : typeof item !== 'number' || Number.isFinite(item);

test('the plots show the envelope, the candidates on their right sides, and the target', async () => {
  const { plots } = (await runFile(fileFor(BOXED), { plots: true })).gallery.outputs[0];
  expect(plots.map(({ title }) => title)).toEqual(['Envelope', 'Histogram', 'QQ', 'Convergence', 'Trace', 'ECDF']);
  const density = (x) => 20 * x * (1 - x) ** 3;
  const [rejected, accepted, envelope] = plots[0].layers;
  expect(rejected.x.every((x, i) => rejected.y[i] > density(x))).toBe(true);
  expect(accepted.x.every((x, i) => accepted.y[i] <= density(x))).toBe(true);
  expectClose(envelope.y[0], 2.2);
  const target = plots[1].layers[1];
  expect(Math.max(...target.x.map((x, i) => Math.abs(target.y[i] - density(x))))).toBeLessThan(0.02);
});

test.each([
  { log_density: '499 * log(x) - x', support: [0, 'inf'], algorithm: 'rejection', proposal: 'cauchy(500, 20)' },
  { density: BELL, algorithm: 'ratio-of-uniforms', derive: 'y = x^2', outputs: 'y' },
  { quantile: 'u^20' },
  { quantile: 'floor(6 * u)', draws: 1 },
])('every number in the plots of %j is finite', async (keys) => {
  const { gallery } = await runFile(fileFor(keys), { plots: true });
  expect([...gallery.outputs[0].plots, ...(gallery.others ?? [])].map(({ title }) => title)).toContain('QQ');
  expect(isFinite(gallery)).toBe(true);
});

test('a preview has figures, and hints for derive', async () => {
  const { preview, hints } = await fly(fileFor({ quantile: 'u', derive: 'y = 4 * x' }));
  expect(preview.extent).toBe('4,000 draws, the whole run');
  expect(hints).toMatchObject([{ name: 'y', text: expect.stringMatching(/^mean 2/) }]);
});

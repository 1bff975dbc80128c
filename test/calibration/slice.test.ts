// A quick slice of `npm run calibrate`. It catches a gross fault; the full run measures.
import { expect, test } from 'vitest';
import { runWith } from '../support/run';
import { meets, tally } from './problem';
import { PROBLEMS } from './problems';

test.each(PROBLEMS.map((problem) => [problem.kind, problem.name, problem]))('%s: %s', async (kind, _, problem) => {
  const counts = await tally(problem, 5001, problem.isSlow ? 8 : 40);
  expect(meets(kind, counts, 3.5), JSON.stringify(counts)).not.toContain(false);
});

test('the slice fails an error bar of half its right width', async () => {
  const halved = ({ outputs: { x } }) => Math.abs(x.estimate) <= 0.98 * x.mcse;
  const problem = { kind: 'healthy', keys: { model: 'x ~ normal(0, 1)', draws: 100 }, checks: { halved } };
  expect(meets('healthy', await tally(problem, 5001, 40), 3.5)).toEqual([false]);
});

// One point in each of 256 cells of an exponential: the last cell has variance 1, and the others add 0.08 to that.
test("Sobol's error on a long tail is seldom far below the true one", async () => {
  const errors = [];
  for (let seed = 1; seed <= 60; seed++)
    errors.push((await runWith({ model: 'x ~ exponential(1)', sampling: 'sobol', draws: 8192, seed })).outputs.x.mcse);
  const ratios = errors.map((error) => error / (Math.sqrt(1.08 / 32) / 256)).sort((a, b) => a - b);
  expect(ratios[5]).toBeGreaterThan(0.75);
  expect(ratios[30]).toBeLessThan(1.15);
});

test.each([
  [[1, 2, 2, 3, 3, 4, 5, 7, 12, 60], ['small-sample']],
  [[1, 2, 2, 3, 3, 4, 5, 5, 6, 7], []],
])('describe says of %j whether its interval falls short', async (x, codes) => {
  expect((await runWith({ method: 'describe', data: { x } })).findings.map(({ code }) => code)).toEqual(codes);
});

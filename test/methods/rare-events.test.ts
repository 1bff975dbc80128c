// An event that no draw met, and whose chance the model states.
import { expect, test } from 'vitest';
import { chanceOfMiss } from '../../src/core/methods/simulate/rare/watch';
import { runModel, warningsOf } from '../support/run';

const lossOf = (lines, keys) => runModel(`z ~ normal(0, 1)\n${lines}`, { draws: 2000, outputs: 'loss', ...keys });

test.each([
  ['hit ~ bernoulli(1e-7); loss = z + 1e7 * hit', 'hit > 0 is expected only 0.0002 times', 'roughly 1 to the mean'],
  ['p = 1 / n; works ~ bernoulli(1 - p); loss = z + 3 * n * (1 - works)', 'works == 0', 'roughly 3 to the mean'],
  ['u ~ uniform(0, 1); loss = z; if u < 1e-7 { loss = z - 2e7 }', 'u < 1e-7', 'roughly -2 to the mean'],
  // R: 1e9 * pnorm(-6)
  ['loss = z + ifelse(6 <= z, 1e9, 0)', 'z > 6', 'roughly 0.99 to the mean'],
  [
    'loss = z; for day in 1:40 { k ~ poisson(1e-8); loss = loss + 1e7 * k }',
    'only 0.0008 times',
    'roughly 4 to the mean',
  ],
  ['hit ~ bernoulli(1e-8, size = 50); loss = z + 1e7 * any(hit)', 'only 0.001 times', 'roughly 5 to the mean'],
  // Each of its chances counts: 0.02 (1 + 2 + … + 30), and 29 of 30.
  ['loss = z; for t in 1:30 { hit ~ bernoulli(1e-9); loss += hit * t * 2e7 }', 'hit > 0', 'roughly 9.3 to the mean'],
  ['hit ~ bernoulli(1e-9, size = 30); loss = z + 1e9 * sum(hit[2:30])', 'hit > 0', 'roughly 29 to the mean'],
  ['a ~ bernoulli(1e-9); b ~ bernoulli(1e-9); loss = z + 1e9 * (a + 2 * b)', 'b > 0', 'event, that adds roughly 3 to'],
  ['u ~ uniform(0, 1); loss = z + 1e9 * (u > 1 - 1e-9)', 'u > 0.999999999 is', 'roughly 1 to the mean'],
])('is warned of in %s', async (lines, seen, harm) => {
  const { findings } = await lossOf(lines, { constants: { n: 1e7 } });
  expect(findings).toMatchObject([{ code: 'rare-event', severity: 'warning', output: 'loss' }]);
  expect(findings[0].message).toContain(seen);
  expect(findings[0].message).toContain(harm);
});

test.each([
  'hit ~ bernoulli(1e-7); loss = z + 100 * hit',
  'hit ~ bernoulli(1e-7); other = 1e9 * hit; loss = z',
  'hit ~ bernoulli(0.05); loss = z + 10 * hit',
  'hit ~ bernoulli(0); loss = z + 1e9 * hit',
  'x ~ normal(50, 10); loss = ifelse(x < 0, 0, x)',
  'loss = z; for day in 1:365 { hit ~ bernoulli(1e-6); loss = loss + hit }',
  'hit ~ bernoulli(1e-9); loss = z; while hit { loss = loss + 1 }',
  'hit ~ bernoulli(1e-9); loss = [z][1 + hit]',
  'hit ~ bernoulli(1e-9); y ~ normal(0, 1e10); loss = z + hit * y',
  'loss = ifelse(z > -10, z, -inf)',
])('and not in %s', async (lines) => {
  expect((await lossOf(lines)).findings).toEqual([]);
});

test('an output that does not depend on it is spared, however small its error', async () => {
  const result = await lossOf('hit ~ bernoulli(1e-5); loss = z', { sampling: 'sobol', draws: 2048 });
  expect(warningsOf(result)).toEqual([]);
});

test('precision does not stop before it has happened', async () => {
  const model = 'u ~ uniform(0, 1); loss = z; if u < 2e-6 { loss = loss + 1e5 }';
  const result = await lossOf(model, { precision: 0.1, draws: 1e9 });
  expect(warningsOf(result)).toEqual([]);
  expect(Math.abs(result.outputs.loss.estimate - 0.2)).toBeLessThan(0.1);
});

test.each([
  ['is far below it', 'u ~ uniform(0, 1); loss = z + 1e6 * (u < 1e-7)'],
  ['no run could meet', 'u ~ uniform(0, 1); loss = z + 1e15 * (u < 1e-12)'],
])('precision warns of an event that %s, and does not wait', async (_, model) => {
  const result = await lossOf(model, { precision: 1, draws: 1e9 });
  expect(warningsOf(result)).toEqual(['rare-event']);
  expect(result.draws).toBeLessThan(1e5);
});

test('an input that is correlated is not forced apart from the others', async () => {
  const model = 'y ~ normal(0, 1); loss = y + 1e9 * (z > 5.5 and y < 0)';
  expect(warningsOf(await lossOf(model, { correlate: [['z', 'y', 0.9]] }))).toEqual([]);
});

test('the chance of a miss has the right limits', () => {
  expect(chanceOfMiss(3, 0, 0.95)).toBeCloseTo(0.05, 12);
  // With no other error, an interval misses when there is no hit, or when (hits − 1)² > 1.96² hits: from 6 on.
  // R: dpois(0, 1) + ppois(5, 1, lower.tail = FALSE)
  expect(chanceOfMiss(1, 1e9, 0.95)).toBeCloseTo(0.368473626, 8);
});

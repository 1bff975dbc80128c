// Errors that the draws themselves understate.
import { expect, test } from 'vitest';
import { runWith, warningsOf } from '../../support/run';

const stratified = async (lines) =>
  (await runWith({ sampling: 'stratified', draws: 2000, model: `u ~ uniform(0, 1); ${lines}`, outputs: 'y' })).outputs
    .y;

// The jump lies a millionth past a stratum's edge, so no draw of that stratum is on its near side.
test.each([
  ['y = u + 5 * (u > 0.300001)'],
  ['y = u; if u > 0.300001 { y = y + 5 }'],
  ['function step(v) = floor(v + 0.699999); y = u + 5 * step(u)'],
  ['y = u; carried = 0; for i in 1:2 { y = y + carried; carried = 5 * (u > 0.300001) }'],
])('%s has the error of half a draw across its jump', async (lines) =>
  expect((await stratified(lines)).mcse / (5 / 2000)).toBeCloseTo(Math.SQRT1_2, 1),
);

// A uniform in 100 strata has the variance 1 / (12 × 100²).
test.each([['y = u'], ['other = u > 0.5; y = u'], ['k = 2; y = ifelse(k > 1, max(u, 0), 0)']])(
  '%s keeps its small error',
  async (lines) => expect((await stratified(lines)).mcse / Math.sqrt(1 / 12e4 / 2000)).toBeCloseTo(1.1, 0.3),
);

test.each([
  [{ z: 0, 'z^2': 1, 'z^3': 0, 'z^4': 3 }, 4000, ['few-draws']],
  [{ z: 0 }, 10_000, []],
])('the controls %j on %i draws warn of %j', async (controls, draws, codes) =>
  expect(warningsOf(await runWith({ model: 'z ~ normal(0, 1); y = exp(z)', controls, draws, outputs: 'y' }))).toEqual(
    codes,
  ),
);

// A quantile is sought near earlier ones, and must be what a full sort gives all the same.
import { expect, test } from 'vitest';
import { runModel } from '../support/run';

const SAMPLES = ['z', 'round(z, 2)', 'round(z, 1)', 'round(z)', 'exp(5 * z)', 'ifelse(z > 1.3, inf, z)', 'z + shift'];

test.each(
  SAMPLES.flatMap((sample) => [
    [sample, 1001, 0.5],
    [sample, 402, 0.5],
    [sample, 130, 0.125],
  ]),
)('of %s, from %i values, at %d', async (sample, size, p) => {
  const [below, share] = [Math.floor((size - 1) * p) + 1, ((size - 1) * p) % 1];
  const model = `z ~ normal(0, 1, size = ${size}); shift ~ normal(0, 0.05); x = ${sample}; sorted = sort(x)
gap = abs(quantile(x, ${p}) - ${1 - share} * sorted[${below}] - ${share} * sorted[${below + 1}])`;
  expect((await runModel(model, { draws: 500, outputs: 'gap' })).outputs.gap.estimate).toBeLessThan(1e-15);
});

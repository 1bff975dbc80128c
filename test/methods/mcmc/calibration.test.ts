// Simulation-based calibration (Talts and others 2018). Parameters and data are drawn forward from the model. If the
// sampler is right, the rank of each true value among the posterior draws is uniform.
import { expect, test } from 'vitest';
import { maths } from '../../../src/core/kernels/kernels';
import { record } from '../../support/model';
import { runJob } from '../../support/run';
import { mcmcFile, sum } from './support';

const RUNS = Number(process.env.ALEATOR_CALIBRATION_RUNS ?? 60);
const RANKS = RUNS < 200 ? 5 : 20;
const FALSE_ALARM = 1e-4;

const PRIOR =
  't = (1:5) / 3; b ~ normal(0, 1, size = 2); sigma ~ gamma(6, 6); p ~ beta(2, 3); z ~ bernoulli(p, size = 5)';
const LIKELIHOOD = 'normal(b[1] + b[2] * t + 2 * z, sigma)';
/** The likelihood is among them, or a sampler that ignored the data would pass (Modrák and others 2023). */
const QUANTITIES = ['slope', 'sigma', 'p', 'fit'];
const DERIVED = `slope = b[2]; fit = sum(logpdf(${LIKELIHOOD}, y))`;

const [ys, ...truths] = record(`${PRIOR}; y ~ ${LIKELIHOOD}; ${DERIVED}`, ['y', ...QUANTITIES], RUNS);

/** For each quantity, the p-value of the chi-square test that its ranks are uniform. */
async function calibrate(keys, likelihood = LIKELIHOOD) {
  const counts = QUANTITIES.map(() => Array(RANKS).fill(0));
  for (let run = 0; run < RUNS; run++) {
    const data = { y: ys.elements.map((values) => values[run]) };
    const settings = {
      data,
      derive: DERIVED,
      outputs: QUANTITIES,
      seed: run,
      chains: 1,
      warmup: 150,
      draws: RANKS - 1,
      thin: 30,
      ...keys,
    };
    const { job } = await runJob(mcmcFile(`${PRIOR}; y ~ ${likelihood}`, settings));
    job
      .tabulate()
      .blocks[0].forEach((draws, i) => counts[i][draws.filter((draw) => draw < truths[i].elements[0][run]).length]++);
  }
  const expected = RUNS / RANKS;
  return counts.map((seen) =>
    Math.exp(maths().gammaLogSf(sum(seen.map((count) => (count - expected) ** 2 / expected)) / 2, (RANKS - 1) / 2)),
  );
}

test.each([
  ['nuts', { sampler: 'nuts' }],
  ['metropolis', { sampler: 'metropolis', thin: 100 }],
  ['slice', { sampler: 'slice' }],
  ['gibbs', { sampler: 'gibbs' }],
  ['a proposal', { proposal: 'b ~ normal(b, 0.5); sigma ~ lognormal(log(sigma), 0.3); p ~ beta(2, 2)', thin: 100 }],
  [
    'conditionals',
    {
      conditionals: `v = 1 / (1 + 5 / sigma^2); b[1] ~ normal(v * sum(y - b[2] * t - 2 * z) / sigma^2, sqrt(v))
        v = 1 / (1 + sum(t^2) / sigma^2); b[2] ~ normal(v * dot(t, y - b[1] - 2 * z) / sigma^2, sqrt(v))
        p ~ beta(2 + sum(z), 8 - sum(z))`,
    },
  ],
])('%s gives uniform ranks', { timeout: 0 }, async (name, keys) => {
  const pValues = await calibrate(keys);
  if (process.env.ALEATOR_CALIBRATION_RUNS) console.log(name, pValues.map((p) => p.toFixed(3)).join(' '));
  expect(Math.min(...pValues)).toBeGreaterThan(FALSE_ALARM);
});

test('a wrong likelihood does not', { timeout: 0 }, async () => {
  expect(Math.min(...(await calibrate({ sampler: 'slice' }, LIKELIHOOD.replace('sigma', '3 * sigma'))))).toBeLessThan(
    FALSE_ALARM,
  );
});

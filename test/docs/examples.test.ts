import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../support/built';
import { expectClose, expectCovers } from '../support/close';
import { runFile } from '../support/run';

/** What is known of each example without simulating it. */
const TRUTHS = {
  // The means of two PERTs, a lognormal with median √(90 · 180), and a quarter of a triangular.
  'project-cost': {
    total: 520 / 6 + 2240 / 6 + Math.sqrt(90 * 180) * Math.exp((Math.LN2 / 3.289707254) ** 2 / 2) + 220 / 12,
  },
  // integrate(function(z) plogis(-0.1 + sqrt(0.2681) * z) * dnorm(z), -Inf, Inf)
  'customer-churn': { churn: 0.47650201, lost_of_200: 200 * 0.47650201 },
  'european-option': { payoff: 7.128064669, price: 100 * Math.exp(0.03) },
  'asian-option': { final_price: 100 * Math.exp(0.03), 'path[26]': 100 * Math.exp(0.015) },
  // The expected length of the game is (stake − goal · P(win)) / (1 − 2p).
  'gamblers-ruin': { ruined: 0.8235024768, rounds: 37 * (10 - 30 * (1 - 0.8235024768)) },
  // pgamma(n + 1.96 * sqrt(n), n, lower.tail = FALSE)
  'central-limit': { upper_tail_10: 0.03925597, upper_tail_200: 0.0287529 },
  // integrate(function(z) dnorm(z) * pnorm((0.9 * z - 2) / sqrt(1.19)), 2, Inf)
  'gaussian-vector': { both_high: 0.0124209, 'y[2]': 2 },
  // The first patient stays sick with probability 0.75, and has four neighbours.
  'epidemic-grid': { 'sick_by_day[1]': 0.75 + 4 * 0.22 },
  'log-two': { log_2: Math.LN2 },
  'gaussian-integral': { integral: Math.sqrt(Math.PI) },
  // integrate(function(x) exp(-x^2) * dt(x, 5), -Inf, Inf)
  'rao-blackwell': { plain: 0.5403849, conditioned: 0.5403849 },
  // power.t.test(64, 0.5, strict = TRUE), from which Welch's test differs little at this size.
  'power-curve': { 'power (n = 64, effect = 0)': 0.05, 'power (n = 64, effect = 0.5)': 0.8014596 },
  // Correlation leaves the mean of a sum alone.
  'correlated-costs': {
    total: 2240 / 6 + Math.sqrt(150 * 300) * Math.exp((Math.LN2 / 3.289707254) ** 2 / 2) + 280 / 3 + 25 + 14,
  },
  'beta-by-rejection': { x: 2 / 6 },
  // 2 * pnorm(-2)
  'normal-from-cauchy': { x: 0, square: 1, beyond_two: 0.04550026 },
  // pnorm(-4.5)
  'normal-tail': { beyond: 3.397673e-6 },
  // integrate(function(x) x^5 * dt(x, 12), 2.1, Inf). The bad proposal misses it, and says so.
  'student-tail-good': { moment: 6.540089 },
  'student-tail-bad': {},
  // The ratio of the integrals of t * f(t) and f(t), where f(t) is dcauchy(t) * dnorm(2.5, t).
  'cauchy-normal': { theta: 1.751614 },
  // 1516 / 40
  'describe-incomes': { income: 37.9 },
  'bootstrap-incomes': { average: 37.9 },
  // By combn(17, 8) in R.
  'permutation-test': { p_value: 956 / 24_310 },
  // chisq.test(c(315, 108, 101, 32), p = c(9, 3, 3, 1) / 16)
  'mendels-peas': { p_value: 0.925426 },
  'gibbs-gaussian': { x: 0, product: 0.9 },
  'random-walk-right': { x: 0 },
  'random-walk-too-small': { x: 0 },
  'random-walk-too-large': { x: 0 },
  'independent-proposal': { x: 4.3 / 6.2 },
  // (dnorm(4) - dnorm(6)) / (pnorm(-4) - pnorm(-6))
  'slice-truncated-normal': { x: 4.2255469 },
  // The next three by summing the posterior over a fine grid in R, with the labels and the effects integrated out.
  'mixture-augmentation': { share: 0.2789075, low: 2.98693, high: 6.802398 },
  'logistic-regression': { slope: -0.2431646, chance_at_55: 0.8550788 },
  'eight-schools': { mu: 4.396821, tau: 3.597709 },
  // By detailed balance, sun : cloud : rain is 6 : 4 : 3.
  'weather-chain': { sun: 6 / 13, rain: 3 / 13 },
  'ruin-exactly': {},
  'annealing-wells': { x: 1, y: -1 },
  // qlnorm(3 / 4, 4.5, 0.3)
  newsvendor: { order: 110.205513 },
  // The shortest there is, by SciPy's milp with subtours cut off.
  'round-trip': { length: 789.1489736 },
  'fit-lifetimes': {},
  // SciPy's minimize on the log-likelihood.
  'fit-mixture': { 'weight[1]': 0.32309489, 'mean[2]': 36.59353315, 'sd[1]': 2.23328327 },
  randu: {},
  'own-generator': {},
};

/** These teach by going wrong. */
const POOR_MIXING = ['acceptance-rate', 'rhat-high', 'ess-low'];
const FINDINGS = {
  'bootstrap-incomes': ['small-sample'],
  'describe-incomes': ['small-sample'],
  'correlated-costs': ['sensitivity-limited'],
  'random-walk-too-small': POOR_MIXING,
  'random-walk-too-large': POOR_MIXING,
  'student-tail-bad': ['weights-degenerate'],
  'ruin-exactly': ['several-closed-classes'],
  'round-trip': ['restarts-disagree'],
  'fit-lifetimes': ['close-ranking'],
  randu: ['generator-fails', 'short-period'],
};

const EXAMPLES = fs.readdirSync(path.join(ROOT, 'examples')).filter((name) => name.endsWith('.sim.yaml'));

test.each(EXAMPLES)('%s says what it teaches, warns only as it should, and is right', async (name) => {
  const text = fs.readFileSync(path.join(ROOT, 'examples', name), 'utf8');
  expect(text).toMatch(/^# (How|Why) .+\ntitle: /);
  const { outputs, findings } = (await runFile(text, { plots: true })).result;
  const stem = name.replace('.sim.yaml', '');
  expect(findings.map(({ code }) => code)).toEqual(FINDINGS[stem] ?? []);
  for (const [output, truth] of Object.entries(TRUTHS[stem])) {
    if (!outputs[output].mcse) expectClose(outputs[output].estimate, truth, 1e-6);
    else expectCovers(outputs[output], truth);
  }
});

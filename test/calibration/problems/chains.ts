// A chain's interval is a credible one, so what is checked is the estimate ± 1.96 mcse.
import { withinError } from '../problem';

const near =
  (name, truth) =>
  ({ outputs }) =>
    withinError(outputs[name].estimate, outputs[name].mcse, truth);
const chain = (kind, name, keys, checks) => ({
  name,
  kind,
  isSlow: true,
  keys: { method: 'mcmc', warmup: 500, ...keys },
  checks,
});

const SKEWED = 'a ~ gamma(3, 1); b ~ normal(a / 2, 1)';
const OF_SKEWED = { skewed: near('a', 3), dependent: near('b', 1.5) };

/** The draws give a bulk ESS of 2,000 or more. */
export const CHAINS = [
  chain('healthy', 'nuts', { model: SKEWED, draws: 2000 }, OF_SKEWED),
  chain('healthy', 'metropolis', { model: SKEWED, sampler: 'metropolis', draws: 7000 }, OF_SKEWED),
  chain(
    'healthy',
    'metropolis, own proposal',
    { model: 'a ~ gamma(3, 1)', proposal: 'a ~ lognormal(log(a), 1.4)', draws: 3500 },
    { skewed: near('a', 3) },
  ),
  chain('healthy', 'slice', { model: SKEWED, sampler: 'slice', draws: 2100 }, OF_SKEWED),
  chain(
    'healthy',
    'gibbs',
    { model: 'k ~ bernoulli(0.3); b ~ normal(k, 1)', sampler: 'gibbs', draws: 1100 },
    { discrete: near('k', 0.3), continuous: near('b', 0.3) },
  ),
  chain(
    'healthy',
    'gibbs, own conditionals',
    {
      sampler: 'gibbs',
      conditionals: 'x ~ normal(0.6 * y, 0.8); y ~ normal(0.6 * x, 0.8)',
      init: { x: 0, y: 0 },
      draws: 1500,
    },
    { normal: near('x', 0) },
  ),
  chain(
    'hard',
    'stuck chain, tiny steps',
    { model: 'x ~ normal(5, 1)', proposal: 'x ~ normal(x, 0.02)' },
    { mean: near('x', 5) },
  ),
  chain(
    'hard',
    'stuck chain, two modes',
    { model: 'x ~ mixture([0.3, 0.7], normal(-6, 0.5), normal(6, 0.5))', draws: 500 },
    { mean: near('x', 2.4) },
  ),
  chain(
    'hard',
    'stuck chain, light proposal',
    { model: 'x ~ exponential(1)', proposal: 'x ~ exponential(4)' },
    { mean: near('x', 1) },
  ),
  chain(
    'hard',
    'funnel',
    { model: 'v ~ normal(0, 3); x ~ normal(0, exp(v / 2), size = 3)', draws: 500, outputs: 'v' },
    { mean: near('v', 0) },
  ),
];

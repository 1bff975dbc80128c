// Independent draws. Every truth is a closed form.
import { covers, withinError } from '../problem';

const SAMPLINGS = ['random', 'antithetic', 'stratified', 'latin-hypercube', 'sobol'];
/** P(Z > 4), P(Z > 1.5) and P(Z > 1) */
const [BEYOND_4, BEYOND_1_5, BEYOND_1] = [3.167124183311992e-5, 0.06680720126885807, 0.15865525393145705];
/** The payoff of a call at the money on exp(0.2 Z − 0.02): 2Φ(0.1) − 1. */
const CALL = 0.07965567455405798;

const OUTPUTS = {
  model: `z ~ normal(0, 1); u ~ uniform(0, 1, size = 3)
    lognormal = exp(z); call = max(exp(0.2 * z - 0.02) - 1, 0); smooth = exp(sum(u)); event = u[1] + u[2]^2 < 0.7`,
  outputs: ['lognormal', 'call', 'smooth', 'event'],
};
const TRUTHS = { lognormal: Math.exp(0.5), call: CALL, smooth: (Math.E - 1) ** 3, event: (2 / 3) * 0.7 ** 1.5 };
const ofEach = (truths) =>
  Object.fromEntries(Object.entries(truths).map(([name, truth]) => [name, covers(name, truth)]));
const healthy = (name, keys, checks) => ({ name, kind: 'healthy', keys: { draws: 10_000, ...keys }, checks });
const hard = (name, keys, checks) => ({ ...healthy(name, keys, checks), kind: 'hard' });
const importance = (model, proposal, outputs) => ({ method: 'importance', model, proposal, outputs });
const OBSERVED = {
  constants: { y: 1 },
  ...importance('m ~ normal(0, 1); y ~ normal(m, 1)', 'm ~ student_t(5, 0.4, 0.9)'),
};

export const DRAWS = [
  ...SAMPLINGS.map((sampling) => healthy(sampling, { ...OUTPUTS, sampling }, ofEach(TRUTHS))),
  healthy(
    'neyman',
    { ...OUTPUTS, sampling: 'neyman', outputs: ['lognormal', 'call'] },
    ofEach({ lognormal: TRUTHS.lognormal, call: CALL }),
  ),
  healthy(
    'sobol, 2^13 draws',
    { model: 'z ~ normal(0, 1); lognormal = exp(z); exponential ~ exponential(1)', sampling: 'sobol', draws: 2 ** 13 },
    ofEach({ z: 0, lognormal: TRUTHS.lognormal, exponential: 1 }),
  ),
  healthy('controls', { ...OUTPUTS, controls: { z: 0, u: [0.5, 0.5, 0.5] } }, ofEach(TRUTHS)),
  healthy('condition', { model: 'z ~ normal(0, 1); condition(z > 0)' }, ofEach({ z: Math.sqrt(2 / Math.PI) })),
  healthy(
    'precision',
    { model: 'z ~ normal(0, 1); lognormal = exp(z)', outputs: 'lognormal', precision: '2%', draws: 1e9 },
    ofEach({ lognormal: TRUTHS.lognormal }),
  ),
  healthy(
    'precision',
    { model: 'z ~ normal(0, 1); event = z > 1.5', outputs: 'event', precision: 0.003, draws: 1e9 },
    ofEach({ event: BEYOND_1_5 }),
  ),
  ...['random', 'hit-or-miss', 'ratio-of-uniforms'].map((sampling) =>
    healthy(
      `integrate, ${sampling}`,
      { method: 'integrate', integrand: '1 / x', over: { x: [1, 2] }, sampling },
      { 'log 2': covers('integral', Math.LN2) },
    ),
  ),
  healthy(
    'sample, rejection',
    { method: 'sample', density: 'x * (1 - x)^3', support: [0, 1], algorithm: 'rejection' },
    {
      mean: covers('x', 1 / 3),
      constant: ({ details }) => withinError(details.normalizing_constant, details.normalizing_constant_mcse, 1 / 20),
    },
  ),
  healthy(
    'importance, plain',
    importance('z ~ normal(0, 1); tail = z > 4', 'z ~ normal(4, 1)', 'tail'),
    ofEach({ tail: BEYOND_4 }),
  ),
  healthy('importance, self-normalised', OBSERVED, {
    mean: covers('m', 0.5),
    evidence: ({ details }) =>
      withinError(details.log_evidence, details.log_evidence_mcse, -0.25 - Math.log(4 * Math.PI) / 2),
  }),
  healthy(
    'markov, regeneration',
    {
      method: 'markov',
      states: ['a', 'b', 'c'],
      transition: [
        [0.9, 0.1, 0],
        [0.2, 0.7, 0.1],
        [0, 0.1, 0.9],
      ],
      draws: 20_000,
    },
    { common: covers('a', 0.5), other: covers('c', 0.25) },
  ),
  {
    ...healthy(
      'optimize, noisy',
      {
        method: 'optimize',
        objective: 'd ~ exponential(1); max(4 * (d - x), x - d)',
        over: { x: [0, 5] },
        draws: undefined,
      },
      { newsvendor: covers('x', Math.log(5)) },
    ),
    isSlow: true,
  },

  ...['random', 'sobol'].map((sampling) =>
    hard(
      `infinite variance, ${sampling}`,
      { model: 'x ~ pareto(1, 1.5)', sampling },
      { 'Pareto(1.5)': covers('x', 3) },
    ),
  ),
  hard('barely infinite variance', { model: 'x ~ pareto(1, 2)' }, { 'Pareto(2)': covers('x', 2) }),
  hard(
    'infinite variance, precision',
    { model: 'x ~ pareto(1, 1.7)', precision: '5%', draws: 1e5 },
    { 'Pareto(1.7)': covers('x', 17 / 7) },
  ),
  ...[
    ['stratified', 2000, 0.3005],
    ['neyman', 4000, 0.3005],
    ['latin-hypercube', 2000, 0.3005],
    ['sobol', 2048, 0.2505],
  ].map(([sampling, draws, edge]) =>
    hard(
      `a jump beside a cell's edge, ${sampling}`,
      { model: `u ~ uniform(0, 1); y = u + 5 * (u > ${edge})`, outputs: 'y', sampling, draws },
      { mean: covers('y', 0.5 + 5 * (1 - edge)) },
    ),
  ),
  hard(
    'controls of high degree',
    { model: 'z ~ normal(0, 1); y = exp(z)', outputs: 'y', controls: { z: 0, 'z^2': 1, 'z^3': 0, 'z^4': 3 } },
    { lognormal: covers('y', TRUTHS.lognormal) },
  ),
  hard('great skew', { model: 'x ~ lognormal(0, 3)' }, { 'lognormal(0, 3)': covers('x', Math.exp(4.5)) }),
  hard(
    'rare event',
    { model: 'z ~ normal(0, 1); hit = z > 4', outputs: 'hit' },
    { 'P(Z > 4)': covers('hit', BEYOND_4) },
  ),
  hard(
    'rare loss',
    { model: 'hit ~ bernoulli(0.0005); size ~ exponential(1); loss = hit * size', outputs: 'loss' },
    { mean: covers('loss', 0.0005) },
  ),
  ...Object.entries({ plain: {}, precision: { precision: 0.05, draws: 1e6 } }).map(([name, keys]) =>
    hard(
      `rare branch beside other noise, ${name}`,
      {
        model: 'z ~ normal(0, 1); u ~ uniform(0, 1); loss = z; if u < 0.0001 { loss = loss + 2000 }',
        outputs: 'loss',
        ...keys,
      },
      { mean: covers('loss', 0.2) },
    ),
  ),
  hard('light-tailed proposal, plain', importance('z ~ normal(0, 1); tail = z > 1', 'z ~ normal(0, 0.5)', 'tail'), {
    'P(Z > 1)': covers('tail', BEYOND_1),
  }),
  hard('light-tailed proposal, plain', importance('x ~ student_t(5); square = x^2', 'x ~ normal(0, 1)', 'square'), {
    variance: covers('square', 5 / 3),
  }),
  hard(
    'light-tailed proposal, self-normalised',
    { ...OBSERVED, proposal: 'm ~ normal(0.3, 0.4)' },
    { mean: covers('m', 0.5) },
  ),
  hard(
    'pole',
    { method: 'integrate', integrand: 'x^-0.7', over: { x: [0, 1] } },
    { 'x^−0.7': covers('integral', 1 / 0.3) },
  ),
  hard(
    'markov, nearly split',
    {
      method: 'markov',
      states: ['a', 'b'],
      transition: [
        [0.9998, 0.0002],
        [0.0002, 0.9998],
      ],
    },
    { share: covers('a', 0.5) },
  ),
];

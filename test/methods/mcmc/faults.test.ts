import { describe, expect, test } from 'vitest';
import { expectClose } from '../../support/close';
import { fileWith, problemsOfFile, runFile, warningsOf } from '../../support/run';
import { mcmcFile, problemOf, sample } from './support';

const data = { y: [1.5, -2, 0.3] };
const SCHOOLS = { y: [28, 8, -3, 7, -1, 1, 18, 12], s: [15, 10, 16, 11, 9, 11, 10, 18] };
const HYPERPRIORS = 'mu ~ normal(0, 5); tau ~ cauchy(0, 5, lower = 0)\n';

describe('errors give the line, the cause and the fix', () => {
  test.each([
    [
      'rate ~ gamma(2, 1)\ny ~ exponential(rate)',
      3,
      /No starting point.* value -2 of y\[2\] has no density under exponential\(rate = /,
    ],
    ['a ~ normal(0, 1)\nfor i in 1:3 {\n  y[i] ~ poisson(exp(a))\n}', 4, /value 1.5 of y has no density under poisson/],
    ['a ~ uniform(-2, -1)\ny ~ normal(0, a)', 3, /sd must be positive and finite, but it is -1/],
    ['a ~ uniform(0, 1)\ncondition(a > 2)', 3, /condition does not hold/],
    ['a ~ uniform(0, 1)\ntarget += log(-a)', 3, /adds NaN/],
    ['a ~ normal(0, 1)\nr = y - a\nr ~ normal(0, 1)', 4, /r is computed from parameters.*target \+= logpdf/],
    ['a ~ normal(0, 1)\na ~ normal(1, 1)', 3, /a is a parameter already/],
    ['x = zeros(2)\nfor i in [1, 2, 1] { x[i] ~ normal(0, 1) }', 3, /has a value already/],
    ['x = 0\ns ~ gamma(2, 1)\nfor t in 1:3 { x ~ normal(x, s) }', 4, /x has a value already.*zeros/],
    ['y ~ normal(0, 1)', 2, /no parameter to sample. y has a value already/],
    ['k ~ poisson(2)\nx ~ normal(0, 1, size = k)', 3, /length of this depends on a parameter/],
    ['k ~ poisson(2)\nfor i in 1:k { x ~ normal(0, 1) }', 3, /how often, depends on a parameter/],
    ['z ~ bernoulli(0.5)\nif z { b ~ normal(0, 1) } else { b = 0 }', 3, /only one arm.*z \* b/],
    ['k ~ categorical([1, 1])\nx = zeros(2)\nx[k] ~ normal(0, 1)', 4, /index depends on a parameter/],
    ['x ~ dnorm(0, 0.01)', 2, /normal\(mean, sd\).*precision/],
    ['x ~ empirical(y)', 2, /discrete_uniform/],
    ['x ~ mixture([1, 1], poisson(1), normal(0, 1))', 2, /continuous or discrete/],
    ['c ~ multinomial(3, [1, 1])', 2, /fixed sum/],
    ['a ~ normal(0, 1)\ny ~ normal(a + shuffle(y), 1)', 3, /shuffle would give/],
    ['a ~ normal(0, 1, size = 3)\ny[1] ~ normal(a, 1)', 3, /left side is a number.*Index the arguments/],
    ['a ~ normal(0, 1, size = 2)\ny ~ normal(a, 1)', 3, /lengths 3 and 2 do not match/],
    ['k ~ poisson(1)\ny[k + 1] ~ normal(0, 1)', 3, /index [4-9] is out of range/i],
  ])('%s', async (model, line, pattern) => {
    expect(await problemOf(model, { data })).toEqual({ line, message: expect.stringMatching(pattern) });
  });

  test.each([
    [{ init: { sgma: 1 } }, /sgma is not a parameter.*Did you mean "sigma"/],
    [{ init: { sigma: -1 } }, /value -1, which init gives sigma, does not lie strictly between 0 and inf/],
    [{ init: { mu: [1, 2] } }, /init gives mu 2 values, but it has 3/],
    [{ init: [{}, {}], chains: 3 }, /2 starts for 3 chains/],
    [{ sampler: 'nuts', proposal: 'sigma ~ normal(sigma, 1)' }, /nuts would not use proposal/],
    [{ sampler: 'slice', max_depth: 3 }, /max_depth is for nuts/],
    [{ proposal: 'step ~ normal(0, 1); sigma = sigma + step' }, /Hastings ratio.*sigma ~ normal\(sigma, 0.5\)/],
    [{ proposal: 'sigma ~ poisson(2)' }, /sigma is continuous, and what poisson draws is not/],
    [{ proposal: 'sgma ~ normal(1, 1)' }, /none of the model's parameters, which are mu and sigma/],
    [{ proposal: 'mu ~ normal(mu, 1); mu[1] ~ normal(0, 1)' }, /proposed twice/],
    [{ conditionals: 'mu ~ normal(0, 1)' }, /mu is a vector, but this does not leave it one/],
    [{ conditionals: 'sigma ~ normal(0, 1)' }, /conditionals drew values that the model rules out/],
    [{ burnin: 100 }, /Did you mean "warmup"/],
    [{ data, conditionals: 'sigma ~ gamma(2, 1); y ~ normal(mu, sigma)' }, /y is data/],
    [{ derive: 'condition(sigma > 1)' }, /belongs in the model and not in derive/],
    [{ derive: 'v = mu[mu > 0]', outputs: 'v' }, /length of v changes/],
    [{ draws: 2e7 }, /more than the 20,000,000 that can be kept/],
    [{ draws: 1e6, derive: 'v = rep(sigma, 99)' }, /at most 200,000,000 can be kept/],
  ])('%j', async (keys, pattern) => {
    expect((await problemOf('mu ~ normal(0, 1, size = 3); sigma ~ gamma(2, 1)', keys)).message).toMatch(pattern);
  });

  test.each([
    [{}, /has no model/],
    [{ conditionals: 'a ~ normal(b, 1); b ~ normal(a / 2, 1)' }, /b is read here before.*init: \{b: 1\}/],
    [{ conditionals: 'a ~ normal(b, 1)', init: { b: 1 } }, /never draw b/],
  ])('without a model: %j', async (keys, pattern) => {
    expect((await problemsOfFile(fileWith({ method: 'mcmc', ...keys })))[0].message).toMatch(pattern);
  });
});

describe('findings say what to change in this model', () => {
  const findingOf = async (code, model, keys) =>
    (await sample(model, keys)).findings.find((finding) => finding.code === code);
  const WALK = { proposal: 'x ~ normal(x, 1)' };

  test.each([
    [
      'divergences',
      `${HYPERPRIORS}theta ~ normal(mu, tau, size = 8); y ~ normal(theta, s)`,
      { data: SCHOOLS },
      3,
      'theta_raw ~ normal(0, 1, size = 8); theta = mu + tau * theta_raw',
    ],
    [
      'divergences',
      't ~ pareto(1, 1)\n[120, 340] ~ uniform(0, t)',
      {},
      3,
      'The value 340 has no density under uniform',
    ],
    ['bfmi-low', 'v ~ normal(0, 3)\nx ~ normal(0, exp(v / 2), size = 9)', {}, 3, 'non-centred'],
    ['tree-depth', 'x ~ normal(0, 1, size = 50)', { max_depth: 2 }, undefined, 'max_depth: 4'],
    [
      'rhat-high',
      'x ~ mixture([1, 1], normal(-20, 1), normal(20, 1))',
      { ...WALK, init: [{ x: -20 }, { x: 20 }] },
      2,
      'a long step',
    ],
    [
      'rhat-high',
      'a ~ normal(0, 1)\nx ~ mixture([1, 1], normal(-20, 1), normal(20, 1))',
      { init: [{ x: -20 }, { x: 20 }], outputs: 'a' },
      3,
      'x (R-hat',
    ],
    ['ess-low', 'a ~ normal(0, 1); b ~ normal(a, 0.01)', { sampler: 'slice' }, 2, 'sampler: nuts'],
    ['ess-low', 'x ~ normal(0, 1)', { draws: 100 }, 2, 'with draws: '],
    ['acceptance-rate', 'x ~ normal(0, 100)', WALK, 4, 'larger'],
    ['acceptance-rate', 'x ~ normal(0, 0.01)', WALK, 4, 'smaller'],
    [
      'parameter-stuck',
      'x ~ normal(0, 1, size = 2)',
      { proposal: 'x[1] ~ normal(x[1], 2)', init: { x: 0 } },
      2,
      'every element',
    ],
    ['proposal-support', 'x ~ normal(0, 1)', { proposal: 'x ~ uniform(-2, 2)' }, 4, 'Widen the proposal'],
    [
      'proposal-support',
      'k ~ poisson(3)',
      { proposal: 'k ~ discrete_uniform(0, 5)', init: { k: 1 } },
      4,
      'Widen the proposal',
    ],
    ['heavy-tail', 'x ~ student_t(1.5)', { sampler: 'metropolis' }, 2, 'power 1.5, so it has no variance'],
    ['heavy-tail', 'x ~ inv_gamma(1.9, 1)', { draws: 200 }, 2, 'power 1.9'],
    [
      'heavy-tail',
      'b ~ flat(); 1 ~ bernoulli(logit = b)',
      { proposal: 'b ~ normal(b, 0.1)', draws: 200 },
      2,
      'improper',
    ],
    [
      'heavy-tail',
      's ~ flat(lower = 0); target += -log(s); 1 ~ normal(0, sqrt(1 + s^2))',
      { draws: 20, warmup: 20 },
      2,
      'improper',
    ],
    ['rhat-high', 'k ~ mixture([1, 9], poisson(0), poisson(400))', {}, 2, 'sit apart'],
    ['proposal-support', 'x ~ gamma(3, 2)', { proposal: 'if x < 2 { x ~ normal(x, 1) }' }, 4, 'Widen the proposal'],
    [
      'parameter-stuck',
      'a ~ poisson(3); b ~ poisson(7); condition(a + b == 10)',
      { init: { a: 5, b: 5 } },
      2,
      'at the same time',
    ],
    ['parameter-stuck', 'z ~ bernoulli(0.5)\nb ~ normal(0, 2 * z)', {}, 2, 'line 3 fails: normal: sd must be positive'],
    [
      'read-too-early',
      'b ~ normal(0, 1); m = zeros(3); for i in 1:3 {\ny[i] ~ normal(m[i], 1)\nm[i] = b * i }',
      { data },
      3,
      'Set m first',
    ],
    ['read-too-early', 'x = zeros(3); x[1] ~ normal(0, 1)\nx[2:3] ~ normal(x[1:2], 1)', {}, 3, 'in a loop'],
    [
      'read-too-early',
      'x ~ flat(size = 2)',
      { conditionals: 'x = zeros(2); for i in 1:2 { x[i] ~ normal(x[3 - i] / 2, 1) }' },
      4,
      'Set x first',
    ],
    ['data-unused', 'm ~ normal(0, 1); 1 ~ normal(m, 1)\nY ~ normal(m, 1)', { data }, 3, 'write y'],
    ['data-unused', 'm ~ normal(0, 1)\ny = m + 1', { data }, 3, 'draws from the prior'],
    ['data-repeated', 'm ~ normal(0, 1); for i in 1:3 {\ny ~ normal(m * i, 1) }', { data }, 3, 'Write y[i]'],
    [
      'placeholder-observed',
      'm ~ normal(0, 1); v = zeros(3); v[2] = 5\nfor i in 1:3 { v[i] ~ normal(m, 1) }',
      {},
      3,
      'rep(0, n)',
    ],
    ['moves-rejected', 'x ~ flat()\ntarget += 2 * log(x) - x', { sampler: 'metropolis' }, 3, 'lower ='],
    ['placeholder-observed', 'a ~ normal(0, 1); t = rep(0, 2)\nt ~ normal(a, 1)', {}, 3, 't = zeros(n)'],
    ['non-finite', 'x ~ normal(0, 1)\nl = log(x)', {}, 3, 'NaN'],
  ])('%s: %s', async (code, model, keys, line, advice) => {
    const finding = await findingOf(code, model, keys);
    expect([finding.line, finding.message]).toEqual([line, expect.stringContaining(advice)]);
  });

  test.each([
    [`${HYPERPRIORS}z ~ normal(0, 1, size = 8); y ~ normal(mu + tau * z, s)`, { data: SCHOOLS, outputs: 'tau' }],
    ['x ~ gamma(3, 1)', { proposal: 'x ~ uniform(0.3 * x, 2 * x)', draws: 10_000 }],
    ['x ~ beta(2, 2)', { proposal: 'x ~ normal(x, 0.5)', draws: 3000 }],
    [
      'x ~ student_t(5); w ~ laplace(0, 100); c ~ cauchy(0, 1, lower = -30, upper = 30); u ~ uniform(0, 1)',
      { draws: 3000 },
    ],
    ['x ~ normal(0, 1); k ~ binomial(3, 1); fixed = 0 * x + 2.5', {}],
    ['p ~ beta(0.02, 0.02); l ~ gamma(0.5, 1)', { draws: 5000 }],
    [
      'b ~ normal(0, 1); m = zeros(2); for i in 1:3 { y[i] ~ normal(m[1], 1); m[1] = m[1] + b }',
      { data, outputs: 'b' },
    ],
    ['x = zeros(3); for t in 1:3 { x[t] ~ normal(ifelse(t > 1, x[max(t - 1, 1)], 0) + sum(x), 1) }', {}],
    ['z ~ bernoulli(0.5, size = 2); [2, 0] ~ binomial(2, 0.5 * z)', {}],
    ['j ~ discrete_uniform(1, 9); k ~ discrete_uniform(j + 1, 10); [3, 6] ~ normal([j, k], 0.1)', {}],
  ])('and are silent on %s', async (model, keys) => expect((await sample(model, keys)).findings).toEqual([]));

  test('a NaN density rejects the move', async () => {
    const result = await sample('x ~ flat(); target += 2 * log(x) - x', { sampler: 'slice', draws: 5000 });
    expect(warningsOf(result)).toEqual([]);
    expect(Math.abs(result.outputs.x.estimate - 3)).toBeLessThan(4.5 * result.outputs.x.mcse);
  });
});

test.each([
  ['y ~ normal(mu, 1)', 'y and y'],
  ['y_new ~ normal(mu, 1, size = 3)', 'y and y_new'],
  ['next ~ normal(mu, 1)', 'y and next'],
  ['other ~ poisson(exp(mu))', undefined],
])('%s is plotted with the data as %s', async (derive, title) => {
  const { gallery } = await runFile(mcmcFile('mu ~ normal(0, 1); y ~ normal(mu, 1)', { data, derive }), {
    plots: true,
  });
  expect((gallery.others ?? []).map((plot) => plot.title).find((name) => name.startsWith('y and'))).toBe(title);
});

test('zeros and ones are plotted against their predicted chances', async () => {
  const keys = { data: { y: [1, 0, 1] }, derive: 'y ~ bernoulli(p)' };
  const { gallery } = await runFile(mcmcFile('p ~ beta([9, 1, 3], 1); y ~ bernoulli(p)', keys), { plots: true });
  const [chances, seen] = gallery.others.find(({ title }) => title === 'y and y, by element').layers;
  expect(seen.y).toEqual([0, 1, 1]);
  expectClose(chances.y, [1 / 3, 4 / 5, 10 / 11], 0.1);
});

test('a few long-tailed elements of a working array are a note, and no warning', async () => {
  const { findings } = await sample('p ~ beta(1, 30); k = inv_logit([0.1, 0.2, 10] * logit(p))');
  expect(findings).toMatchObject([{ code: 'heavy-tail', severity: 'info', output: 'k[3]' }]);
});

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { FAMILIES } from '../../src/core/distributions/catalogue';
import { ELEMENTWISE } from '../../src/core/language/functions/elementwise';
import { Refusal } from '../../src/core/result/problem';
import { densityOf, numericalSlope } from '../support/density';
import { randomModel } from '../support/random-program';

const RUNS = Number(process.env.ALEATOR_RANDOM_PROGRAMS ?? 80);

/** Gives how many derivatives it could compare. The three forms of the density must agree too. */
function compareAt(model, state, code, coordinates = Array(model.layout.freeCount).keys()) {
  const logDensity = model.logDensity(state);
  const { gradient, logDensity: withGradient } = model.gradient(state);
  const terms = model.terms(state);
  if (logDensity === -Infinity) {
    expect(withGradient, code).toBe(-Infinity);
    return 0;
  }
  for (const other of [withGradient, terms.reduce((sum, term) => sum + term, 0)])
    expect(Math.abs(other - logDensity), code).toBeLessThan(1e-9 * (1 + Math.abs(logDensity)));
  // A shadow that was not cleared would show in the second run.
  expect(model.gradient(state).gradient, code).toEqual(gradient);
  let compared = 0;
  for (const i of coordinates) {
    const expected = numericalSlope(model.logDensity, state, i);
    if (!expected) continue;
    const message = `coordinate ${i} at ${state.slice(0, 8)} has ${gradient[i]}, not ${expected.slope}, in\n${code}`;
    expect(Math.abs(gradient[i] - expected.slope), message).toBeLessThanOrEqual(expected.tolerance);
    compared++;
  }
  return compared;
}

function expectRightGradient(code, data = {}) {
  const model = densityOf(code, data);
  const { freeCount } = model.layout;
  const shifts = fc.array(fc.noBias(fc.integer({ min: -1e4, max: 1e4 })), {
    minLength: freeCount,
    maxLength: freeCount,
  });
  let compared = 0;
  const property = fc.property(shifts, (point) => {
    compared += compareAt(
      model,
      model.state.map((x, i) => (i < freeCount ? point[i] / 1.1e4 : x)),
      code,
    );
  });
  fc.assert(property, { seed: 1, numRuns: 6, endOnFailure: true });
  expect(compared, code).toBeGreaterThan(3 * freeCount);
}

const AT_HAND = 'a ~ flat(); b ~ flat(lower = 0); c ~ flat(lower = 0); p ~ flat(lower = 0, upper = 1)\n';

/** Each family with arguments that are parameters, a value in its support, and bounds around that value. */
const DISTRIBUTIONS = {
  uniform: ['a - 3, b + 2', 0.4],
  normal: ['a, b', 0.4, 'p5 = a, p95 = a + b'],
  lognormal: ['a, b', 0.4, 'p5 = b, p95 = b + c'],
  exponential: ['b', 0.4],
  gamma: ['b, c', 0.4, 'b, scale = c', '600 + b, 1500 + c'],
  inv_gamma: ['b, c', 0.4, '600 + b, 240 + c'],
  beta: ['b, c', 0.4, '400 + b, 600 + c'],
  chi_square: ['b', 0.4],
  student_t: ['b, a, c', 0.4, '600 + b, a, c'],
  fisher_f: ['b, c', 0.4, '900 + b, 300 + c'],
  cauchy: ['a, b', 0.4],
  laplace: ['a, b', 0.4],
  logistic: ['a, b', 0.4],
  gumbel: ['a, b', 0.4],
  weibull: ['b, c', 0.4],
  pareto: ['p / 5, b', 0.4],
  triangular: ['-b, p, 1 + c', 0.4],
  pert: ['-b, p, 1 + c', 0.4],
  mixture: ['[p, c], normal(a, b), gamma(b, c)', 0.4, '[p, 1], uniform(1, 2 + b), normal(a, c)'],
  bernoulli: ['p', 1, 'logit = a'],
  binomial: ['9, p', 3, '9, logit = a', '900, p / 100'],
  poisson: ['b', 3, 'log_rate = a'],
  geometric: ['p', 3],
  neg_binomial: ['b, p', 3, '700 + b, 1 - p / 100'],
  beta_binomial: ['9, b, c', 3, '9, 300 + b, 600 + c'],
  categorical: ['[b, c, p, 1]', 3],
};

describe('densities', () => {
  test('every family that has a continuous argument is among those tried', () => {
    const untried = [...FAMILIES.values()].filter(
      ({ name, values }) => values !== 'vector' && !(name in DISTRIBUTIONS),
    );
    expect(untried.map(({ name }) => name).sort()).toEqual(['discrete_uniform', 'empirical', 'flat', 'hypergeometric']);
  });

  test.each(Object.entries(DISTRIBUTIONS))('%s, whole and truncated', (name, [usual, x, ...others]) => {
    const isWhole = Number.isInteger(x);
    const bounds = isWhole ? 'lower = 1, upper = 6' : 'lower = 0.1 + p / 10, upper = 0.5 + p / 3';
    const lines = [usual, ...others].flatMap((args, i) => [
      `x ~ ${name}(${args})`,
      `xs ~ ${name}(${args}, ${bounds})`,
      `x ~ ${name}(${args}, lower = 0)`,
      ...(isWhole ? [] : [`w${i} ~ ${name}(${args})`, `t${i} ~ ${name}(${args}, ${bounds}, size = 2)`]),
    ]);
    expectRightGradient(AT_HAND + lines.join('\n'), { x, xs: Array(9).fill(x) });
  });

  test.each(Object.keys(DISTRIBUTIONS).filter((name) => name !== 'mixture'))(
    'the cdf, sf and quantile of %s',
    (name) => {
      const [args, x] = DISTRIBUTIONS[name];
      const [d, at] = [`${name}(${args})`, Number.isInteger(x) ? x - 1 : '0.3 + p / 2'];
      expectRightGradient(`${AT_HAND}target += cdf(${d}, ${at}) - 2 * sf(${d}, ${at}) + atan(quantile(${d}, p))`);
    },
  );
});

test.each([
  ...ELEMENTWISE.filter(({ signature }) => !signature.startsWith('clamp')).map(({ signature }) => {
    const [name, list] = signature.split(/[()]/);
    return `${name}(${['p', 'b + 1', 'a'].slice(0, list.replace(', ...', '').split(',').length).toReversed()})`;
  }),
  'clamp(a, -p, b)',
  'b^a + 2^a + b^1.7 + (b + 4) % c',
])('the function %s', (call) => expectRightGradient(`${AT_HAND}target += ${call} * a`));

const X = [
  [1, 0.2, -1],
  [0.5, 2, 0.3],
  [-1, 0.1, 0.7],
  [2, -0.4, 0],
  [0.3, 0.3, 1.2],
  [1, 1, -2],
  [0, -1, 0.5],
];
const y = [0.3, -1.2, 2, 0.7, 0.1, -0.5, 1.4];
const COVARIANCE =
  'K = zeros(7, 7); for i in 1:7 { for j in 1:7 { K[i, j] = b * exp(-(y[i] - y[j])^2 / c) + p * (i == j) } }\n';

test.each([
  [
    'data times a vector, from either side',
    'v ~ normal(0, 1, size = 3); w ~ normal(0, 1, size = 7); y ~ normal(X @ v, b); target += sum(sin(w @ X)) + sum((v @ transpose(X))^2) + sum(cos(transpose(X) @ w))',
  ],
  [
    'a product of parameters',
    'M = zeros(3, 2); M ~ normal(a, b); target += sum(sin(X @ M)) + sum(transpose(M) @ M @ [p, c])',
  ],
  ['a Gaussian process', `${COVARIANCE}y ~ mv_normal(rep(a, 7), K)`],
  ['a Cholesky factor', `${COVARIANCE}z ~ normal(0, 1, size = 7); y ~ normal(cholesky(K) @ z, 1)`],
  ['factors in a loop', 'for i in 1:7 { X[i, 1:2] ~ mv_normal([a, y[i]], [[b + 1, p], [p, c + i]]) }'],
  [
    'rows as observations, and a Gaussian parameter',
    'v ~ mv_normal([a, 0, 1], b * identity(3)); X ~ mv_normal(v, diag([b, c, p]))',
  ],
  [
    'solutions and inverses',
    'M = [[2 + b, a], [p, 3 + c]]; target += sum(solve(M, [a, 1])^2) + sum(solve(M)) + sum(solve([[2, 1], [0, 3]], M)^2)',
  ],
  ['simplexes', 'w ~ dirichlet([b, c, 2, p]); [3, 0, 1, 4] ~ multinomial(8, w); [0.2, 0.8] ~ dirichlet([b, c])'],
  [
    'bounds that depend on parameters',
    'u ~ normal(0, 1, lower = a); v ~ flat(lower = u, upper = u + b, size = 2); w ~ flat(upper = v); target += sum(w * v)',
  ],
  ['a bound that is infinite in one element', 'v ~ normal(a, b, lower = [0, -inf, a], upper = [inf, 1, a + c])'],
  ['a recurrence', 's = 1; for t in 2:7 { s = sqrt(b + p * (y[t - 1] - a)^2 + c * s^2 / 4); y[t] ~ normal(a, s) }'],
  [
    'a state that is drawn step by step',
    'h = zeros(7); h[1] = a; for t in 2:7 { h[t] ~ normal(p * h[t - 1], b) }; y ~ normal(0, exp(h / 2))',
  ],
  [
    'parameters made afresh in each pass',
    'for i in 1:3 { for j in 1:i { e ~ normal(a, b, size = j); y[i] ~ normal(sum(e), c) } }',
  ],
  ['a parameter drawn in either arm', 'if a > 0 { e ~ normal(a, b) } else { e ~ gamma(b, c) }; y ~ normal(e, 1)'],
  [
    'a while loop that parameters end',
    'x = b; n = 0; while x < 9 { x = x * (1.3 + p) + sin(x * a) / 9; n = n + x; target += -x / 20 }; target += n',
  ],
  ['a vector that grows', 'v = [a, b]; for i in 1:4 { v = concat(v * p, sum(v)) }; target += sum(sin(v))'],
  [
    'repeated indices',
    'v ~ normal(0, 1, size = 3); y ~ normal(v[[1, 2, 2, 3, 1, 1, 2]], b); v[[1, 1]] = [a, c]; target += prod(v)',
  ],
  [
    'summaries',
    'v = y * a + sin(y * b); target += median(v) + mad(v) + var(v) + cor(v, y) + trimmed_mean(v, 0.2) + log_sum_exp(v) + quantile(v, p) + sum(cumprod(v)) + skewness(v) + dot(rank(v), v) + t_test(v, y)',
  ],
  [
    'arms that are undefined where they are not taken',
    'w = log(y * b); target += sum(ifelse(y > 0, w, a)) + ifelse(a > 0, sqrt(a), 0) + sum(sqrt(c * abs(y - y[1])))',
  ],
  [
    'a condition, and work on data that a test keeps from failing',
    'condition(b < 99); if a > 50 { target += y[y > 9][1] }; target += a * b',
  ],
  ['a name that work on the data may not have set', 'for i in 1:7 { if y[i] > 1 { last = y[i] } }; target += last * a'],
  [
    'discrete parameters',
    'z ~ categorical([p, b], size = 7); k ~ discrete_uniform(1, 6); y[1:k] ~ normal(a, b); y ~ normal([a, c][z], 1)',
  ],
])('%s', (_, code) => expectRightGradient(AT_HAND + code, { X, y }));

test('at a kink of its parts, a smooth function still has its own slope', () => {
  const model = densityOf(
    'a ~ flat(); p ~ uniform(0, 1); 1 ~ bernoulli(logit = a); 2 ~ binomial(5, logit = a); target += inv_logit(a) + log_sum_exp(a, 0) + p',
  );
  expect(model.gradient([0, 0]).gradient).toEqual([0.5 + (2 - 2.5) + 0.25 + 0.5, 0.25]);
});

test('work on the data alone is not in the code that runs at every step', () => {
  const code = 'a ~ flat(); top = median(sin(y)); for i in 1:7 { n[i] ~ poisson(log_rate = a * atan(y[i]) + top) }';
  const n = [0, 1, 2, 3, 4, 5, 6];
  const { program, logDensity } = densityOf(code, { y, n }, { wants: { gradient: true } });
  const called = WebAssembly.Module.imports(new WebAssembly.Module(program.code)).map(({ name }) => name);
  expect(called).toContain('exp');
  expect(called.filter((name) => /sin|atan|lgamma|Quantile|sort/.test(name))).toEqual([]);
  const logRates = y.map((value) => 0.4 * Math.atan(value) + Math.sin(0.3));
  const expected = n.reduce(
    (sum, k) => sum + k * logRates[k] - Math.exp(logRates[k]),
    -Math.log(2 * 6 * 24 * 120 * 720),
  );
  expect(logDensity([0.4])).toBeCloseTo(expected, 12);
});

test('long loops, which run in strips and with SIMD', () => {
  const x = Array.from({ length: 601 }, (_, i) => Math.sin(i));
  const code = `${AT_HAND}
    n ~ poisson(log_rate = a + p * x); hits ~ bernoulli(logit = a * x); x ~ student_t(3 + b, a, c)
    m = exp(a * x); x ~ mixture([p, 1], normal(m, b), normal(0, c))
    for i in 2:601 { x[i] ~ normal(a * x[i - 1], b * exp(p * log(n[i] + 1))) }`;
  expectRightGradient(code, { x, n: x.map((_, i) => i % 5), hits: x.map((_, i) => i % 2) });
});

test.each([
  ['fit_linear', 'target += fit_linear(y * a, y)[1]'],
  ['The quantile of a mixture', 'target += quantile(mixture([1, 1], normal(a, 1), normal(3, b)), 0.3)'],
])('%s is refused, and no wrong gradient given', (what, code) => {
  expect(() => densityOf(AT_HAND + code, { y })).toThrow(`${what} has no gradient`);
});

test('random programs', { timeout: 0 }, () => {
  let [compared, ran] = [0, 0];
  const property = fc.property(fc.noBias(fc.nat()), (seed) => {
    const code = randomModel(seed);
    try {
      const model = densityOf(code, {}, { seed });
      const { freeCount } = model.layout;
      compared += compareAt(model, model.state, code, [0, 1, 2, 3, 4, 5, freeCount - 2, freeCount - 1]);
      ran++;
    } catch (error) {
      if (!(error instanceof Refusal)) throw new Error(`${error.message}\n${code}`, { cause: error });
    }
  });
  fc.assert(property, { seed: 1, numRuns: RUNS, endOnFailure: true });
  expect(ran).toBeGreaterThan(0.7 * RUNS);
  expect(compared).toBeGreaterThan(4 * RUNS);
});

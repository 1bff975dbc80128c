import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FUNCTION_NAMES } from '../../src/core/language/functions/catalogue';
import { expectClose } from '../support/close';
import { evaluate, record } from '../support/model';

const constants = {
  x: [3, 1, 4, 1, 5, 9, 2, 6, 5.5],
  y: [2, 7, 1, 8, 2, 8, 1, 8, 3],
  z: [0, 0, 1, 1, 0, 1, 0, 1, 1],
  m: [
    [4, 1, 0.5],
    [1, 3, -1],
    [0.5, -1, 2],
  ],
};

const LIKE_MATH =
  'abs sign sqrt exp expm1 log log1p log2 log10 sin cos tan asin acos atan sinh cosh tanh floor ceil'.split(' ');

test.each(LIKE_MATH)('%s agrees with JavaScript, folded and at run time', (name) => {
  const points = [-30, -1.5, -0.3, 1e-9, 0.2, 0.9, 1, 2.5, 40, 300];
  expectClose(
    evaluate(`${name}(points)`, { points }),
    points.map((x) => Math[name](x)),
    1e-15,
  );
  expect(evaluate(`${name}(points)[5]`, { points })).toBe(evaluate(`${name}(0.2)`));
});

// The values are R 4.2's, from the function of the same name unless a call is given.
const QUOTED = [
  ['var(x)', 6.90277777777778],
  ['sd(x)', 2.62731379507241],
  ['median(x) + median(y[1:8])', 8.5],
  ['mad(x)', 2.9652],
  ['iqr(x)', 3.5],
  ['quantile(x, [0.1, 0.9])', [1, 6.6]],
  ['trimmed_mean(x, 0.25)', 3.9], // mean(x, trim = 0.25)
  ['skewness(x)', 0.4764271596732024], // scipy.stats.skew
  ['kurtosis(x)', -0.6077936431466053], // scipy.stats.kurtosis
  ['cov(x, y)', 1.40972222222222],
  ['cor(x, y)', 0.167367831031246],
  ['spearman(x, y)', 0.240398705628168], // cor(x, y, method = "spearman")
  ['t_test(x, y)', 0.782097451757704], // t.test(x, y)$p.value
  ['rank(x)', [4, 1.5, 5, 1.5, 6, 9, 3, 8, 7]],
  ['fit_linear(y, x, z)', [3.1472642607683348, -0.0535506402793945, 2.7258440046565764]], // lm(y ~ x + z)
  ['fit_linear(y, cbind(x, z))[3]', 2.7258440046565764],
  ['fit_logistic(z, x, y)', [-5.099736087747049, 0.899882890743502, 0.560142540174446]], // glm(z ~ x + y, binomial)
  [
    'cholesky(m)',
    [
      [2, 0, 0],
      [0.5, 1.6583123951777, 0],
      [0.25, -0.678400525299968, 1.215431087010994],
    ],
  ], // t(chol(m))
  ['solve(m, 1:3)', [-0.461538461538462, 1.630769230769231, 2.430769230769231]],
  ['solve(m)[3, :]', [-0.153846153846154, 0.276923076923077, 0.676923076923077]],
];

const BY_HAND = [
  ['round([0.5, 1.5, -2.5, 2.6])', [0, 2, -2, 3]],
  ['[round(2.5), round(1234.567, 2), round(1234.567, -2)]', [2, 1234.57, 1200]],
  ['clamp([-1, 0.5, 3], 0, 1)', [0, 0.5, 1]],
  ['ifelse(x > 4, x, -1)[4:6]', [-1, 5, 9]],
  ['logit([0.5, 0.75, 0.5 + 2^-40])', [0, Math.log(3), 2 ** -38]],
  ['inv_logit([-700, 0, log(3), 800])', [Math.exp(-700), 0.5, 0.75, 1]],
  ['[lgamma(5), choose(52, 5), erf(inf), atan2(1, -1)]', [Math.log(24), 2598960, 1, 0.75 * Math.PI]],
  ['[min(x), max(x), min(3, 1, 2), max(m)]', [1, 9, 1, 4]],
  ['max([1, 5], 3)', [3, 5]],
  [
    '[log_sum_exp([1000, 1000]), log_sum_exp(-1200, -1200), log_sum_exp([-inf])]',
    [1000 + Math.LN2, Math.LN2 - 1200, -Infinity],
  ],
  [
    '[length(x), sum(x), prod(x[1:3]), mean(m), dot(x, z), nrow(m), ncol(zeros(1, 4))]',
    [9, 36.5, 12, 10 / 9, 25.5, 3, 4],
  ],
  ['[any(x > 8), all(x > 1), any([]), all([])]', [1, 0, 0, 1]],
  ['[sum([]), prod([]), mean([]), median([]), sd([1])]', [0, 1, NaN, NaN, NaN]],
  ['[median([1, 0/0, 3]), max([1, 2, 3, 4, 0/0]), trimmed_mean([1, 2, 3, 0/0], 0.25)]', [NaN, NaN, NaN]],
  ['sd(1e9 + [0.25, 0.5, 0.75, 1])', Math.sqrt(5 / 48)],
  ['[sd(rep(0.1, 7)), cor(rep(0.1, 3), 1:3)]', [0, NaN]],
  ['[0, concat([1, 2], reverse([3, 4, 5])), concat([], 6), x[reverse(x > 8)]]', [0, 1, 2, 5, 4, 3, 6, 1]],
  ['rep([1, 2], 2)', [1, 2, 1, 2]],
  ['sort(x)', [1, 1, 2, 3, 4, 5, 5.5, 6, 9]],
  [
    '[cumsum(1:3), cumprod(2:4), diff([1, 4, 9, 16])]',
    [
      [1, 3, 6],
      [2, 6, 24],
      [3, 5, 7],
    ],
  ],
  ['index([30, 10, 30, 20])', [3, 1, 3, 2]],
  [
    'identity(2) + diag([1, 2])',
    [
      [2, 0],
      [0, 3],
    ],
  ],
  ['diag(m)', [4, 3, 2]],
  [
    'cbind(1, [2, 3], transpose([[4, 5], [6, 7]]))',
    [
      [1, 2, 4, 6],
      [1, 3, 5, 7],
    ],
  ],
  ['solve([[0, 2], [1e-20, 0]], [4, 1])', [1e20, 2]],
  ['fit_linear(y, x, 2 * x + 1)', [NaN, NaN, NaN]],
  ['fit_linear(3 + 2 * x, 1e9 + x)[2]', 2],
  ['fit_logistic(x > 4, x)', [NaN, NaN]],
];

test.each([...QUOTED, ...BY_HAND])('%s', (code, expected) => expectClose(evaluate(code, constants), expected));

test('every function is tested', () => {
  const tested = [...QUOTED, ...BY_HAND].map(([code]) => code).join(' ');
  const elsewhere = [...LIKE_MATH, 'shuffle', 'pdf', 'logpdf', 'cdf', 'sf'];
  expect(FUNCTION_NAMES.filter((name) => !tested.includes(`${name}(`) && !elsewhere.includes(name))).toEqual([]);
});

test('sort and quantile agree with a plain sort, however many ties there are', () => {
  const samples = fc.array(fc.oneof(fc.integer({ min: 0, max: 3 }), fc.integer()), {
    minLength: 1,
    maxLength: 400,
    size: 'max',
  });
  const property = fc.property(samples, fc.nat(8), (values, eighths) => {
    const sorted = values.toSorted((a, b) => a - b);
    const position = ((values.length - 1) * eighths) / 8;
    const [low, high] = [sorted[Math.floor(position)], sorted[Math.ceil(position)]];
    expectClose(evaluate(`[quantile(values, ${eighths / 8}), sort(values)]`, { values }), [
      low + (position % 1) * (high - low),
      ...sorted,
    ]);
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test('shuffle gives each of the 24 orders equally often', () => {
  const [{ elements }] = record('order = dot(shuffle(1:4), [1000, 100, 10, 1])', ['order'], 48_000);
  const counts = new Map();
  for (const order of elements[0]) counts.set(order, (counts.get(order) ?? 0) + 1);
  expect(counts.size).toBe(24);
  // qchisq(0.9999, 23) is 57.07.
  expect([...counts.values()].reduce((sum, count) => sum + (count - 2000) ** 2 / 2000, 0)).toBeLessThan(57.07);
});

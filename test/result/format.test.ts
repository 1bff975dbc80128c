import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatDuration, formatNumber, formatOutput, formatPercent, formatToError } from '../../src/core/result/format';
import { describeRun, verdictOf } from '../../src/core/result/wording';

test.each([
  [null, '–'],
  [-Infinity, '-inf'],
  [-0, '0'],
  [123456789, '123456789'],
  [123456.789, '123457'],
  [0.00123456, '0.001235'],
  [1.234e-10, '1.234e-10'],
  [1.5e-200, '1.5e-200'],
  [1e300, '1e300'],
])('formatNumber(%s) is %s', (value, expected) => {
  expect(formatNumber(value)).toBe(expected);
});

test.each([
  [3.57812, 0.0053, '3.5781'],
  [2.5, 0.012, '2.500'],
  [123456.7, 2345, '123500'],
  [1.23456, 0.0996, '1.23'],
  [-0.00001, 0.012, '0.000'],
  [-3, 2345, '0'],
  [0.0000996, 0.0000996, '0.00010'],
  [9.996e-7, 1.2e-8, '1.000e-6'],
  [7e-12, 1.2e-10, '1e-11'],
  [1.23456e300, 2e297, '1.2346e300'],
  [1e9 + 0.625, 0.0032, '1000000000.6250'],
  [1 / 3, 0, '0.3333333333'],
  [1 / 3, 1e-30, '0.333333333333333'],
  [null, 1, '–'],
])('%s with the error %s is %s', (value, error, expected) => {
  expect(formatToError(value, error)).toBe(expected);
});

test('at any scale, what is written reads back to within its rounding', () => {
  const number = fc.double({ min: -1e308, max: 1e308, noNaN: true });
  const check = (value, other, k) => {
    expect(Math.abs(Number(formatNumber(value)) - value)).toBeLessThanOrEqual(Math.abs(value) * 5.01e-4);
    for (const error of [Math.abs(other), Math.abs(value) / 3 ** k].filter(Boolean)) {
      const allowed = error * 0.051 + Math.abs(value) * 1e-14 + Number.MIN_VALUE;
      expect(Math.abs(Number(formatToError(value, error)) - value)).toBeLessThanOrEqual(allowed);
    }
  };
  fc.assert(fc.property(number, number, fc.nat(35), check), { seed: 1, numRuns: 5000 });
});

// qnorm(c(0.025, 0.05, 0.25, 0.5, 0.75, 0.95, 0.975))
const Z = { 0.025: -1.959964, 0.05: -1.644854, 0.25: -0.67449, 0.5: 0, 0.75: 0.67449, 0.95: 1.644854, 0.975: 1.959964 };

function outputOf(estimate, sd, draws, quantileAt) {
  const mcse = sd / Math.sqrt(draws);
  const quantiles = Object.fromEntries(Object.entries(Z).map(([p, z]) => [p, quantileAt(z)]));
  return { estimate, mcse, sd, interval: [estimate - 1.96 * mcse, estimate + 1.96 * mcse], quantiles };
}

test('a row is rounded to its errors', () => {
  // The errors of these quantiles, √(p(1 − p)/n) / density, are 0.021, 0.013 and 0.021.
  expect(formatOutput(outputOf(0.001234, 1, 1e4, (z) => z + 0.001234))).toEqual({
    estimate: '0.001',
    mcse: '0.010',
    interval: '-0.018 to 0.021',
    sd: '1.00',
    quantiles: ['-1.64', '0.00', '1.65'],
  });
});

test('quantiles gain no digits from draws beyond those that they rest on', () => {
  expect(formatOutput(outputOf(0, 1, 1e10, (z) => z)).quantiles).toEqual(['-1.645', '0', '1.645']);
  const fewer = { quantile_draws: 1e4 };
  expect(
    formatOutput(
      outputOf(0, 1, 1e10, (z) => z),
      fewer,
    ).quantiles,
  ).toEqual(['-1.64', '0', '1.64']);
});

test('under a heavy tail each quantile is rounded to its own error', () => {
  // Lognormal with sdlog 3: the errors are 0.00014, 0.012 and 2.8, and the mean's is 26.
  const output = outputOf(90, 8100, 1e5, (z) => 1.001 * Math.exp(3 * z));
  expect(formatOutput(output).quantiles).toEqual(['0.0072', '1.00', '139']);
});

test('a value that many draws share is shown as it is', () => {
  expect(formatOutput(outputOf(50, 900, 1e4, (z) => (z < 1 ? 0.125 : 700))).quantiles).toEqual([
    '0.125',
    '0.125',
    '700',
  ]);
});

test('an event with no hits keeps its exact interval', () => {
  const output = { ...outputOf(0, 0, 1e5, () => 0), interval: [0, 1 - 0.025 ** 1e-5] };
  expect(formatOutput(output)).toMatchObject({ estimate: '0', interval: '0 to 3.69e-5' });
});

test('a constant is written out once, not in every column', () => {
  expect(formatOutput(outputOf(1 / 3, 0, 1e5, () => 1 / 3))).toMatchObject({
    estimate: '0.3333333333',
    interval: 'no spread',
    quantiles: ['0.3333', '0.3333', '0.3333'],
  });
});

test('what is undefined is a dash', () => {
  const output = { estimate: null, mcse: null, sd: null, interval: [null, null], quantiles: {} };
  expect(new Set(Object.values(formatOutput(output)).flat())).toEqual(new Set(['–']));
});

test('only a whole share is 100%', () => {
  expect([0.07, 0.95, 0.999, 0.99999, 0.9999963, 1].map(formatPercent).join(' ')).toBe(
    '7% 95% 99.9% 99.999% 99.9996% 100%',
  );
});

test('a duration changes its unit where rounding does', () => {
  expect([12.4, 999.6, 9999, 61_000].map(formatDuration)).toEqual(['12 ms', '1.00 s', '10.0 s', '61.0 s']);
});

test('a run is described with what it planned and kept', () => {
  const result = { draws: 1, seed: 7, details: {}, timing: { compile_ms: 2, run_ms: 3 } };
  expect(describeRun(result)).toBe('1 draw · seed 7 · 5 ms');
  expect(describeRun({ ...result, draws: 2500, partial: { planned_draws: 1e6 }, details: { kept: 0.125 } })).toBe(
    '2,500 of 1,000,000 draws · 12.5% kept · seed 7 · 5 ms',
  );
});

test('the verdict follows the gravest finding', () => {
  const verdict = (...severities) => verdictOf({ details: {}, findings: severities.map((severity) => ({ severity })) });
  expect(verdict('info').severity).toBe('info');
  expect(verdict('warning', 'warning')).toMatchObject({
    severity: 'warning',
    text: expect.stringMatching(/^2 warnings/),
  });
  expect(verdict('warning', 'error')).toMatchObject({ severity: 'error', text: expect.stringMatching(/^1 error:/) });
});

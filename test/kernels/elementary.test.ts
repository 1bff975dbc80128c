import { describe, expect, test } from 'vitest';
import { maths } from '../../src/core/kernels/kernels';
import { expectClose, range, workspace } from './support';

const EXTREMES = [NaN, Infinity, -Infinity, 0, -0, 5e-324, 1e-310, -1, 700, -700, 709.78, 710, -745.1, -746, 1.7e308];
const FUNCTIONS = {
  exp: {
    // mpmath: exp(x)
    quoted: [
      [-745, 5e-324],
      [-708.5, 2.006132305331306e-308],
      [-20.25, 1.6052280551856116e-9],
      [-1e-10, 0.9999999999],
      [0.0027, 1.0027036482827156],
      [1, 2.718281828459045],
      [100.1, 2.9708288895158073e43],
      [709.7, 1.6549840276802644e308],
    ],
    ordinary: range(20_000, (i) => -699 + i * 0.0699001),
  },
  log: {
    // mpmath: log(x)
    quoted: [
      [5e-324, -744.4400719213812],
      [1e-300, -690.7755278982137],
      [0.1, -2.3025850929940455],
      [0.7071, -0.346583180371942],
      [0.9999999999999999, -1.1102230246251565e-16],
      [1.0000000000000002, 2.2204460492503128e-16],
      [1.4143, 0.34663470904431704],
      [10, 2.302585092994046],
      [1.7e308, 709.7268368932282],
    ],
    ordinary: range(20_000, (i) => (i % 2 ? 1.0717 ** (i - 10_000) : 0.5 + i / 12_345)),
  },
  log1p: {
    // mpmath: log1p(x)
    quoted: [
      [-0.9999, -9.210340371976294],
      [-1e-10, -1.00000000005e-10],
      [1e-300, 1e-300],
      [1.5e-16, 1.5e-16],
      [0.3, 0.26236426446749106],
      [1e20, 46.051701859880914],
    ],
    ordinary: range(20_000, (i) => (i % 2 ? 1.0717 ** (i - 10_000) : -(1.01 ** (-i / 4 - 1)))),
  },
};

describe.each(Object.entries(FUNCTIONS))('%s', (name, { quoted, ordinary }) => {
  test('is within a unit in the last place of mpmath', () => {
    for (const [x, expected] of quoted) expectClose(maths()[name](x), expected, 2.3e-16, `${x}`);
  });

  test("agrees with JavaScript's, extremes included", () => {
    for (const x of [...ordinary, ...EXTREMES]) expectClose(maths()[name](x), Math[name](x), 4.5e-16, `${x}`);
  });

  test('has a block form with the same bits, at any length and with an extreme value in any place', () => {
    const { kernels, first, second } = workspace(ordinary.length);
    const placed = EXTREMES.flatMap((x) => range(5, (i) => [1, 2, 3, 4, 5].with(i, x)));
    for (const values of [ordinary, [], [2], [2, 3, 4], ...placed]) {
      first.set(values);
      second.fill(-7);
      kernels[`${name}Block`](second.byteOffset, first.byteOffset, values.length);
      expect([...second.subarray(0, values.length)]).toEqual(values.map((x) => kernels[name](x)));
      expect(second.subarray(values.length).every((x) => x === -7)).toBe(true);
    }
  });
});

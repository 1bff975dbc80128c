import { expect, test } from 'vitest';
import { maths } from '../../src/core/kernels/kernels';
import { expectClose, range, workspace } from './support';

test.each([
  // digamma(c(1e-8, 0.5, 1, 9.99, 10, 1e6, -0.5, -7.3)) in R
  [1e-8, -100000000.57721566],
  [0.5, -1.963510026021423],
  [1, -0.5772156649015323],
  [9.99, 2.250700372831201],
  [10, 2.2517525890667214],
  [1e6, 13.81551005796419],
  [-0.5, 0.03648997397857709],
  [-7.3, 4.33730730551006],
])('digamma(%d)', (x, expected) => expectClose(maths().digamma(x), expected, 2e-14));

test('the sum of logarithms is right at any length and scale, and with an undefined one in any place', () => {
  const { kernels, first } = workspace(1000);
  const sumOf = (values) => (first.set(values), kernels.sumOfLogs(first.byteOffset, values.length));
  for (const length of [0, 1, 15, 16, 17, 64, 1000]) {
    for (const scale of [1e-300, 1e-30, 3, 1e30, 1e300]) {
      const values = range(length, (i) => scale * (1.5 + Math.sin(i)));
      expectClose(
        sumOf(values),
        values.reduce((sum, x) => sum + Math.log(x), 0),
        1e-13,
      );
    }
  }
  for (const odd of [0, -2, NaN, Infinity])
    for (const place of [0, 7, 31, 34]) expect(sumOf(Array(35).fill(2).with(place, odd))).toBe(Math.log(odd));
  expect(sumOf(Array(16).fill(-1))).toBe(NaN);
});

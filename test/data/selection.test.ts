import { expect, test } from 'vitest';
import { numbersIn } from '../../src/core/data/selection';

test.for([
  ['1\r\n2.5\n\n-3e2\n', [1, 2.5, -300]],
  ['body mass (g)\n1\nNA\n3', [1, NaN, 3]],
  ['mass 1 2\t3', [1, 2, 3]],
  ['mass,1,2', [1, 2]],
  ['1,2,3', [1, 2, 3]],
  ['1,2,,4', [1, 2, NaN, 4]],
  ['1, 2,\n3', [1, 2, 3]],
  ['1,2.5\n2,3.5', [1, 2.5, 2, 3.5]],
  ['100 200 300', [100, 200, 300]],
  ['x <- c(1L,2, NA_real_)', [1, 2, NaN]],
  ['[1,234,\n null]', [1, 234, NaN]],
  ['x = np.array([[1., 2.], [3., 4.]])', [1, 2, 3, 4]],
  [' [1] 1.5 2.5\n [3] 3.5', [1.5, 2.5, 3.5]],
  ['1,5\n2,25\n1.040,5\n1.234', [1.5, 2.25, 1040.5, 1234]],
  ['1,5; 2,5', [1.5, 2.5]],
  ['"1,040.5"\n"1,234"', [1040.5, 1234]],
  ['1 234,5\n12', [1234.5, 12]],
  ['12 %\n5 %', [0.12, 0.05]],
])('%j', ([text, numbers]) => expect(numbersIn(text)).toEqual(numbers));

test.for([
  ['1\n1O.4\n3', /"1O.4"/],
  ['1O.4\n2\n3', /"1O.4"/],
  ['c(1, two)', /"two"/],
  ['rnorm(10, 2)', /rnorm/],
  ['1,234\n2,345', /"1,234".*thousands/],
  ['1.5\n2,5', /decimal marks/],
  ['1,5\n2,5\n1,2,3', /"1,5"/],
  ['100 200\n300 400', /one number or several/],
  ['12%\n15', /units/],
  [' \n', /no numbers/],
])('%j is refused', ([text, message]) => expect(() => numbersIn(text)).toThrow(message));

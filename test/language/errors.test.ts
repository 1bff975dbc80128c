import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Refusal } from '../../src/core/result/problem';
import { draws, problemsOf, record } from '../support/model';
import { randomProgram } from '../support/random-program';

/** The code marks where the error belongs with a §. */
function expectError(marked, message, options = {}) {
  const before = marked.slice(0, marked.indexOf('§')).split('\n');
  const [problem] = problemsOf(marked.replace('§', ''), options);
  expect(problem.message).toMatch(message);
  expect(problem.span.start).toEqual({ line: before.length, column: before.at(-1).length + 1 });
}

describe('syntax', () => {
  test.each([
    ['x ~ normal§(0, 1\ny = 2', /\( is not closed/],
    ['if 1 §{\nx = 1', /\{ is not closed/],
    ['x = 1\n§}', /closes nothing/],
    ['x §<- 1', /Assign with =/],
    ['x = 2 §** 3', /Write \^/],
    ['for i in range(3)§:\n  x ~ normal(0, 1)', /block goes in/],
    ['§real x', /no declaring/],
    ['x = 2 §y', /operator such as \* missing/],
    ['x = 1\nif x §= 1 { x = 2 }', /write ==/],
    ['x = 1\n  §+ 2', /end that line with \+/],
    ['x = 1\n  §- 2', /end that line with -/],
    ['x = [1,§000, 2]', /thousands/],
    ['for i §= 1:3 { }', /for i in 1:n/],
    ['x = 1§\u200b', /invisible character U\+200B/],
    [`x = ${'('.repeat(100)}§(1${')'.repeat(101)}`, /nested too deeply/],
  ])('%s', (code, message) => expectError(code, message));
});

describe('checking', () => {
  test.each([
    ['price = 1\ny = §prise * 2', /"prise".*"price"/],
    ['x ~ §nromal(0, 1)', /"nromal".*"normal"/],
    ['x ~ §rnorm(10, 1)', /Write x ~ normal\(mean, sd\)\. R's first argument is the count/],
    ['x = §runif(1)', /Write x ~ uniform/],
    ['x = §sqr(2)', /Did you mean "sqrt"/],
    ['x = §c(1, 2)', /\[1, 2, 3\]/],
    ['x = §normal(0, 1)', /Draw from it with ~/],
    ['x ~ §2 * normal(0, 1)', /A distribution belongs here/],
    ['x ~ §normal(0)', /lacks its sd/],
    ['x ~ normal(0, 1, §10)', /Too many arguments.*size/],
    ['x ~ normal(0, §sdd = 1)', /"sdd".*"sd"/],
    ['x ~ §gamma(1, rate = 1, scale = 1)', /rate cannot be given together with scale/],
    ['x ~ normal(0, 1, algorithm = §"box")', /"box-muller"/],
    ['x ~ §flat()', /cannot be drawn/],
    ['x ~ mv_normal([0], §1)', /cov must be a matrix/],
    ['x ~ normal(0, 1)\ny = mean(§x)', /describes one draw/],
    ['x = §sqrt(1, 2)', /called as sqrt\(x\)/],
    ['x = §cdf(1, 2)', /starts with a distribution/],
    ['x = 1\ny = §x[1]', /single number/],
    ['m = identity(2)\ny = §m[1]', /two indices/],
    ['y = §identity(2) * [1, 2]', /Use @/],
    ['§x[1] = 2', /Make it first/],
    ['if §[1, 2] > 0 { x = 1 }', /any\(...\) or all/],
    ['t = 0\nfor i in 1:2 { t = §t + [1, 2] }', /a number or a vector.*zeros/],
    ['§target += 1', /simulate only runs the model forward/],
    ['for i in 1:2 { §break }', /no break/],
    ['§function f(x) = g(x)\nfunction g(x) = f(x)', /calls itself/],
    ['x = 1 + §"a"', /This is text/],
  ])('%s', (code, message) => expectError(code, message));

  test('a chain of functions is refused with a line, in either order, before it can fill the stack', () => {
    const chain = (length) => Array.from({ length }, (_, i) => `function f${i + 1}(x) = ${i ? `f${i}(x)` : 'x'} + 1`);
    for (const lines of [chain(3000), chain(3000).reverse()]) {
      const [{ message, span }] = problemsOf(`${lines.join('\n')}\ny = f3000(0)`);
      expect([message, span.start.column]).toEqual([expect.stringMatching(/too long a chain/), 1]);
    }
    expect([...draws(`${chain(250).join('\n')}\ny = f250(0)`, 'y', 1)]).toEqual([250]);
  });

  test('independent faults are all reported, and their consequences are not', () => {
    const problems = problemsOf('a = one\nb = a + 1\nfor i in 1:3 { c ~ nromal(a, 1); d = c }\ne = two + b');
    expect(problems.map(({ span }) => span.start.line)).toEqual([1, 3, 4]);
    expect(problemsOf('a = 1 1\nb = 2\nif b { c = * }\nd = ]').map(({ span }) => span.start.line)).toEqual([1, 3, 4]);
  });
});

describe('running', () => {
  test.each([
    ['v = [1, 2, 3]\ni ~ discrete_uniform(4, 4)\ny = v[§i]', /Index 4 .* elements of v run from 1 to 3/],
    ['m = identity(2)\nfor j in 0:1 { m[1, §j] = 1 }', /Index 0 .* columns of m/],
    ['v = [1, 2]\nu ~ uniform(1, 2)\ny = v[§u]', /Index 1\.\d+ is not a whole number/],
    ['v = [1, 2]\ny = v[§2:3]', /Index 3/],
    ['v = [1, 2]\ny = v[§[true, false, true]]', /mask has 3 elements/],
    ['n ~ poisson(9)\ny = §zeros(n) + [1, 2]', /lengths \d+ and 2 do not match/],
    ['s ~ normal(0, 1)\nx ~ §normal(0, s)', /normal: sd must be positive.* -\d/],
    ['x ~ §normal(0, [1, -2, 3])', /sd must be positive.* -2/],
    ['x ~ §normal(0, 1, size = 2.5)', /size must be a whole number.* 2\.5/],
    ['x = §zeros(1e12)', /from 0 to 100,000,000/],
    ['x = §zeros(1e5, 1e5)', /number of elements/],
    ['for i in §1:inf { x = 1 }', /range 1:inf/],
    ['x = §solve([[1, 2, 3], [4, 5, 6], [7, 8, 9]], 1:3)', /singular/],
    ['x = §cholesky([[1, 1], [1, 1]])', /not positive definite/],
    ['x = §cholesky([[2, 1], [0, 2]])', /symmetric.*\[1, 2\] is 1 .* 0/],
    ['x = §fit_logistic([1, 2, 1], 1:3)', /between 0 and 1/],
    ['u ~ uniform(0, 1)\nif u > 0.5 { y = 1 }\nz = §y', /"y" has no value here/],
  ])('%s', (code, message) => expectError(code, message));

  test.each([
    ['a trivial body', 'x = 1\n§while x > 0 { x = x + 1 }'],
    ['a heavy body', 'v ~ normal(0, 1, size = 1000)\n§while 1 { v = sort(v) }'],
    ['an inner loop that does end', 'u ~ uniform(0, 1)\n§while u > 0 {\n k = 0\n while k < 1000 { k = k + u }\n}'],
    ['an outer loop that would end', 'k ~ uniform(0, 1)\nwhile k < 3 {\n k = k + 1\n §while k > 0 { k = k * 2 }\n}'],
  ])('an endless loop with %s is stopped on its line', (_, code) =>
    expectError(code, /loop does not seem to end/, { loopLimit: 1e7 }),
  );

  test('the limit on a loop applies to each time that it runs, not to all draws together', () => {
    const [{ elements }] = record('k ~ uniform(0, 1); while k < 500 { k = k + 1 }', ['k'], 5000, { loopLimit: 1e5 });
    expect(Math.floor(elements[0][4999])).toBe(500);
  });
});

test('damaged programs are run or refused, and never crash the compiler', () => {
  const pieces = fc.constantFrom(
    '',
    '',
    'u',
    'm',
    'a',
    'w',
    '[',
    ']',
    '(',
    ')',
    ',',
    ':',
    '"a"',
    '\n',
    '~',
    '}',
    '-',
    'size = 2',
  );
  let refused = 0;
  const property = fc.property(fc.noBias(fc.nat()), fc.noBias(fc.nat()), pieces, (seed, place, piece) => {
    const words = randomProgram(seed).split(/\b/);
    words[place % words.length] = piece;
    try {
      record(words.join(''), [], 2, { loopLimit: 1e6 });
    } catch (error) {
      if (!(error instanceof Refusal)) throw new Error(words.join(''), { cause: error });
      refused++;
    }
  });
  fc.assert(property, { seed: 1, numRuns: 500, endOnFailure: true });
  expect(refused).toBeGreaterThan(200);
});

import { expect, test } from 'vitest';
import { moveHints } from '../../src/extension/preview/moving';
import { fileOf, fileWith } from '../support/run';
import { fly, numbersIn } from './support';

const Z = 1.6448536;

/** By the line of the model, from 1. */
async function hintsOf(model, keys) {
  const { hints } = await fly(fileOf(model, keys));
  return Object.fromEntries(hints.map(({ at, text }) => [at.line - 1, text]));
}

/** Of 10,000 draws, a 5% quantile has an error of 0.02 sd. */
function expectNormal(text, mean, sd, slack = 0.1) {
  const expected = [mean, mean - Z * sd, mean + Z * sd];
  expect(numbersIn(text)).toHaveLength(3);
  numbersIn(text).forEach((figure, i) => expect(Math.abs(figure - expected[i])).toBeLessThan(slack * sd));
}

test('each line shows what it defines, reported or not, and a fixed number has no hint', async () => {
  const hints = await hintsOf('k = 3\nx ~ normal(10, 2)\nx = k * x\nunused ~ normal(-5, 1)', { outputs: 'x' });
  expect(Object.keys(hints)).toEqual(['2', '3', '4']);
  expectNormal(hints[2], 10, 2);
  expectNormal(hints[3], 30, 6);
  expectNormal(hints[4], -5, 1);
});

test('a last expression has one', async () => {
  expectNormal((await hintsOf('x ~ normal(0, 1)\n2 * x + 1'))[2], 1, 2);
});

test('a loop shows its last pass, and a vector its last element', async () => {
  const hints = await hintsOf(
    's = 0; v = zeros(4)\nfor i in 1:4 {\nv[i] ~ normal(i, 1)\ns = s + v[i]\n}\nw = 10 * v\nv[1:2] = w[1:2]\nm = diag(v)',
  );
  expect(Object.keys(hints)).toEqual(['3', '4', '6']);
  for (const text of Object.values(hints)) expect(text).toMatch(/^last: /);
  expectNormal(hints[3], 4, 1);
  expectNormal(hints[4], 10, 2);
  expectNormal(hints[6], 40, 10);
});

test('a line in a branch counts only the draws that reach it, as does a vector that may be empty', async () => {
  const hints = await hintsOf(
    'b ~ bernoulli(0.5)\ny = 0\nif b {\ny ~ normal(7, 1)\n} else {\ny = 2\n}\nv ~ normal(3, 1, size = b)',
    { outputs: 'y' },
  );
  expect(hints[1]).toMatch(/^mean 0\.(49|50|51)\d? · 0 or 1$/);
  expectNormal(hints[4], 7, 1, 0.15);
  expect(hints[6]).toBeUndefined();
  expectNormal(hints[8], 3, 1, 0.15);
});

test('no mean is given where it would mislead', async () => {
  const hints = await hintsOf('c ~ cauchy(5, 1)\nz ~ normal(0, 1)\nbad = sqrt(z)\nfar = z > 9');
  expect(hints[1]).toMatch(/^median (4\.9|5\.0)/);
  expect(hints[3]).toMatch(/^NaN in (49|50|51)% of draws$/);
  expect(hints[4]).toBe('0 in all 10,000 draws');
  const stuck = await hintsOf('x ~ normal(0, 1)', { method: 'mcmc', proposal: 'x ~ normal(x, 0.001)' });
  expect(stuck).toEqual({ 1: 'chains not yet mixed' });
});

test('under mcmc they show the posterior, and an observation has none', async () => {
  const keys = { method: 'mcmc', data: { y: [1, 2, 3] }, derive: 'next ~ normal(mu, 1)' };
  const hints = await hintsOf('mu ~ normal(0, 1)\ny ~ normal(mu, 1)\ntwice = 2 * mu', keys);
  expect(Object.keys(hints)).toEqual(['1', '3', '6']);
  expectNormal(hints[1], 1.5, 0.5, 0.2);
  expectNormal(hints[3], 3, 1, 0.2);
  expectNormal(hints[6], 1.5, Math.sqrt(1.25), 0.2);
});

test('under bootstrap they show the resamples', async () => {
  const x = Array.from({ length: 100 }, (_, i) => i);
  const { hints } = await fly(fileWith({ method: 'bootstrap', data: { x }, statistic: 'sorted = sort(x); mean(x)' }));
  expect(hints).toHaveLength(1);
  expectNormal(hints[0].text, 49.5, Math.sqrt((100 ** 2 - 1) / 12 / 100));
});

test.each([
  ['typing above', [0, 3, 0, 3, 'a'], [2, 3]],
  ['typing on the line', [1, 3, 1, 3, 'a'], [3]],
  ['Enter at its end', [1, 9, 1, 9, '\n  '], [2, 4]],
  ['Enter in its middle', [1, 4, 1, 4, '\n  '], [4]],
  ['a line pasted before it', [1, 0, 1, 0, 'a\r\n'], [3, 4]],
  ['its removal', [1, 0, 2, 0, ''], [2]],
])('hints follow %s', (_, [line, character, endLine, endCharacter, text], expected) => {
  const hints = [2, 3].map((at) => ({ at: { line: at, column: 10 } }));
  const range = { start: { line, character }, end: { line: endLine, character: endCharacter } };
  expect(moveHints(hints, { range, text }).map(({ at }) => at.line)).toEqual(expected);
});

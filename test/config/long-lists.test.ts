import { expect, test } from 'vitest';
import { problemsOfFile, runFile } from '../support/run';

const LONG = Array.from({ length: 100 }, (_, i) => (i % 2 ? `${i}/2` : `${i / 2}e0`)).join(', ');
const meanOf = async (text) => (await runFile(`${text}\noutputs: total\n`)).result.outputs.total.estimate;

test.each([
  ['a constant', `constants: {v: [${LONG}]}\nmodel: total = sum(v)`],
  [
    'the rows of a matrix',
    `constants:\n  v:\n    - [${LONG}]\n    - [${LONG.replaceAll(' ', '\n      ')}]\nmodel: total = sum(v) / 2`,
  ],
  ['a row beside one that computes', `constants: {v: [[${LONG}], [0*${LONG}]]}\nmodel: total = sum(v) / 2`],
  ['part of a model, beside one in a comment', `# [${LONG}]\nmodel: |\n  total = sum([${LONG}])`],
])('a long list of numbers is read as %s', async (_, text) => expect(await meanOf(text)).toBe(2475));

test('what follows a long list, and an item within one, keep their places', async () => {
  const [after] = await problemsOfFile(`constants:\n  v: [${LONG.replaceAll(' ', '\n    ')}]\nmodel: total = sum(w)`);
  expect(after.span.start).toEqual({ line: 102, column: 20 });
  const [within] = await problemsOfFile(`method: markov\nsequence: [1, 2]\nstates: [${LONG}, 1/2]`);
  expect(within.span.start).toEqual({ line: 3, column: 12 + LONG.length });
});

// Text that is valid, and surely meant otherwise.
import { expect, test } from 'vitest';
import { fileOf, problemsOfFile, runFile, runModel } from '../support/run';

test.each([
  [fileOf('x = 100 * 110% + 5'), /not a percentage\. Write 1\.1 for 110%/],
  [fileOf('x = 200 * 15%\ny = x'), /Write 0\.15 for 15%/],
  [fileOf('x = [1.2 -0.5, 3]'), /comma missing before -0\.5/],
  [fileOf('x = [4, -1 +2]'), /comma missing before \+2/],
  [JSON.stringify({ model: 'a = 10\ntotal = a\n  - 5', outputs: 'total' }), /Nothing uses this line/],
  [fileOf('x = 1 > 0 ? 1 : 2'), /ifelse/],
  [fileOf('x = 1 if 2 > 1 else 0'), /ifelse/],
  ['method: describe\ndata:\n  x: [1.2, 0.4, 0.8\n      -0.5, 0.3]\n', /Part them with commas/],
  ['method: describe\ndata:\n  x:\n    -1\n    -2\n    -3\n', /a dash and a space/],
  ['constants: {a: [1.2 -0.5]}\nmodel: x = sum(a)\n', /Part them with commas/],
  ['sweep:\n  p: 0.1:0.9\nmodel: x ~ bernoulli(p)\n', /steps of 1, so this misses 0\.9/],
])('%j is refused at its place', async (text, message) =>
  expect((await problemsOfFile(text))[0]).toMatchObject({
    message: expect.stringMatching(message),
    span: expect.anything(),
  }),
);

test.each([
  ['7%3 + 7 % 3 + 7% (3)', 3],
  ['sum([5 - 1, 5-1, 2 * 3 -1])', 13],
  ['a + sum(b)', 6.5],
])('%s is arithmetic', async (code, value) =>
  expect((await runModel(`x = ${code}`, { constants: { a: '3 - 1', b: '0.5:2.5' } })).outputs.x.estimate).toBe(value),
);

test.each([
  ['10:1', 0, ['loop-idle']],
  ['1:0', 0, []],
  ['reverse(1:10)', 10, []],
])('a loop over %s runs %i times, with the notes %j', async (range, passes, codes) => {
  const { outputs, findings } = (await runFile(fileOf(`x = 0\nfor t in ${range} { x = x + 1 }`))).result;
  expect([outputs.x.estimate, findings.map(({ code }) => code)]).toEqual([passes, codes]);
});

test.each([
  ['payd', ['name-unused']],
  ['paid', []],
  ['scratch', []],
])('a branch that sets %s gives the findings %j', async (name, codes) => {
  const { findings } = await runModel(`paid ~ uniform(0, 1); if paid > 0.5 { ${name} = 0.5 }`, { outputs: 'paid' });
  expect(findings.map(({ code }) => code)).toEqual(codes);
});

import { spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { CLI, workspace } from '../support/built';
import { fileOf, problemsOfFile, runFile } from '../support/run';

const { folder, write } = workspace();
const lines = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join('\n');
const withConstants = (text) => `constants:\n${text}\nmodel: x = 1\n`;
const listOf = (count, item) => `[${Array(count).fill(item)}]`;

test.each([
  ['size', () => ' '.repeat(51e6), /over 50 MB/],
  ['lines', () => withConstants(lines(1e6, (i) => `  a${i}: 1`)), /:\d+:\d+: .*300,000 lines and list items/],
  ['text', () => `title: ${'x'.repeat(6e6)}\n`, /:1:\d+: .*5,000,000 characters/],
  ['nesting', () => withConstants(`  a: ${'['.repeat(2e4)}${']'.repeat(2e4)}`), /:2:\d+: .*more than 50 deep/],
  [
    'aliases',
    () => withConstants(`  a0: &a0 [1]\n${lines(12, (i) => `  a${i + 1}: &a${i + 1} ${listOf(9, `*a${i}`)}`)}`),
    /:\d+:\d+: .*references/,
  ],
  [
    'repeated values',
    () => withConstants(`  a: &a ${listOf(1e5, 1)}\n  b: ${listOf(900, '*a')}`),
    /:3:\d+: .*repeat too many/,
  ],
  ['block', () => fileOf(lines(4e4, () => 'x = 1 + 2')), /:\d+:\d+: .*300,000 characters/],
  ['operators', () => fileOf(`x = 1${' + 1'.repeat(501)}`), /:2:\d+: .*500 operators/],
  ['vector length', () => fileOf('x = zeros(1e12)'), /:2:7: .*100,000,000/],
  ['passes', () => fileOf('x = 0\nfor i in 1:1e9 { for j in 1:1e9 { x = x + i } }'), /:3:\d+: .*passes in each draw/],
  ['outputs', () => fileOf(lines(12, (i) => `x${i} ~ normal(0, 1, size = 1e4)`)), /:12:\d+: .*100,000 elements in all/],
  ['parameters', () => fileOf('x ~ normal(0, 1, size = 5e7)', { method: 'mcmc' }), /:2:\d+: .*1,000,000 unknown/],
  ['sweep cells', () => 'sweep: {a: 1:1000, b: 1:1000}\nmodel: x = a + b\n', /:1:\d+: .*1,000 combinations/],
])('past the limit on %s, it refuses within a small heap', (_, text, message) => {
  const args = ['--max-old-space-size=200', CLI, 'run', write('large.sim.yaml', text())];
  const { status, stderr } = spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8' });
  expect([status, stderr.split('\n')[0]]).toEqual([2, expect.stringMatching(message)]);
});

test('just within the limits, it runs', async () => {
  const { outputs } = (await runFile(fileOf(`x = 1${' + 1'.repeat(500)}`, { constants: { a: Array(4e5).fill(1) } })))
    .result;
  expect(outputs.x.estimate).toBe(501);
});

test.each([
  ['x <- 3', /Assign with =/],
  ['x = 2 ** 3', /Write \^/],
  ['x = rnorm(1)', /x ~ normal\(mean, sd\)/],
  ['x = np.exp(1)', /Write exp, without np\./],
  ['x = np.std([1, 2])', /Write sd, without np\./],
  ['x = np.random.normal(0, 1)', /Draw with ~/],
  ['my.x = 1', /in backticks/],
  ['v = [1, 2]; x = v[0]', /Indices start at 1/],
  ['v = [1, 2]; x = v[-1]', /The last is x\[length\(x\)\]/],
  ['x = ‘a’', /curly quote/],
])('%s gets a pointer to our spelling', async (model, advice) =>
  expect((await problemsOfFile(fileOf(model)))[0].message).toMatch(advice),
);

test('curly quotes are named where they would pass for part of a value, and are at home in a title', async () => {
  expect((await problemsOfFile('method: describe\ndata: “a.csv”\n'))[0].message).toMatch(/curly quotes/);
  expect((await runFile('title: “Luck”\nmodel: x = −2\n')).result).toMatchObject({
    title: '“Luck”',
    outputs: { x: { estimate: -2 } },
  });
});

describe.each(['__proto__', 'constructor'])('%s is an ordinary name', (name) => {
  test.each([
    [`model: NAME ~ uniform(1, 3)\nsensitivity: true\ndraws: 2000`, 2],
    [`method: describe\ndata: {NAME: [1, 2, 6]}`, 3],
    [`method: mcmc\ninit: {NAME: 1}\nmodel: NAME ~ normal(4, 0.1)`, 4],
    [`method: optimize\nover: {NAME: [0, 9]}\nobjective: (NAME - 5)^2`, 5],
    [`method: markov\nstates: [NAME, b]\ntransition: [[0.5, 0.5], [0.5, 0.5]]`, 0.5],
  ])('in %j', async (text, truth) => {
    const { outputs } = JSON.parse(JSON.stringify((await runFile(text.replaceAll('NAME', name))).result));
    expect(new Map(Object.entries(outputs)).get(name).estimate).toBeCloseTo(truth, 1);
  });
});

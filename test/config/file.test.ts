import { describe, expect, test } from 'vitest';
import { decodeText } from '../../src/core/data/decode';
import { problemsOfFile, runFile } from '../support/run';

const estimates = async (text, options) =>
  Object.fromEntries(
    Object.entries((await runFile(text, options)).result.outputs).map(([name, { estimate }]) => [name, estimate]),
  );

test('the defaults', async () => {
  const { result } = await runFile('model: x ~ normal(0, 1)', { name: 'a.sim.yaml' });
  expect(result).toMatchObject({
    format: 1,
    method: 'simulate',
    title: 'a.sim.yaml',
    seed: 1,
    draws: 100_000,
    level: 0.95,
  });
});

test('numbers may be arithmetic, and constants may build on earlier ones', async () => {
  const text =
    'draws: 2^3\nconstants: {a: 1_000, n: 1/4, y: 2*pi, v: [a, -1e3, n * 2], m: [[1, 2], [3, inf]], on: true}\nmodel: r = [a, n, y, v, m[2, 1], on]';
  expect(Object.values(await estimates(text))).toEqual([1000, 0.25, 2 * Math.PI, 1000, -1000, 0.5, 3, 1]);
});

test('overrides replace the seed, the draws and constants, and what is computed from those', async () => {
  const overrides = {
    keys: { seed: '9', draws: '1e1' },
    constants: [
      ['a', '1/2'],
      ['v', '[4, 5, 6]'],
    ],
  };
  const { result } = await runFile('seed: 2\nconstants: {a: 1, b: 2 * a, v: [1]}\nmodel: x = b + sum(v)', {
    overrides,
  });
  expect([result.seed, result.draws, result.outputs.x.estimate]).toEqual([9, 10, 16]);
  const [{ message }] = await problemsOfFile('constants: {rate: 1}\nmodel: x = 1', {
    overrides: { constants: [['rat', '2']] },
  });
  expect(message).toMatch(/no constant "rat".*"rate"/);
});

test('columns of text compare with strings and with each other', async () => {
  const text = `draws: 1
data: {y: [1, 2, 4, 8], group: [b, a, b, no], other: [no, a, c, no]}
model: r = [sum(y[group == "b"]), sum(y["a" != group]), sum(y[group == other]), index(group)]`;
  expect(Object.values(await estimates(text))).toEqual([5, 13, 10, 2, 1, 2, 3]);
});

describe('a file as people save it gives the same result', () => {
  const clean = 'title: Größe €\ndraws: 50\nmodel: |\n  größe ~ normal(0, 1)  # drawn\n  y = größe^2\n';
  const json = JSON.stringify({ title: 'Größe €', draws: 50, model: 'größe ~ normal(0, 1)\ny = größe^2' }, null, '\t');
  test.each([
    ['with a byte-order mark', Buffer.from(`\uFEFF${clean}`)],
    ['with Windows line ends', Buffer.from(clean.replaceAll('\n', '\r\n'))],
    ['with old Mac line ends', Buffer.from(clean.replaceAll('\n', '\r'))],
    ['in UTF-16', Buffer.from(`\uFEFF${clean}`, 'utf16le')],
    ['in big-endian UTF-16 without a mark', Buffer.from(clean, 'utf16le').swap16()],
    ['in Windows-1252', Buffer.from(clean.replace('€', '\x80'), 'latin1')],
    ['with one name decomposed', Buffer.from(clean.replace('größe^', 'größe^'.normalize('NFD')))],
    ['pasted from a page', Buffer.from(`\`\`\`yaml\n${clean.replace(/(?<=: ?|^ ?) /gm, '\u00a0')}\`\`\`\n`)],
    ['as JSON', Buffer.from(json)],
  ])('%s', async (_, bytes) => expect(await runFile(decodeText(bytes))).toEqual(await runFile(clean)));
});

test.each([
  ['§drawz: 10\nmodel: x = 1', /"drawz".*"draws"/],
  ['§modle: x = 1', /"modle".*"model"/],
  ['§draws: 10', /no model/],
  ['method: §simulat\nmodel: x = 1', /"simulate"/],
  ['draws: §0.5\nmodel: x = 1', /whole number from 1/],
  ['draws: §1,000,000\nmodel: x = 1', /1_000_000/],
  ['seed: §-1\nmodel: x = 1', /whole number from 0/],
  ['level: §95\nmodel: x = 1', /such as 0.95/],
  ['seed: 1\n§seed: 2\nmodel: x = 1', /twice/],
  ['constants: {m: [[1, 2], §[3]]}\nmodel: x = 1', /same length/],
  ['constants: {a: 2 * §pie}\nmodel: x = 1', /"pie".*"pi"/],
  ['constants: {§a: 1}\ndata: {a: [1]}\nmodel: x = 1', /both a constant and a column/],
  ['data: {g: [left, right]}\nmodel: x = sum(g == §"lefft")', /never holds "lefft".*"left"/],
  ['model: theta = [1]\noutputs: [theta§[1]]', /quote it/],
  ['model: §`a b` = 1', /quote it/],
  ['model: x = 1\noutputs: [§max(x, 0)]', /Quote it/],
  ['model: §[1, 2]', /Quote it/],
  ['model:\n  §a = 1\n  b = 2', /"model: \|"/],
  ['model: §>\n  a = 1 # one\n  b = 2', /"model: \|"/],
  ['model: |\n§\tx = 1', /tabs/],
  ['model: total = 1\noutputs: [§totl]', /"totl".*"total"/],
  ['model: a = 1; b = 2\noutputs: §a, b', /outputs: \[a, b\]/],
  ['§x ~ normal(0, 1)', /model: x ~/],
  ['# a comment\nmodel: |   # here\n\n    a = 1\n    b = a + §c\n', /Unknown name "c"/],
  ['model: |\r\n  a = 1\r\n  b = §c\r\n', /Unknown name "c"/],
  ['{\n  "model": "a = \\"x\\" == \\"x\\"\\n\\u00e4 = §c"\n}', /Unknown name "c"/],
  ["model: 'a = ''x'' == ''x''; b = §c'", /Unknown name "c"/],
])('%j is refused at its place', async (marked, message) => {
  const before = marked.slice(0, marked.indexOf('§')).split('\n');
  const [problem] = await problemsOfFile(marked.replace('§', ''));
  expect(problem.message).toMatch(message);
  expect(problem.span.start).toEqual({ line: before.length, column: before.at(-1).length + 1 });
});

test('a code page that cannot be told is refused, not guessed', () => {
  expect(() => decodeText(Buffer.from('draws: 5\ntitle: \xcf\xf0\xe8\xec\xe5\xf0', 'latin1'))).toThrow(/line 2.*UTF-8/);
});

describe('where', () => {
  const file = (where) =>
    `draws: 1\ndata: {y: [1, 2, NA, 8, 16], g: [a, b, c, NA, a]}\nconstants: {k: 2}\nwhere: ${where}\nmodel: sum(y)`;

  test('keeps the rows where it holds, so that gaps in the others do not matter', async () => {
    const { outputs, findings, details } = (await runFile(file('g != "c"'))).result;
    expect([outputs.value.estimate, findings]).toEqual([
      19,
      [expect.objectContaining({ code: 'rows-dropped', message: expect.stringMatching(/^1 of 5 rows .* g \(1\)/) })],
    ]);
    expect(details.data.notes).toEqual(['where kept 3 of the 5 rows.']);
    expect(await estimates(file('y > mean(y) / k'))).toEqual({ value: 24 });
  });

  test.each([
    ['y', /true or false for each row/],
    ['y > 99', /none of the 5 rows/],
    ['log(y - 5) > 0', /NaN/],
    ['shuffle(y) > 2', /chance/],
  ])('%s is refused', async (where, message) =>
    expect((await problemsOfFile(file(where)))[0].message).toMatch(message),
  );
});

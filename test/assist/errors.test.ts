import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { COMMON_FIELDS } from '../../src/core/config/common';
import { readDocument } from '../../src/core/config/document';
import { findMisnamed } from '../../src/core/config/misnamed';
import { loadKeys } from '../../src/core/methods/keys';
import { block, check, EXAMPLES, model } from './support';

describe('each § starts an error, and there is no other', () => {
  test.each([
    ['stray signs', model('a = 2 §** 3', 'b = 1 §& 0', 'c = a + b', 'd = §007')],
    ['an open bracket', model('a ~ normal§(0, 1', 'b = exp(a)', 'c = b §b', 'd = c')],
    ['an open bracket over lines', model('a = §[1, 2,', '     3', 'b = sum(a', '  ) §2')],
    ['an open string', `data: {g: [u, v]}\n${model('a = sum(g == §"u)', 'b = a + §typo')}`],
    ['a bad header and its body', model('for i §1:3 {', '  a = 1 §2', '  b = i', '}', 'c = a + b + i')],
    ['a bad if with an else', model('a = 1', 'if a §= 1 {', '  b = 1', '}', 'else { b = 2 }', 'c = b')],
    ['a missing {', model('a = 1', 'if a > §0', '  b = 1', '} else {', '  b = 2', '}', 'c = b + §typo')],
    ['an operator that swallows a line', model('a = 1 +', 'b §= 2', 'c = a + b')],
    ['braces for a vector', model('a = §{1, 2}', 'b = sum(a)')],
    ['a slip inside a name', model('mid §dle = 1', 'b = middle')],
    ['a misspelt holder of distributions', model('a ~ §mixtur([1], normal(0, 1))', 'b = §cfd(normal(0, 1), a)')],
    ['a broken function', model('function f(x) §x', 'a = f(1)', 'b = §exq(a)')],
    ['names in one line', model('a = §typo + §exq(§other)', 'b = a + §third')],
    ['a misspelt key and a shape', `§drawz: 10\n${model('a = 1', 'b = §a[2]')}`],
    ['a bad value and a name', `seed: §-1\nlevel: §95\n${model('a = §typo')}`],
    ['a misspelt key that defines names', `§constant: {k: 1}\n${model('a = k + §typo')}`],
    ['an unknown key that may define names', `§parameters: {k: 1}\n${model('a = k + §exq(1)')}`],
    ['a misspelt block', `§modle: a = §typo\noutputs: [a]`],
    ['a misspelt method', `method: §mcmcc\nwarmup: 10\n${model('a ~ normal(§typo, 1)')}`],
    ['constants', `constants: {a: §pie, b: 2 * a, c: §1 2}\n${model('x = a + b + c + §typo')}`],
    ['data that is missing', `data: §none.csv\n${model('a = mean(height)', 'b ~ §normel(a, 1)')}`],
    ['outputs', `${model('a = §typo')}outputs: [§aa, a, §other]`],
    ['a key that means nothing here', `method: describe\n§outputs: [a]\ndata: {a: [1]}\nbins: §scot`],
    [
      'three blocks',
      `method: mcmc\n${model('mu ~ normal(0, §typo)')}${block('proposal', 'mu ~ §normal(mu)')}${block('derive', 'a = mu §2', 'b = §exq(a)')}`,
    ],
    [
      'a statistic and its model',
      `method: bootstrap\ndata: {y: [1, 2]}\nstatistic: m = §maen(y)\nmodel: y ~ normal(m, §s)`,
    ],
    ['the keys of a test', `method: test\ntest: ks\ndata: {a: [1, 2]}\nx: §aa\ndistribution: §normel(0, 1)`],
    ['JSON', '{\n  §"drawz": 1,\n  "model": "a = 1 §2\\nb = 1 §3\\nc = §typo"\n}'],
  ])('%s', async (_, marked) => {
    const pieces = marked.split('§');
    const expected = pieces.slice(1).map((__, i) => {
      const lines = pieces
        .slice(0, i + 1)
        .join('')
        .split('\n');
      return `${lines.length}:${lines.at(-1).length + 1}`;
    });
    const problems = await check(pieces.join(''));
    const places = problems.map(({ span }) => `${span.start.line}:${span.start.column}`);
    expect(places, problems.map(({ message }) => message).join('\n')).toEqual(expected);
  });
});

test('no sound file has a name that the wider search would call unknown', async () => {
  const keys = await loadKeys();
  const pages = fs.readdirSync('docs').map((name) => fs.readFileSync(path.join('docs', name), 'utf8'));
  const fenced = (language) =>
    pages.flatMap((page) =>
      [...page.matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, 'gm'))].map(([, text]) => text),
    );
  for (const text of [...EXAMPLES, ...fenced('yaml'), ...fenced('aleator').map((code) => model(...code.split('\n')))]) {
    const { entries } = readDocument(text);
    const valueOf = (key) => entries.find((entry) => entry.key === key)?.value;
    const table = valueOf('data') && COMMON_FIELDS.data.read(valueOf('data'), 'data').value;
    const columns = table ? table.columns?.map(({ name }) => name) : [];
    expect(findMisnamed(entries, keys.get(valueOf('method')?.text ?? 'simulate'), columns)).toEqual([]);
  }
});

test.each([
  ['constants: {v: zeros(1e9)}', /from 0 to/],
  ['constants: {v: sum(sort(1:1e8))}', /at most 1,000,000/],
  ['where: y > median(sort(1:1e8))', /at most 100,000/],
  ['where: y > sum(cumsum(zeros(1e8)))', /0 to 100,000/],
  ['where: y > sum(identity(1e4) @ identity(1e4))', /0 to 100,000/],
  ['where: y > sum(cbind(1:1e5) @ transpose(cbind(1:1e5)))', /0 to 100,000/],
])('%s is refused without being computed', async (line, message) => {
  const problems = await check(`data: {y: [1, 2]}\n${line}\nmodel: a = sum(y)`);
  expect(problems.map((problem) => problem.message)).toEqual([expect.stringMatching(message)]);
});

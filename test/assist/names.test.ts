import { describe, expect, test } from 'vitest';
import { Analysis } from '../../src/core/assist/analysis';
import { loadKeys } from '../../src/core/methods/keys';
import { runFile } from '../support/run';
import { applied, assistant, at, block, check, COLUMNS, EXAMPLES, model } from './support';

const FILE = 'data: a.csv\n';
const rename = (marked, name) => assistant.rename({ ...at(marked, COLUMNS), name });

describe('rename', () => {
  // Each «name» is one that must change.
  test.each([
    `constants: {«k»: 1, j: 2 * «k»}\nwhere: y > «k»\n${model('a = «k» + k2 # k', 'b = g == "k"')}outputs: [«k», "«k» + 1"]\ntitle: k`,
    `method: mcmc\ninit: [{«mu»: 1}, {"«mu»": 2}]\nmodel: «mu» ~ flat()\nproposal: «mu» ~ normal(«mu», 1)\n${block('derive', 'a = «mu»')}`,
    'method: bootstrap\nstatistic: «mean» = mean(y); v = 1\nvariances: {«mean»: v}\nmodel: y ~ normal(mean = «mean», sd = 1)',
    'method: bootstrap\ndata:\n  «g»: [g, h]\nstrata: «g»\nstatistic: a = sum(«g» == "g")',
    'data: {«a b»: [1]}\nmodel: c = «`a b`»\noutputs: [«a b»]',
    model('«x» = 1', 'function f(x) = x + 1', 'function g(y) = «x» +', '  y * «x»', 'z = f(x = «x»)'),
    model('x = 1', 'function f(«x», y) = «x» + 1', 'function g(x) = f(«x» = x, y = x)', 'z = f(x, 1)'),
    `${model('function «f»(a) = a', 'f = «f»(1)')}outputs: ["«f»(f)"]`,
    `where: sd(y) > 0\n${model('function «sd»(a) = a', 'b = «sd»(1)')}`,
    model('function «beta»(a) = a', 'b ~ beta(«beta»(1), 1)'),
    'method: mcmc\nmodel: &m |\n  «m» ~ flat()\nderive: *m',
    model('for («i» in 1:2) { a = exp(«i»', 'b[«i»] ='),
    '{"model": "a = \\"x\\"\\n«\\u00e4» = 1\\nb = «ä»", "outputs": ["«ä»"]}',
  ])('%j, from any of its places', async (marked) => {
    const text = marked.replace(/[«»]/g, '');
    for (const { index } of marked.matchAll(/«/g)) {
      const offset = marked.slice(0, index).replace(/[«»]/g, '').length;
      expect(applied(text, await assistant.rename({ text, offset, name: 'fresh' }))).toBe(
        marked.replace(/«.*?»/g, 'fresh'),
      );
    }
  });

  test.each([
    ['model: §a = 1; b = 2', 'b', /b is a variable already/],
    ['constants: {k: 1}\nmodel: §a = 1', 'k', /k is a constant already/],
    [`${FILE}model: §a = 1`, 'height', /height is a column already/],
    [`${FILE}model: §height ~ normal(0, 1)`, 'h', /column of a.csv/],
    ['model: §a = 1', 'pi', /built in/],
    ['model: §a = 1; a += 1', 'target', /built in/],
    ['model: §a = 1; a + 1', 'value', /ends a block/],
    ['model: §a = 1', 'for', /word of the language/],
    ['model: §a = 1', 'a b', /starts with a letter/],
    ['model: a = §exp(1)', 'b', /built in/],
    ['model: a ~ normal(0, §sd = 1)', 'b', /built in/],
    ['model: a = §b', 'c', /Nothing in this file defines b/],
    ['§model: a = 1', 'c', /Only a variable/],
    ['model: function §f(a) = a', 'exp', /built in/],
    ['model: function §f(a) = a; function g(a) = a', 'g', /function already/],
    ['model: k = 1; function f(§a) = a * k', 'k', /f uses the name k/],
    ['model: §k = 1; function f(a) = a * k', 'a', /parameter called a/],
  ])('%j to %s is refused', (marked, name, reason) => expect(rename(marked, name)).rejects.toThrow(reason));

  test('is refused while the data cannot be read', () =>
    expect(assistant.rename({ ...at(`${FILE}model: §y ~ normal(0, 1)`), name: 'z' })).rejects.toThrow(
      /cannot be read/,
    ));

  test('of every name in every example leaves it sound, and its figures as they were', async () => {
    const keys = await loadKeys();
    const figures = async (text) =>
      Object.values(
        (await runFile(text, { overrides: { keys: { draws: text.includes('compare') ? '3200' : '500' } } })).result
          .outputs,
      ).map(({ estimate }) => estimate);
    for (const example of EXAMPLES) {
      let text = example;
      const next = () => new Analysis(text, keys).mentions.find(({ sets, name }) => sets && !name.startsWith('new_'));
      for (let found; (found = next());)
        text = applied(text, await assistant.rename({ text, offset: found.start, name: `new_${found.name}` }));
      if (/method: (mcmc|describe)/.test(text)) expect(await check(text)).toEqual([]);
      else expect(await figures(text)).toEqual(await figures(example));
    }
  });
});

test.each([
  'constants: {«k»: 1}\nmodel: a = §k',
  'data:\n  «y»: [1]\nmodel: §y ~ normal(0, 1)',
  model('«a» = 1', 'a += 1', 'a = 3', 'b = §a'),
  model('for i in 1:2 { }', 'for «i» in 1:3 { a = §i }'),
  model('f = §f(1)', 'function «f»(a) = a'),
  model('a = 1', 'function f(«a») = §a'),
  model('function f(«a») = a', 'b = f(§a = 1)'),
  'method: mcmc\ninit: {§mu: 0}\nproposal: mu ~ normal(mu, 1)\nmodel: «mu» ~ flat()',
])('the definition in %j', async (marked) => {
  const { place } = await assistant.definition(at(marked.replace(/[«»]/g, '')));
  const bare = marked.replace('§', '');
  expect(place).toEqual({ start: bare.indexOf('«'), end: bare.indexOf('»') - 1 });
});

test("a file's column and its path lead to the file", async () => {
  expect(await assistant.definition(at(`${FILE}where: §height > 1`, COLUMNS))).toMatchObject({
    path: 'a.csv',
    column: 'height',
  });
  expect(await assistant.definition(at('data: "in/§a.csv"'))).toMatchObject({ path: 'in/a.csv' });
});

test.each([
  ['§draws: 5', /model runs.*100,000/s],
  ['method: mcmc\n§draws: 5', /each chain keeps.*1,000/s],
  ['read: {§skip: 1}', /before the header/],
  ['method: §mcmc', /posterior/],
  ['model: a = §log1p(1)', /accurate near 0/],
  ['model: a ~ normal(0, §sd = 1)', /standard deviation/],
  ['constants: {a: 3, b: [a / 2, 1]}\nmodel: c = §b', /Constant `b` = \[1.5, 1\]$/],
  ['constants: {a: 3}\nmodel: a = §a + 1', /= 3.*another value/s],
  [`${FILE}model: a = §height`, /numbers, 9 rows, 2 missing/],
  ['data: {g: [v, u, v]}\nmodel: a = §g', /text, 3 rows.*"u"` and `"v"/s],
])('the hover at %j', async (marked, words) =>
  expect((await assistant.hover(at(marked, COLUMNS))).markdown.replaceAll('\\', '')).toMatch(words),
);

test("a user's text stays inside its code span", async () => {
  const { markdown } = await assistant.hover(at('data: {g: ["`` [a](b)", "\\n\\n<b>"]}\nmodel: a = §g'));
  expect(markdown.split('\n\n').at(-1)).toBe('Values: `" <b>"` and ``` "`` [a](b)" ```.');
});

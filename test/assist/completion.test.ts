import { describe, expect, test } from 'vitest';
import { FILE_SNIPPETS, statementSnippets } from '../../src/core/assist/completion/snippets';
import { applied, assistant, at, block, check, COLUMNS, model } from './support';

const FILE = 'data: a.csv\n';
const offered = async (marked) =>
  (await assistant.complete(at(marked, COLUMNS)))?.suggestions.map(({ label }) => label) ?? [];

/** A snippet with its placeholders left as they are, and § for the cursor. */
function expand(snippet) {
  const given = new Map([...snippet.matchAll(/\$\{(\d):([^}]*)\}/g)].map(([, number, text]) => [number, text]));
  return snippet.replace(
    /\\(.)|\$\{\d:([^}]*)\}|\$(\d)/g,
    (_, escaped, text, number) => escaped ?? text ?? (number === '0' ? '§' : (given.get(number) ?? '')),
  );
}

async function accept(marked, label) {
  const question = at(marked, COLUMNS);
  const { start, end, suggestions } = await assistant.complete(question);
  return applied(question.text, [
    { start, end, text: expand(suggestions.find((found) => found.label === label).insert) },
  ]);
}

test.each([
  ['method: mcmc\n§\nchains: 2', ['warmup', 'seed'], ['chains', 'method', 'statistic']],
  ['dra§\nmodel: x = 1', ['draws'], ['model', 'warmup', 'bootstrap']],
  ['method: diagnose\n§', ['files'], ['draws', 'data']],
  ['§', ['model', 'method', 'mcmc regression'], []],
  ['read:\n  §', ['delimiter', 'skip'], ['seed']],
  ['read:\n  de§\n  skip: 1', ['delimiter'], ['skip']],
  ['read: {skip: 1, §}', ['decimal'], ['skip']],
  ['{\n  "method": "test",\n  "§"\n}', ['permute'], ['method']],
  ['method: §', ['mcmc', 'simulate'], ['seed']],
  ['method: mcmc\nsampler: n§', ['nuts', 'slice'], []],
  ['method: describe\nbins: §', ['scott'], []],
  [`method: bootstrap\n${FILE}strata: §`, ['group'], ['mean']],
  ['method: describe\ndata: {a: [1], b: [2]}\ncolumns: [a, §]', ['b'], []],
  [`${model('a = 1', 'b = 2')}outputs: [§`, ['a', 'b'], ['for']],
  [`method: mcmc\ninit: {§}\n${model('mu ~ flat()', 'a = 1')}`, ['mu'], ['a']],
  [`method: mcmc\ninit:\n  - §\n${model('mu ~ flat()')}`, ['mu'], []],
  ['method: bootstrap\nstatistic: m = 1; v = 2\nvariances: {m: §}', ['v'], []],
  [
    `constants: {k: 1}\n${FILE}${model('a = 1', 'b = exp(§', 'c = 2')}`,
    ['a', 'k', 'height', 'sqrt', 'pi'],
    ['b', 'c', 'for', 'normal'],
  ],
  [model('for day in 1:3 {', '  §'), ['day', 'for', 'while', 'if', 'function'], []],
  [model('function f(arg) = §', 'later = 1'), ['arg', 'later'], ['f']],
  [model('function f(arg) = 1', 'a = §'), ['f'], ['arg']],
  [`method: mcmc\n${model('mu ~ flat()')}${block('derive', 'a = §')}proposal: step = 1`, ['mu'], ['step']],
  [`method: mcmc\n${model('mu = §')}derive: a = 1`, [], ['a']],
  ['method: bootstrap\nmodel: y ~ normal(§\nstatistic: m = 1', ['m'], []],
  ['constants: {a: 1, b: 2 * §, c: 3}', ['a'], ['b', 'c']],
  [`${FILE}where: §\nmodel: a = 1`, ['height'], ['a']],
  ['model: x ~ §', ['normal'], ['mean', 'x']],
  ['model: x ~ mixture([1, 1], §', ['normal'], ['mean']],
  ['model: x = cdf(§', ['gamma'], ['sqrt']],
  ['method: test\ndistribution: §', ['poisson'], ['sqrt']],
  ['model: x ~ gamma(2, §)', ['rate =', 'scale =', 'size ='], ['shape =']],
  ['model: x ~ normal(p5 = 1, §)', ['p95 ='], ['p5 =', 'sd =']],
  ['model: x ~ normal(0, 1, algorithm = "§")', ['polar', 'inversion'], ['arrivals']],
  [`${FILE}model: a = height[group == "§"]`, ['new'], ['height']],
  ['data: {g: [u, v]}\nmodel: a = g[1] != "§', ['u', 'v'], ['g']],
])('%j offers %j and not %j', async (marked, wanted, unwanted) => {
  const labels = await offered(marked);
  expect(wanted.filter((label) => !labels.includes(label))).toEqual([]);
  expect(unwanted.filter((label) => labels.includes(label))).toEqual([]);
});

test.each([
  'title: no§',
  '# dra§',
  'model: x = 1 # no§',
  model('# a §'),
  'draws: 1§',
  'model: x = 1§',
  'model: x = 1e§',
  model('for i§'),
  model('function f(a§'),
  'constants:\n  a§',
  'data: {a: [1, §]}',
])('%j offers nothing', async (marked) => expect(await offered(marked)).toEqual([]));

test.each([
  ['mo§', 'model', 'model: |\n  §'],
  ['dra§wz: 5', 'draws', 'draws: 5'],
  ['{"dr§" "seed": 1}', 'draws', '{"draws": §, "seed": 1}'],
  ['{"seed": 1, §}', 'model', '{"seed": 1, "model": "§"}'],
  ['{"method": §}', 'mcmc', '{"method": "mcmc"}'],
  ['read: {decimal: §}', ',', 'read: {decimal: ","}'],
  ['model: x ~ no§', 'normal', 'model: x ~ normal(§)'],
  ['model: x ~ no§(0, 1)', 'normal', 'model: x ~ normal(0, 1)'],
  [`${FILE}model: a = ne§`, 'net price', `${FILE}model: a = \`net price\``],
  [`${FILE}model: a = sum(\`ne§)`, 'net price', `${FILE}model: a = sum(\`net price\`)`],
  [`${FILE}where: ne§`, 'net price', `${FILE}where: '\`net price\`§'`],
  [`${FILE}where: group == "§"`, 'o"ld', `${FILE}where: group == 'o"ld'`],
  [`${FILE}where: group == §`, '[a](b) $1', `${FILE}where: group == "[a](b) $1"`],
  ['{"data": "a.csv", "where": "group == \\"n§\\""}', 'new', '{"data": "a.csv", "where": "group == \\"new\\""}'],
  ['{"model": "a = 1\\nwh§"}', 'while', '{"model": "a = 1\\nwhile test { § }"}'],
])('%j with %j becomes %j', async (marked, label, result) => expect(await accept(marked, label)).toBe(result));

test.each([
  ['data: §', '', ''],
  ['data: ../in/a§b.csv', '../in/', 'ab.csv'],
  ['{"method": "diagnose", "files": ["out/§"]}', 'out/', ''],
])('%j lists a folder', async (marked, folder, replaced) => {
  const { listing, start, end } = await assistant.complete(at(marked));
  expect([listing.folder, at(marked).text.slice(start, end)]).toEqual([folder, replaced]);
});

test('of thousands of names, those that match are sent', async () => {
  const { suggestions, isIncomplete } = await assistant.complete(
    at(model(...Array.from({ length: 2000 }, (_, i) => `v${i} = 1`), 'a = v1999§')),
  );
  expect([suggestions.map(({ label }) => label), isIncomplete]).toEqual([['v1999'], true]);
});

describe('a snippet is sound', () => {
  test.each(FILE_SNIPPETS.filter(({ label }) => label !== 'diagnose'))('$label', async ({ insert }) => {
    const text = expand(insert).replace('§', '').replace('data.csv', '{x: [1, 2, 3], y: [2, 1, 4], group: [a, b, a]}');
    expect(await check(text)).toEqual([]);
  });

  test.each(['literal', 'double'].flatMap((style) => statementSnippets({ style })))('$insert', async ({ insert }) => {
    const code = expand(insert)
      .replace(/(?<=[=(] ?)§/, '1')
      .replace('§', '');
    expect(await check(`constants: {n: 2, test: 0}\n${model('a = 1', ...code.split('\n'))}`)).toEqual([]);
  });
});

test.each([
  ['model: x ~ normal(§', 'normal(«mean», sd)'],
  ['model: x ~ normal(0, §\nseed: 1', 'normal(mean, «sd»)'],
  ['model: x ~ normal(sd = 1, §)', 'normal(«mean», sd)'],
  ['model: x ~ normal([1, §], 1)', 'normal(«mean», sd)'],
  ['model: x ~ normal(max(1, 2), (1 + §', 'normal(mean, «sd»)'],
  ['model: x ~ normal(0, 1, lower = §)', 'normal(mean, sd, «lower =»)'],
  ['model: x ~ gamma(2, scale = §)', 'gamma(shape, «scale =»)'],
  ['model: x ~ mixture([1, 1], normal(0, 1), §', 'mixture(weights, «d1, d2, …»)'],
  ['model: x = quantile(normal(0, 1), §', 'quantile(d, «p»)'],
  ['model: x = round(1, §', 'round(x, «digits»)'],
  [model('function f(a, b) = a', 'x = f(1,', '      §'), 'f(a, «b»)'],
  ['{"model": "a = \\"x\\"\\nb = atan2(1, §"}', 'atan2(y, «x»)'],
  ['model: x = exp(1)§', undefined],
  [model('a = exp(1', 'b = §'), undefined],
])('the signature at %j is %s', async (marked, expected) => {
  const help = await assistant.signature(at(marked));
  const { label, parameters, active } = help?.signatures[help.active] ?? {};
  const [start, end] = parameters?.[active].place ?? [];
  expect(label && `${label.slice(0, start)}«${label.slice(start, end)}»${label.slice(end)}`).toBe(expected);
});

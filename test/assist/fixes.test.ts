import { expect, test } from 'vitest';
import { lineAfter, lineOfFinding } from '../../src/extension/finding-lines';
import { remediesFor } from '../../src/extension/remedies';
import { runFile, warningsOf } from '../support/run';
import { applied, assistant, check, model } from './support';

const DATA = 'data: {net price: [1, 2, 3], group: [left, right, left]}\n';

// «typed|meant»
test.each([
  'model: sigma = 1; a = «sigam|sigma»',
  'model: a = «sqr|sqrt»(2) + «ln|log»(2)',
  'model: a ~ «gaussian|normal»(0, «sdd|sd» = 1)',
  'model: a ~ normal(0, 1, algorithm = "«polr|polar»")',
  '«drawz|draws»: 5\nmodel: a = 1',
  'method: «mcmcc|mcmc»\n«burnin|warmup»: 5\nsampler: "«nut|nuts»"\nmodel: a ~ flat()\ninit: {«aa|a»: 1}',
  `${DATA}method: bootstrap\nstrata: «grop|group»\nstatistic: mean(«netprice|\`net price\`»)`,
  `${DATA}where: «netprice > 1|"\`net price\` > 1"»\nmodel: a = 1`,
  `${DATA}model: a = sum(group == '«lefft|left»')`,
  'model: total = 1\noutputs: ["«totl|total»"]',
  model('a «<-|=» 2«**|^»3', 'b = a«&| and »a'),
  '{\r\n\t"«drawz|draws»": 5, "data": {"g": ["left", "right"]},\r\n\t"model": "a = 1\\nb = sum(g == \\"«lefft|left»\\")"\r\n}',
])('%j is mended', async (marked) => {
  let text = marked.replace(/«(.*?)\|.*?»/g, '$1');
  const offsetOf = ({ line, column }) =>
    text.split('\n', line - 1).reduce((sum, { length }) => sum + length + 1, column - 1);
  for (let turn = 0, problem; turn < 5 && ([problem] = await check(text)).length > 0; turn++) {
    const range = { start: offsetOf(problem.span.start), end: offsetOf(problem.span.end) };
    expect(problem.meant, problem.message).toBeDefined();
    text = applied(text, [await assistant.respell({ text, range, meant: problem.meant })]);
  }
  expect([text, await check(text)]).toEqual([marked.replace(/«.*?\|(.*?)»/g, '$1'), []]);
});

const raised = async (text, raise) => {
  const found = await assistant.raise({ text, ran: text, ...raise });
  return found && applied(text, [found.edit]);
};

test.each([
  ['draws: 2 * 1_000  # few\nmodel: a = 1', 'draws: 20000  # few\nmodel: a = 1'],
  ['# note\nmodel: a = 1', '# note\ndraws: 1e6\nmodel: a = 1'],
  ['method: bootstrap # how\r\nstatistic: a', 'method: bootstrap # how\r\ndraws: 1e5\r\nstatistic: a'],
  ['{\n\t"model": "a = 1"\n}', '{\n\t"draws": 1e6,\n\t"model": "a = 1"\n}'],
  ['{"draws":"1e3"}', '{"draws": 10000}'],
  ['method: diagnose', undefined],
])('ten times the draws of %j', async (text, result) =>
  expect(await raised(text, { key: 'draws', factor: 10 })).toBe(result),
);

test('a warm-up is lengthened once, and only where there is one', async () => {
  const ran = 'method: mcmc\ndraws: 50\nmodel: a ~ flat()';
  const warmup = remediesFor({ code: 'rhat-high' }, ran).find(({ key }) => key === 'warmup');
  const longer = await raised(ran, warmup);
  expect(longer).toBe('method: mcmc\ndraws: 50\nwarmup: 4000\nmodel: a ~ flat()');
  expect(await raised(longer, warmup)).toBeUndefined();
  expect(await raised('model: a = 1', { key: 'warmup', factor: 4 })).toBeUndefined();
});

test.each([
  ['rare-event', 'draws: 1000\nmodel: a ~ bernoulli(0.008)'],
  ['ess-low', 'method: mcmc\nsampler: metropolis\ndraws: 300\nmodel: a ~ normal(0, 1)'],
])('%s is mended by as many draws as its message asks for', async (code, text) => {
  const { result, moreDraws } = await runFile(text);
  const position = result.findings.findIndex((finding) => finding.code === code);
  const finding = result.findings[position];
  expect(Object.keys(finding)).not.toContain('moreDraws');
  const [remedy] = remediesFor(finding, text, moreDraws[position]);
  const { count, edit } = await assistant.raise({ text, ...remedy });
  expect(finding.message.replace(/(?<=\d)[,_]/g, '')).toMatch(new RegExp(`About ${count} draws|draws: ${count}\\b`));
  expect(warningsOf((await runFile(applied(text, [edit]))).result)).not.toContain(code);
});

test.each([
  ['ess-low', 'method: mcmc\nmodel: |\n  draws: 1\ndraws: 5', 3],
  ['divergences', '{\n  "method": "mcmc",\n  "model": ""\n}', 2],
  ['rhat-high', 'method: diagnose\r\nfiles: a.csv', 1],
  ['other', 'title: a\nmodel: b', 0],
])('%s with no line is shown in %j on line %d', (code, text, line) => expect(lineOfFinding({ code }, text)).toBe(line));

test.each([
  ['a line is added above', [2, 4, 2, 4], '\n', 6],
  ['it is pushed down', [5, 0, 5, 0], 'a\n', 6],
  ['the line above is removed', [4, 0, 5, 0], '', 4],
  ['it is edited', [5, 3, 5, 6], 'a\nb', 5],
  ['a later line is', [6, 0, 8, 0], '', 5],
  ['it is removed', [5, 0, 6, 0], '', undefined],
])('a finding follows its line when %s', (_, [a, b, c, d], text, line) =>
  expect(lineAfter(5, { range: { start: { line: a, character: b }, end: { line: c, character: d } }, text })).toBe(
    line,
  ),
);

import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { readExamples } from '../../scripts/lib/workbench.mjs';
import { describeStarter } from '../../src/extension/starters';
import { TEMPLATES } from '../../src/extension/templates';
import { runFile } from '../support/run';

// A 90% range of 40 to 90 has the median 60, and 90 lies 1.6449 standard deviations above it on the log scale.
const materials = 60 * Math.exp((Math.log(90 / 60) / 1.644853627) ** 2 / 2);
const KNOWN_MEANS = {
  simulation: ['y', 1],
  probability: ['at_least_15', 20 / 216],
  'uncertain-total': ['total', (80 + 4 * 100 + 150) / 6 + materials + 30 * 0.2],
  'random-walk': ['path[20]', 20 * 0.1],
  conditional: ['ill', (0.01 * 0.95) / (0.01 * 0.95 + 0.99 * 0.05)],
  'power-study': ['difference', 0.5],
  sweep: ['variance (n = 5)', 4 / 5],
  integral: ['integral', 0.5],
  density: ['x', 3],
  // pgamma(40, 10, lower.tail = FALSE)
  'rare-event': ['overrun', 3.925932e-9],
  describe: ['height', 300 / 12],
  bootstrap: ['average', 424 / 32],
  // sum(combn(score, 6, sum) >= sum(score[1:6])) is 10 in R.
  test: ['p_value', (2 * 10) / 924],
  posterior: ['rate', (2 + 50) / (0.5 + 10)],
  markov: ['broken', 1 / 7],
  // Sold at twice its cost, the best stock is the median demand.
  optimum: ['stock', 100],
  fit: ['rate', 42 / 20],
};

test('the template of a generator gives its published first number, with no warning', async () => {
  const { details, findings } = (await runFile(TEMPLATES.find(({ stem }) => stem === 'generator').text)).result;
  expect([details.first[0], findings]).toEqual([3499211612 / 2 ** 32, []]);
});

test.each(TEMPLATES.filter(({ stem }) => stem !== 'generator'))(
  'the template $stem gives its known mean, with no warning',
  async ({ stem, text }) => {
    const { outputs, findings } = (await runFile(text)).result;
    const [name, mean] = KNOWN_MEANS[stem];
    expect(Math.abs(outputs[name].estimate - mean)).toBeLessThan(4 * outputs[name].mcse + 1e-12);
    expect(findings.filter(({ severity }) => severity !== 'info')).toEqual([]);
  },
);

test('every template and example is listed by its title, with its first line as what it teaches', () => {
  const examples = Object.entries(readExamples()).map(([name, text]) => describeStarter(name, text));
  for (const { label, detail, text } of [...TEMPLATES, ...examples]) {
    expect(label).toBe(parse(text).title);
    expect(`# ${detail}`).toBe(text.split('\n')[0]);
  }
});

test('a title may be quoted or absent', () => {
  expect(describeStarter('a', 'title: "Risk: a study"\n').label).toBe('Risk: a study');
  expect(describeStarter('a', 'model: x = 1\n')).toMatchObject({ label: 'a', detail: undefined });
});

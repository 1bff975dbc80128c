import { describe, expect, test } from 'vitest';
import { readTable } from '../../src/core/data/read';
import { previewTable } from '../../src/core/preview/columns';
import { formatOutput } from '../../src/core/result/format';
import { fileOf, fileWith, runFile, warningsOf } from '../support/run';
import { fly } from './support';

const SQUARE = 'x ~ normal(1, 2)\ny = x^2';
const rowOf = ({ rows }, name) => rows.find((row) => row.name === name);

describe('the ladder', () => {
  test('a quick file is seen whole, once, with the figures that Run gives', async () => {
    const text = fileOf(SQUARE, { seed: 7 });
    const { previews } = await fly(text);
    const { estimate, mcse } = formatOutput((await runFile(text)).result.outputs.y);
    expect(previews.map(({ extent }) => extent)).toEqual(['100,000 draws, the whole run']);
    expect(rowOf(previews[0], 'y')).toMatchObject({ value: estimate, error: { text: mcse } });
  });

  test('a slower one shows early figures, and takes no rung that would overrun the budget', async () => {
    const { previews, clock } = await fly(fileOf(SQUARE, { draws: 1e9 }), { msPerDraw: 0.02 });
    expect(previews.map(({ extent }) => extent)).toEqual(['1,000', '10,000'].map((n) => `${n} of 1,000,000,000 draws`));
    expect(clock).toBeLessThan(1000);
    const { value, error } = rowOf(previews[1], 'y');
    expect(Number(error.text)).toBeCloseTo(Math.sqrt(48 / 1e4), 2);
    expect(Math.abs(value - 5)).toBeLessThan(4 * error.text);
  });

  test('a very slow one stops at the budget, with the draws that it has', async () => {
    const { previews } = await fly(fileOf(SQUARE), { msPerDraw: 10 });
    expect(previews.map(({ extent }) => extent)).toEqual(['16 of 100,000 draws', '112 of 100,000 draws']);
    expect(previews.flatMap(({ findings }) => findings)).toEqual([]);
  });

  test('nothing more is told after a cancel', async () => {
    const controller = new AbortController();
    const options = {
      msPerDraw: 0.02,
      signal: controller.signal,
      onNews: ({ preview }) => preview && controller.abort(),
    };
    expect(await fly(fileOf(SQUARE), options)).toMatchObject({ previews: [{}], hints: undefined });
  });

  test('chains show R-hat and ESS, and say that they were cut short', async () => {
    const text = fileOf('mu ~ normal(0, 1)\ny ~ normal(mu, 1)', { method: 'mcmc', data: { y: [1, 2, 3] } });
    const { preview } = await fly(text, { msPerDraw: 0.3 });
    const { value, error, facts } = rowOf(preview, 'mu');
    expect(preview.extent).toBe('4 chains × 100 of 1,000 draws');
    expect(Math.abs(value - 6 / 4)).toBeLessThan(4 * error.text);
    expect(facts.map(({ text }) => text.split(' ')[0])).toEqual(['sd', 'R-hat', 'ESS']);
  });

  test('a bootstrap shows its standard error, and a test its null distribution with what was observed', async () => {
    const x = Array.from({ length: 40 }, (_, i) => i + 1);
    const [mean] = (await fly(fileWith({ method: 'bootstrap', data: { x }, statistic: 'mean(x)' }))).preview.rows;
    expect(Number(mean.value)).toBe(20.5);
    expect(Number(mean.error.text)).toBeCloseTo(Math.sqrt((40 ** 2 - 1) / 12 / 40), 1);
    const data = { x: [1, 2, 3, 4, 5, 6], g: [0, 0, 0, 1, 1, 1] };
    const keys = { method: 'test', test: 'permutation', data, statistic: 'dot(x, g)', permute: 'g' };
    const [p] = (await fly(fileWith(keys))).preview.rows;
    expect([Number(p.value), p.error]).toEqual([2 / 20, undefined]);
    expect(p.marker).toBeGreaterThan(0.9);
  });

  test('a long vector leaves room for the other outputs', async () => {
    const { preview } = await fly(fileOf('x ~ normal(0, 1, size = 300)\ntop = max(x)', { draws: 1000 }));
    expect(preview.rows.at(-1).name).toBe('top');
    expect(preview.rows.length + preview.omitted).toBe(301);
  });

  test('a histogram has a bar for each whole number, in proportion to its probability', async () => {
    const { thumbnail } = (await fly(fileOf('k ~ binomial(3, 0.5)'))).preview.rows[0];
    expect(thumbnail).toMatchObject({ kind: 'values', low: 0, high: 3 });
    const total = thumbnail.heights.reduce((sum, height) => sum + height);
    expect(thumbnail.heights.map((height) => Math.round((40 * height) / total))).toEqual([5, 15, 15, 5]);
  });
});

describe('alarms', () => {
  const SHORT = { msPerDraw: 0.5 };

  test.each([
    ['a rare event', fileOf('hit ~ bernoulli(0.002)'), /the rare values of hit/],
    ['a skewed output', fileOf('x ~ lognormal(0, 1.5)', { draws: 1e6 }), /of x/],
    ['a random walk', fileOf('x ~ normal(0, 1)', { method: 'mcmc', sampler: 'metropolis', draws: 5000 }), /chains mix/],
  ])('%s that is sound at full length raises none, but is not passed for sound', async (_, text, doubt) => {
    expect(warningsOf((await runFile(text)).result)).toEqual([]);
    const { preview } = await fly(text, SHORT);
    expect(preview.findings).toEqual([]);
    expect(preview.notes[0]).toMatch(doubt);
    expect(preview.rows[0].facts.filter(({ isBad }) => isBad)).toEqual([]);
  });

  test('a healthy preview has no note', async () => {
    expect((await fly(fileOf(SQUARE), SHORT)).preview).toMatchObject({ findings: [], notes: [] });
  });

  test.each([
    ['non-finite', fileOf('x ~ normal(0, 1)\ny = log(x)'), SHORT, 3],
    ['heavy-tail', fileOf('x ~ cauchy(0, 1)', { draws: 1e9 }), { msPerDraw: 0.005 }, 2],
    ['rare-event', fileOf('hit ~ bernoulli(0.00002)'), {}, 2],
  ])('%s stands where more draws are not the answer, or are not coming', async (code, text, options, line) => {
    expect((await fly(text, options)).preview.findings).toMatchObject([{ code, line }]);
  });

  test('a rare condition is an error only for the whole run', async () => {
    const text = fileOf('x ~ normal(0, 1)\ncondition(x > 3.9)', { seed: 2 });
    expect(await fly(text, SHORT)).toMatchObject({ previews: [], hindrance: { line: 3 } });
    expect(Number((await fly(text)).preview.rows[0].value)).toBeGreaterThan(3.9);
    await expect(fly(text.replace('3.9', '9'))).rejects.toThrow(/held in none of the 100,000 draws/);
  });

  test('a fault that only running finds is refused, with its place', async () => {
    await expect(fly(fileOf('i ~ discrete_uniform(1, 3)\ny = [1, 2][i]'))).rejects.toMatchObject({
      problems: [{ span: { start: { line: 3 } } }],
    });
  });
});

test('a data file shows its columns, their types, missing counts and histograms', async () => {
  const text = 'n,weight,shop,open\n1,0.5,a,true\n2,,b,false\n2,2.25,a,true\n4,NA,,true\n';
  const { rows, extent } = previewTable(await readTable(Buffer.from(text), 'shops.csv', {}));
  expect(extent).toBe('4 rows × 4 columns · CSV');
  expect(rows.map(({ name, value, facts }) => [name, value, ...facts.map((fact) => fact.text)])).toEqual([
    ['n', 'whole number', '0 missing', '1 to 4'],
    ['weight', 'number', '2 missing', '0.5 to 2.25'],
    ['shop', 'text', '1 missing', 'a, b'],
    ['open', 'logical', '0 missing', 'true, false'],
  ]);
  expect([0, 2, 3].map((i) => rows[i].thumbnail.heights)).toEqual([
    [1, 2, 0, 1],
    [2, 1],
    [3, 1],
  ]);
});

// The figures for deliveries.csv are R's, from the function that each row's label names.
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { planBootstrap } from '../../src/extension/data/bootstrap';
import { planComparison } from '../../src/extension/data/compare';
import { planFit } from '../../src/extension/data/fit';
import { planTest } from '../../src/extension/data/hypotheses';
import { sourceForFile, sourceForSelection, summaryOf } from '../../src/extension/data/recipes';
import { ROOT, workspace } from '../support/built';
import { expectClose } from '../support/close';
import { interview, runSource } from './interview';

const DELIVERIES = path.join(ROOT, 'examples', 'deliveries.csv');
const { folder, write } = workspace();
let written = 0;
const csv = (...lines) => path.join(folder, write(`${++written}.csv`, lines.join('\n')));
const labels = (choices) => choices.map(({ label }) => label);

test('Fit ranks the families, or fits a mixture, and refuses a file without numbers', async () => {
  const { details } = await interview(planFit, DELIVERIES, 'hours', 'The best distribution');
  // logLik(lm(hours ~ 1))
  const normal = details.ranking.find(({ distribution }) => distribution === 'normal');
  expectClose(normal.log_likelihood, -30 * (Math.log(2 * Math.PI * 7.892850766379596 ** 2 * (59 / 60)) + 1), 1e-9);
  expect((await interview(planFit, DELIVERIES, 'km', 'A mixture of normals')).details.components).toBe(2);
  await expect(interview(planFit, csv('town', 'a', 'b'))).rejects.toThrow('needs a column of numbers');
});

describe('Bootstrap', () => {
  test.each([
    [['Mean', 'hours'], 'Mean of hours', 18.805],
    [['Median', 'hours'], 'Median of hours', 17.55],
    [['Standard deviation', 'hours'], 'Standard deviation of hours', 7.892850766379596],
    [['20% trimmed mean', 'hours'], '20% trimmed mean of hours', 17.90277777777778],
    [['Quantile', 'hours', '90%'], '90% quantile of hours', 29.43],
    [['Proportion', 'damaged', 'true'], 'Proportion of rows in which damaged is true', 19 / 60],
    [['Proportion', 'carrier', 'south'], 'Proportion of rows in which carrier is south', 0.5],
    [['Correlation'], 'Correlation of km and hours', 0.5775070343509129],
    [['Slope', 'hours'], 'Slope of hours on km', 0.0851214153826936],
    [['Ratio of means', 'hours'], 'Ratio of mean hours to mean km', 0.1508220826092768],
    [['Your own expression', 'max(km) - min(km)'], 'max(km) - min(km)', 239 - 39],
  ])('%j', async (answers, title, truth) => {
    const result = await interview(planBootstrap, DELIVERIES, ...answers);
    expect(result.title).toBe(title);
    expectClose(
      Object.values(result.outputs).map(({ estimate }) => estimate),
      [truth],
    );
  });

  test('the mean has a studentized interval, even among columns named mean and variance', async () => {
    const rows = Array.from({ length: 200 }, (_, i) => `${(i * 37) % 200},${i % 7}`);
    const { outputs } = await interview(planBootstrap, csv('mean,variance', ...rows), 'Mean', 'mean');
    // t.test(0:199)$conf.int
    const [low, high] = outputs.mean_.intervals.studentized;
    expect(Math.max(Math.abs(low - 91.43), Math.abs(high - 107.57))).toBeLessThan(0.5);
  });

  test('a bad share or expression is objected to, and can be mended', async () => {
    const quantile = await interview(planBootstrap, DELIVERIES, 'Quantile', 'hours', '90', '', '0', '0,5');
    expect(quantile.asked.slice(2)).toEqual(Array(3).fill(expect.stringContaining('between 0 and 1')));
    expectClose(quantile.outputs.quantile.estimate, 17.55);
    const own = await interview(planBootstrap, DELIVERIES, 'Your own expression', 'mean(huors)');
    expect(own.asked[1]).toMatch(/huors.*hours/);
  });

  test('counters, IDs and constants come last, and each column tells of its gaps', async () => {
    const rows = [7, 3, 'NA', 9, 4.5].map((x, i) => `${i + 1},${900 - 7 * i},5,${x}`);
    const { asked } = await interview(planBootstrap, csv('n,patientId,batch,dose', ...rows), 'Mean');
    expect(labels(asked[1])).toEqual(['dose', 'batch', 'n', 'patientId']);
    expect(asked[1][0].description).toContain('1 missing');
  });

  test('only what suits the file is offered, and its one column is not asked for', async () => {
    const { asked, outputs } = await interview(planBootstrap, csv('x', 1.5, 2, 7), 'Median');
    expect(asked.map(labels)).toEqual([
      ['Mean', 'Median', 'Standard deviation', '20% trimmed mean', 'Quantile', 'Your own expression'],
    ]);
    expect(outputs.median.estimate).toBe(2);
  });
});

describe('Compare groups', () => {
  const compare = (how) => interview(planComparison, DELIVERIES, 'hours', 'carrier', how);

  test.each([
    ['Difference in means', -4.35],
    ['Difference in medians', -4.95],
    ['Any difference in distribution', 11 / 30],
  ])('%s', async (how, statistic) => expectClose((await compare(how)).details.statistic, statistic));

  test('the interval resamples within each group', async () => {
    const { title, outputs, details } = await compare('Interval for the difference in means');
    expect([title, details.scheme]).toEqual(['Difference in mean hours by carrier: north − south', 'stratified']);
    expectClose(outputs.difference.estimate, -4.35);
  });

  test('two groups among three are compared by their own rows alone', async () => {
    const groups = { a: [0.7, 0.1, 0.4, 0.2], b: [0.6, 0.9, 0.3, 0.8], c: [50, -70, 90] };
    const file = csv('g,y', ...Object.entries(groups).flatMap(([g, ys]) => ys.map((y) => `${g},${y}`)));
    const { details, draws } = await interview(planComparison, file, 'a', 'b', 'Difference in means');
    // Of the 70 ways to split the eight values, 7 give a so low a sum.
    expect([details.exact, draws]).toEqual([true, 70]);
    expectClose(details.p_value, 14 / 70);
  });

  test('groups may be coded as numbers', async () => {
    const file = csv('arm,y', '0,1.5', '1,4.5', '0,2.5', '1,7.5');
    const { details } = await interview(planComparison, file, 'Difference in means');
    expect(details.statistic).toBe(6 - 2);
  });

  test('names and labels may hold quotes, markup and the marks of YAML', async () => {
    const header = '<img src=x onerror=alert(1)>,"for: #[a], {b}"';
    const file = csv(header, '1.5,"6"" nail"', '2.5,"6"" nail"', "7,o'clock # x", "9,o'clock # x", '4,other');
    for (const [how, statistic] of [
      ['Difference in means', -6],
      ['Any difference in distribution', 1],
    ]) {
      const { details } = await interview(planComparison, file, '6" nail', "o'clock # x", how);
      expect(details.statistic).toBe(statistic);
    }
  });

  test('a label that no string can hold is refused by name', async () => {
    const file = csv('y,height', '1.5,"5\'6"""', '2.5,"5\'6"""', '7,tall', '9,tall');
    await expect(interview(planComparison, file)).rejects.toThrow(/5'6" of height holds both kinds of quote/);
  });
});

describe('Test', () => {
  test.each([
    [['Rank correlation'], 0.5196820857938018],
    [['Independence'], 6.238767650834403],
    [['Equal shares', 'damaged'], 8.066666666666666],
    [['Normality', 'hours'], 0.1173272242243832],
    [['Another distribution', 'Lognormal', 'hours'], 0.0714685226975499],
    [['Another distribution', 'Exponential', 'hours'], 0.3228499429118182],
    [['Another distribution', 'Gamma', 'hours'], 0.0621199458163961],
    [['Another distribution', 'Poisson', 'km'], 0.4074180613579365],
  ])('%j', async (answers, statistic) => {
    const { details, findings } = await interview(planTest, DELIVERIES, ...answers);
    expectClose(details.statistic, statistic, 1e-9);
    expect(findings.filter(({ severity }) => severity !== 'info')).toEqual([]);
  });

  test('five differences of one sign are 2 of the 32 signings', async () => {
    const { details } = await interview(planTest, csv('weight gain', 1.2, 0.4, 2, 0.7, 3), 'Paired differences');
    expectClose(details.p_value, 2 / 32);
  });
});

test.each([
  [planBootstrap, /Bootstrap needs a column of numbers/],
  [planComparison, /needs a column of numbers, and another that names the group/],
  [planTest, /Test needs a column of numbers/],
])('a file of names alone is told what it lacks', (plan, message) =>
  expect(interview(plan, csv('name,town', 'Ada,Leeds', 'Bo,York', 'Cy,Hull'))).rejects.toThrow(message),
);

test('Describe asks nothing', async () => {
  const { title, outputs } = await runSource(sourceForFile(DELIVERIES, summaryOf(DELIVERIES)));
  expect(title).toBe('Summary of deliveries.csv');
  expectClose(outputs.hours.estimate, 18.805);
});

test('the pieces of a selection become one column, with every digit and gap', async () => {
  const source = sourceForSelection(['1e-7 NA', '-3e21', '0.30000000000000004'], 'notes.md');
  const { n, missing, min, max, quantiles } = (await runSource(source)).outputs.selection;
  expect([n, missing, min, quantiles['0.5'], max]).toEqual([3, 1, -3e21, 1e-7, 0.30000000000000004]);
  expect(() => sourceForSelection(['1 two 3'], 'notes.md')).toThrow(/two.*not a number/);
  expect(() => sourceForSelection(['1 '.repeat(2e5)], 'notes.md')).toThrow(/Save it as a data file/);
});

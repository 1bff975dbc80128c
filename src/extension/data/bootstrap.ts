// The questions of "Bootstrap".
import { quoteName } from '../../core/language/syntax';
import { formatNumber, formatPercent } from '../../core/result/format';
import { refuse } from '../../core/result/problem';
import type { ColumnOutline } from '../../core/result/run';
import {
  amountsOf,
  categoriesOf,
  chooseColumn,
  choosePair,
  chooseValue,
  rowsWith,
  unusedName,
  without,
} from './columns';
import { followOffer, type Interview, type Offer, type Recipe } from './interview';

const TRIM = 0.2;

const recipeFor = (interview: Interview, title: string, output: string, formula: string): Recipe => ({
  title,
  method: 'bootstrap',
  statistic: `${unusedName(output, interview)} = ${formula}`,
});

const hasAmounts = (least: number) => (interview: Interview) => amountsOf(interview).length >= least;

const chooseAmount = (interview: Interview): Promise<ColumnOutline> =>
  chooseColumn(interview, 'Choose a column of numbers', amountsOf(interview));

function summaryOffer(label: string, description: string, name: string, ...rest: number[]): Offer {
  const plan: Offer['plan'] = async (interview) => {
    const column = (await chooseAmount(interview)).name;
    return recipeFor(interview, `${label} of ${column}`, name, `${name}(${[quoteName(column), ...rest].join(', ')})`);
  };
  return { label, description, suits: hasAmounts(1), plan };
}

/** The variance of the mean gives it a studentized interval, unless the column is constant. */
async function planMean(interview: Interview): Promise<Recipe> {
  const { name, distinct } = await chooseAmount(interview);
  const x = quoteName(name);
  const recipe = recipeFor(interview, `Mean of ${name}`, 'mean', `mean(${x})`);
  if (distinct < 2) return recipe;
  const [mean, variance] = ['mean', 'variance'].map((output) => unusedName(output, interview));
  const statistic = `${recipe.statistic}\n${variance} = var(${x}) / length(${x})\n`;
  return { ...recipe, statistic, variances: { [mean]: variance }, outputs: [mean] };
}

/** From 0.9, 0,9 or 90%. */
function readShare(text: string): number {
  const [, digits, percent] = /^\s*([\d.,]+)\s*(%?)\s*$/.exec(text) ?? [];
  return Number(`${digits?.replace(',', '.')}${percent ? 'e-2' : ''}`);
}

async function planQuantile(interview: Interview): Promise<Recipe> {
  const { name } = await chooseAmount(interview);
  const objection = (text: string): string | undefined =>
    readShare(text) > 0 && readShare(text) < 1 ? undefined : 'Give a number between 0 and 1, such as 0.9 or 90%.';
  const prompt = `The share of ${name} that lies below the quantile`;
  const share = readShare(await interview.write({ prompt, value: '0.9', objection }));
  const title = `${formatNumber(100 * share, 12)}% quantile of ${name}`;
  return recipeFor(interview, title, 'quantile', `quantile(${quoteName(name)}, ${share})`);
}

async function planProportion(interview: Interview): Promise<Recipe> {
  const column = await chooseColumn(interview, 'Choose a column of categories', categoriesOf(interview));
  const value = await chooseValue(interview, `Choose the value of ${column.name} to count`, column);
  const title = `Proportion of rows in which ${column.name} is ${value}`;
  return recipeFor(interview, title, 'proportion', `mean(${rowsWith(column, value)})`);
}

async function planCorrelation(interview: Interview): Promise<Recipe> {
  const [x, y] = (await choosePair(interview, amountsOf(interview))).map(({ name }) => name);
  return recipeFor(interview, `Correlation of ${x} and ${y}`, 'correlation', `cor(${quoteName(x)}, ${quoteName(y)})`);
}

async function chooseInOrder(interview: Interview, firstRole: string, secondRole: string): Promise<string[]> {
  const amounts = amountsOf(interview);
  const first = await chooseColumn(interview, `Choose ${firstRole}`, amounts);
  return [first.name, (await chooseColumn(interview, `Choose ${secondRole}`, without(amounts, first))).name];
}

async function planSlope(interview: Interview): Promise<Recipe> {
  const [y, x] = await chooseInOrder(interview, 'the response, y', 'the predictor, x');
  const formula = `cov(${quoteName(x)}, ${quoteName(y)}) / var(${quoteName(x)})`;
  return recipeFor(interview, `Slope of ${y} on ${x}`, 'slope', formula);
}

async function planRatio(interview: Interview): Promise<Recipe> {
  const [top, bottom] = await chooseInOrder(interview, 'the numerator', 'the denominator');
  const formula = `mean(${quoteName(top)}) / mean(${quoteName(bottom)})`;
  return recipeFor(interview, `Ratio of mean ${top} to mean ${bottom}`, 'ratio', formula);
}

async function planOwn(interview: Interview): Promise<Recipe> {
  const recipeOf = (text: string): Recipe => ({ title: text.trim(), method: 'bootstrap', statistic: text.trim() });
  const names = interview.columns.map(({ name }) => quoteName(name));
  const example = amountsOf(interview).at(0);
  const x = example && quoteName(example.name);
  return recipeOf(
    await interview.write({
      prompt: `A statistic of ${names.slice(0, 12).join(', ')}${names.length > 12 ? ' or other columns' : ''}`,
      value: x ? `sd(${x}) / mean(${x})` : '',
      objection: (text) => (text.trim() ? interview.check(recipeOf(text)) : 'Write an expression, such as mean(x).'),
    }),
  );
}

const OFFERS: Offer[] = [
  { label: 'Mean', description: 'of a column of numbers', suits: hasAmounts(1), plan: planMean },
  summaryOffer('Median', 'the middle value', 'median'),
  summaryOffer('Standard deviation', 'the spread', 'sd'),
  summaryOffer(`${formatPercent(TRIM)} trimmed mean`, 'without that share at each end', 'trimmed_mean', TRIM),
  { label: 'Quantile', description: 'such as the 90th percentile', suits: hasAmounts(1), plan: planQuantile },
  {
    label: 'Proportion',
    description: 'of the rows that have one value',
    suits: (interview) => categoriesOf(interview).length > 0,
    plan: planProportion,
  },
  { label: 'Correlation', description: 'Pearson’s, of two columns', suits: hasAmounts(2), plan: planCorrelation },
  { label: 'Slope', description: 'of the least-squares line', suits: hasAmounts(2), plan: planSlope },
  { label: 'Ratio of means', description: 'of two columns', suits: hasAmounts(2), plan: planRatio },
  {
    label: 'Your own expression',
    description: 'in the model language',
    suits: (interview) => amountsOf(interview).length + categoriesOf(interview).length > 0,
    plan: planOwn,
  },
];

export const planBootstrap = async (interview: Interview): Promise<Recipe> =>
  (await followOffer(interview, 'Choose the statistic to find an interval for', OFFERS)) ??
  refuse('Bootstrap needs a column of numbers, or one of categories such as yes and no.');

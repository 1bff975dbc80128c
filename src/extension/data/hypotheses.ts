// The questions of "Test".
import { quoteName } from '../../core/language/syntax';
import { refuse } from '../../core/result/problem';
import type { ColumnOutline } from '../../core/result/run';
import { amountsOf, categoriesOf, chooseColumn, choosePair, unusedName } from './columns';
import { followOffer, type Interview, type Offer, type Recipe } from './interview';

interface Family {
  name: string;
  description?: string;
  /** The distribution, with its parameters estimated from the column `x`. */
  fittedTo(x: string): string;
}

const NORMAL: Family = { name: 'a normal', fittedTo: (x) => `normal(mean(${x}), sd(${x}))` };
const OTHER_FAMILIES: Record<string, Family> = {
  Lognormal: {
    name: 'a lognormal',
    description: 'positive amounts, skewed to the right',
    fittedTo: (x) => `lognormal(mean(log(${x})), sd(log(${x})))`,
  },
  Exponential: {
    name: 'an exponential',
    description: 'waiting times',
    fittedTo: (x) => `exponential(1 / mean(${x}))`,
  },
  Gamma: {
    name: 'a gamma',
    description: 'positive amounts',
    fittedTo: (x) => `gamma(mean(${x})^2 / var(${x}), mean(${x}) / var(${x}))`,
  },
  Poisson: { name: 'a Poisson', description: 'counts', fittedTo: (x) => `poisson(mean(${x}))` },
};

const varyingAmountsOf = (interview: Interview): ColumnOutline[] =>
  amountsOf(interview).filter(({ distinct, fault }) => distinct > 1 || fault);

/** Those whose values are all outlined. */
const fewCategoriesOf = (interview: Interview): ColumnOutline[] =>
  categoriesOf(interview).filter(({ distinct, values }) => distinct === values.length);

function associationOffer(
  label: string,
  description: string,
  test: string,
  among: (interview: Interview) => ColumnOutline[],
): Offer {
  const plan: Offer['plan'] = async (interview) => {
    const [x, y] = (await choosePair(interview, among(interview))).map(({ name }) => name);
    return { title: `${label} of ${x} and ${y}`, method: 'test', test, x: quoteName(x), y: quoteName(y) };
  };
  return { label, description, suits: (interview) => among(interview).length > 1, plan };
}

async function planEqualShares(interview: Interview): Promise<Recipe> {
  const { name } = await chooseColumn(interview, 'Choose a column of categories', fewCategoriesOf(interview));
  return { title: `Equal shares of ${name}`, method: 'test', test: 'chi-square', x: quoteName(name) };
}

async function planSignFlips(interview: Interview): Promise<Recipe> {
  const question = 'Choose the column of differences, such as after − before';
  const { name } = await chooseColumn(interview, question, varyingAmountsOf(interview));
  return {
    title: `Are the paired differences in ${name} centred on 0?`,
    method: 'test',
    test: 'permutation',
    flip: quoteName(name),
    statistic: `${unusedName('mean_difference', interview)} = mean(${quoteName(name)})`,
  };
}

async function planFit(interview: Interview, family: Family): Promise<Recipe> {
  const { name } = await chooseColumn(interview, 'Choose a column of numbers', varyingAmountsOf(interview));
  const x = quoteName(name);
  const title = `Does ${name} follow ${family.name} distribution?`;
  return { title, method: 'test', test: 'ks', x, distribution: family.fittedTo(x) };
}

async function planOtherFit(interview: Interview): Promise<Recipe> {
  const choices = Object.entries(OTHER_FAMILIES).map(([label, value]) => ({
    label,
    description: value.description,
    value,
  }));
  return planFit(interview, await interview.pick('Choose the family of distributions', choices));
}

const hasAmount = (interview: Interview): boolean => varyingAmountsOf(interview).length > 0;

const OFFERS: Offer[] = [
  associationOffer(
    'Rank correlation',
    'Do two columns of numbers rise together? Spearman’s test',
    'spearman',
    varyingAmountsOf,
  ),
  associationOffer('Independence', 'Are two columns of categories related? Chi-square', 'chi-square', fewCategoriesOf),
  {
    label: 'Equal shares',
    description: 'Are a column’s categories equally common? Chi-square',
    suits: (interview) => fewCategoriesOf(interview).length > 0,
    plan: planEqualShares,
  },
  {
    label: 'Normality',
    description: 'Is a column normal? Kolmogorov–Smirnov, with fitted parameters',
    suits: hasAmount,
    plan: (interview) => planFit(interview, NORMAL),
  },
  {
    label: 'Another distribution',
    description: 'Is it lognormal, exponential, gamma or Poisson?',
    suits: hasAmount,
    plan: planOtherFit,
  },
  {
    label: 'Paired differences',
    description: 'Is a column of differences centred on 0? Sign flips',
    suits: hasAmount,
    plan: planSignFlips,
  },
];

export const planTest = async (interview: Interview): Promise<Recipe> =>
  (await followOffer(interview, 'Choose what to test', OFFERS)) ??
  refuse('Test needs a column of numbers that vary, or one of 2 to 50 categories.');

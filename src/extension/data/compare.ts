// The questions of "Compare groups".
import { quoteName } from '../../core/language/syntax';
import { refuse } from '../../core/result/problem';
import type { ColumnOutline } from '../../core/result/run';
import { amountsOf, categoriesOf, chooseColumn, chooseValue, rowsWith, unusedName, without } from './columns';
import type { Interview, Recipe } from './interview';

async function chooseGroups(interview: Interview, column: ColumnOutline): Promise<string[]> {
  const { name, kind, distinct, values } = column;
  // A difference is usually wanted as the 1s less the 0s.
  if (distinct === 2) return kind === 'text' ? values.toSorted() : values.toSorted().reverse();
  const first = await chooseValue(interview, `Choose the first group of ${name}`, column);
  return [first, await chooseValue(interview, `Choose the group to compare ${first} with`, column, first)];
}

export async function planComparison(interview: Interview): Promise<Recipe> {
  const categories = categoriesOf(interview);
  const amounts = amountsOf(interview).filter((column) => without(categories, column).length > 0);
  if (amounts.length === 0) {
    refuse(
      'Compare Groups needs a column of numbers, and another that names the group of each row. If each group has a column of its own, stack them in one.',
    );
  }
  const amount = await chooseColumn(interview, 'Choose the column of numbers to compare', amounts);
  const group = await chooseColumn(interview, 'Choose the column that names the groups', without(categories, amount));
  const values = await chooseGroups(interview, group);

  const masks = values.map((value) => rowsWith(group, value));
  const [x, y] = masks.map((mask) => `${quoteName(amount.name)}[${mask}]`);
  // Shuffling the rows of other groups too would test whether all the groups are alike.
  const where = group.distinct > 2 ? masks.join(' or ') : undefined;
  const differenceIn = (summary: string) => ({
    title: `Difference in ${summary} ${amount.name} by ${group.name}: ${values.join(' − ')}`,
    where,
    statistic: `${unusedName('difference', interview)} = ${summary}(${x}) - ${summary}(${y})`,
  });
  const permutation = { method: 'test', test: 'permutation', permute: quoteName(group.name) };
  const title = `Distribution of ${amount.name} by ${group.name}: ${values.join(' against ')}`;

  return interview.pick<Recipe>(`Choose how to compare ${values.join(' with ')}`, [
    {
      label: 'Difference in means',
      description: 'a p-value, by a permutation test',
      value: { ...permutation, ...differenceIn('mean') },
    },
    {
      label: 'Difference in medians',
      description: 'a p-value, by a permutation test; outliers matter less',
      value: { ...permutation, ...differenceIn('median') },
    },
    {
      label: 'Any difference in distribution',
      description: 'a p-value, by the Kolmogorov–Smirnov test',
      value: { title, method: 'test', test: 'ks', where, x, y },
    },
    {
      label: 'Interval for the difference in means',
      description: 'by a bootstrap within each group',
      value: { method: 'bootstrap', strata: quoteName(group.name), ...differenceIn('mean') },
    },
  ]);
}

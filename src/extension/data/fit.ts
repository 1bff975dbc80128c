// The questions of "Fit". The family can be changed in the panel, so it is not asked for.
import { quoteName } from '../../core/language/syntax';
import { refuse } from '../../core/result/problem';
import { amountsOf, chooseColumn } from './columns';
import type { Interview, Recipe } from './interview';

export async function planFit(interview: Interview): Promise<Recipe> {
  const amounts = amountsOf(interview);
  if (amounts.length === 0) refuse('Fit needs a column of numbers.');
  const { name } = await chooseColumn(interview, 'Choose the column to fit', amounts);
  const [method, x] = ['fit', quoteName(name)];
  return interview.pick<Recipe>(`Choose what to fit to ${name}`, [
    {
      label: 'The best distribution',
      description: 'ranks every family that suits it',
      value: { title: `Distribution of ${name}`, method, x, distribution: 'auto' },
    },
    {
      label: 'A mixture of normals',
      description: 'for values that fall into groups',
      value: { title: `Mixture for ${name}`, method, x, components: 2 },
    },
  ]);
}

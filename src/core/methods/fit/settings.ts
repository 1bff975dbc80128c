import type { CommonSettings } from '../../config/common';
import {
  fromConstants,
  listOf,
  numberThat,
  oneOf,
  optional,
  placed,
  readExpression,
  readText,
} from '../../config/fields';
import { withDefault, type Placed, type SettingsOf } from '../../config/fields';
import { reader } from '../../config/forms';
import type { Inputs } from '../../config/inputs';
import { FAMILIES } from '../../distributions/catalogue';
import { nearestOrTranslated } from '../../language/foreign-names';
import { refuseMistaken } from '../../language/nearest';
import { listWords } from '../../result/format';
import { refuse } from '../../result/problem';
import { RECIPES } from './families';

export const AUTO = 'auto';
const NAMES = [AUTO, ...RECIPES.keys()];

const readFamily = reader(oneOf(...NAMES).form, (value, key): string => {
  const name = readText(value, key);
  if (NAMES.includes(name)) return name;
  const all = `It must be ${listWords(NAMES, 'or')}.`;
  if (FAMILIES.has(name)) refuse(`${name} cannot be fitted here; use mcmc for it. ${all}`, value.span);
  if (name.includes('('))
    refuse(`${key} takes a family's name alone, such as gamma. Its parameters are what is fitted.`, value.span);
  return refuseMistaken(`Unknown ${key} "${name}".`, nearestOrTranslated(name, NAMES), all, value.span);
});

const wholeNumberTo = (most: number) =>
  numberThat(`a whole number from 1 to ${most}`, { isWhole: true, least: 1, most });

export const FIELDS = {
  x: optional('The values to fit: a column, or an expression.', readExpression, 'the only column of numbers'),
  distribution: optional(
    'A family, a list of families to rank by AIC, or auto for all that suit.',
    placed(listOf(readFamily)),
    AUTO,
  ),
  trials: optional(
    'For binomial and beta_binomial: their n, where it is known.',
    placed(fromConstants(wholeNumberTo(1e9))),
    'fitted',
  ),
  components: optional('Fits a mixture of this many normals instead.', placed(fromConstants(wholeNumberTo(20)))),
  restarts: withDefault(10, 'For a mixture: how many starts EM has.', wholeNumberTo(1000)),
};

type Written = CommonSettings & SettingsOf<typeof FIELDS>;
export type FitSettings = Omit<Written, 'trials' | 'components'> &
  Record<'trials' | 'components', Placed<number> | undefined>;

export function withConstants(settings: Written, { givens }: Inputs): FitSettings {
  const [trials, components] = [settings.trials, settings.components].map(
    (key) => key && { ...key, value: key.value(givens) },
  );
  return { ...settings, trials, components };
}

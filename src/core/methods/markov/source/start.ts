import { readNumbers } from '../../../config/constants';
import { readText } from '../../../config/fields';
import type { Inputs } from '../../../config/inputs';
import { suggest } from '../../../language/nearest';
import { listWords, pluralise } from '../../../result/format';
import { refuse } from '../../../result/problem';
import type { MarkovSettings } from '../settings';
import { checkShares, type Source } from './source';

/** The probability of starting in each state. A name comes first, then a constant, and then a position. */
export function startOf({ start }: MarkovSettings, { names, size }: Source, { givens }: Inputs): Float64Array {
  const at = (state: number): Float64Array => new Float64Array(size).map((_, i) => Number(i === state));
  if (!start) return at(0);
  const text = start.kind === 'text' ? readText(start, 'start').normalize() : undefined;
  if (text !== undefined && names.includes(text)) return at(names.indexOf(text));
  const given = text === undefined ? readNumbers(start, 'start', givens) : givens.get(text);
  if (given?.rank) {
    if (given.values.length !== size)
      refuse(
        `start has length ${given.values.length} for ${pluralise(size, 'state')}. Give a probability for each.`,
        start.span,
      );
    return checkShares(given.values, 'start', () => 'Give the probability of each state.', start.span);
  }
  const number = given?.values[0] ?? Number(text);
  const isNumbered = names.every((name) => !Number.isNaN(Number(name)));
  const state = isNumbered ? names.findIndex((name) => Number(name) === number) : number - 1;
  if (names[state] !== undefined) return at(state);
  const range = `The states are ${listWords(size > 6 ? [...names.slice(0, 5), 'others'] : names)}.`;
  return refuse(
    `There is no state "${text}" to start in. ${isNumbered ? range : suggest(text ?? '', names, range)}`,
    start.span,
  );
}

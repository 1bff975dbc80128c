// The keys that every method takes.
import { DEFAULT_LOOP_LIMIT } from '../compiler/wasm/work';
import type { Given } from '../language/types';
import { refuse } from '../result/problem';
import type { Value } from './document';
import { numberThat, optional, readText, textOf, wholeNumberFrom, withDefault, type SettingsOf } from './fields';
import { evaluateConstants, readColumns, readConstantEntries } from './givens';

function readOutputs(value: Value, key: string): (Value & { kind: 'text' })[] {
  const items = value.kind === 'list' ? value.items : [value];
  if (items.length === 0)
    refuse('outputs is empty. Name at least one, or remove the key to report them all.', value.span);
  return items.map((item) => textOf(item, key));
}

export const COMMON_FIELDS = {
  method: optional('What to do with the file.', readText),
  title: optional('Shown with the result.', readText),
  seed: withDefault(1, 'Fixes the random numbers.', wholeNumberFrom(0)),
  draws: withDefault(100_000, 'How many times the model runs.', wholeNumberFrom(1)),
  level: withDefault(
    0.95,
    'The level of every interval.',
    numberThat('between 0 and 1, such as 0.95', (x) => x > 0 && x < 1),
  ),
  constants: withDefault([], 'Names for numbers, vectors and matrices.', readConstantEntries),
  data: withDefault<ReadonlyMap<string, Given>>(new Map(), 'Columns of numbers or text.', readColumns),
  outputs: optional('What to report: a name or an expression, or a list of them.', readOutputs),
  loop_limit: withDefault(
    DEFAULT_LOOP_LIMIT,
    'How many machine steps, roughly, a while loop may take before it is held to be endless.',
    wholeNumberFrom(1),
  ),
};

export type CommonSettings = SettingsOf<typeof COMMON_FIELDS>;

/** The constants and columns that a model can read. */
export function givensOf(
  { constants, data }: CommonSettings,
  overrides: [string, string][],
): ReadonlyMap<string, Given> {
  const clash = constants.find(({ key }) => data.has(key));
  if (clash) refuse(`"${clash.key}" is both a constant and a column of the data. Rename one of them.`, clash.keySpan);
  return new Map([...data, ...evaluateConstants(constants, overrides)]);
}

// The keys that every method takes.
import { DEFAULT_LOOP_LIMIT } from '../compiler/wasm/work';
import {
  listOf,
  optional,
  readExpression,
  readShare,
  readText,
  textOf,
  wholeNumberFrom,
  withDefault,
  type SettingsOf,
} from './fields';
import { readConstantEntries } from './constants';
import { readDataKey, readReadOptions } from './data';
import { reader } from './forms';
import { readSweep } from './sweep';

export const COMMON_FIELDS = {
  method: optional('What to do with the file.', readText),
  title: optional('Shown with the result.', readText, "the file's name"),
  seed: withDefault(1, 'Fixes the random numbers.', wholeNumberFrom(0)),
  draws: withDefault(100_000, 'How many times the model runs.', wholeNumberFrom(1)),
  level: withDefault(0.95, 'The level of every interval.', readShare),
  constants: withDefault([], 'Names for numbers, vectors and matrices.', readConstantEntries),
  sweep: optional(
    'Constants, each with several values: one run for each combination, on the same random numbers.',
    readSweep,
  ),
  data: optional('A path relative to this file, or columns written in place.', readDataKey),
  read: optional('How to read the data file, where that cannot be detected.', readReadOptions),
  where: optional('Keeps only the rows of the data in which this holds.', readExpression),
  outputs: optional(
    'What to report: a name or an expression, or a list of them.',
    listOf(reader({ kind: 'output' }, textOf)),
    'every top-level name that depends on chance',
  ),
  loop_limit: withDefault(
    DEFAULT_LOOP_LIMIT,
    'How many machine steps, roughly, a while loop may take before it is held to be endless.',
    wholeNumberFrom(1),
  ),
};

export type CommonSettings = SettingsOf<typeof COMMON_FIELDS>;

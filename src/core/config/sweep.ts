// The `sweep` key: one run for each combination of some constants' values.
import { scan } from '../language/lexemes';
import { formatCount, formatNumber } from '../result/format';
import { refuse } from '../result/problem';
import { readDocument, textValue, type Entry, type Value } from './document';
import { readMap } from './fields';
import { oneOrMore, reader } from './forms';
import { holdsRange, readRange } from './ranges';

const MOST_CELLS = 1000;

/** Fifteen digits spare a step such as 0.1 its rounding. */
const stepsOf = (range: Value, key: string): Value[] =>
  Array.from(readRange(range, key, new Map()).values.subarray(0, MOST_CELLS + 1), (number) =>
    textValue(formatNumber(number, 15), range.span),
  );

function valuesOf({ key, value }: Pick<Entry, 'key' | 'value'>): Value[] {
  const values = holdsRange(value) ? stepsOf(value, key) : value.kind === 'list' ? value.items : [value];
  return values.length > 0
    ? values
    : refuse(`${key} has no values to sweep. List some, as in [10, 20, 50].`, value.span);
}

export const readSweep = reader(
  { kind: 'map', keys: 'constant', of: oneOrMore({ kind: 'numbers' }) },
  (value, key): Entry[] => readMap(value, key, '{n: [10, 20, 50]}'),
);

function mentions(value: Value, name: string): boolean {
  if (value.kind === 'list' && value.numbers) return false;
  if (value.kind === 'text')
    return scan(value.text).some(({ kind, text }) => kind === 'name' && text.replaceAll('`', '') === name);
  return (value.kind === 'list' ? value.items : value.entries.map((entry) => entry.value)).some((item) =>
    mentions(item, name),
  );
}

/** It would give the same run over and over, which looks like a finding. */
export function refuseUnswept(sweep: Entry[], file: Entry[]): void {
  const others = file.filter(({ key }) => key !== 'sweep' && key !== 'title');
  for (const { key, keySpan } of sweep) {
    if (others.some(({ value }) => mentions(value, key))) continue;
    refuse(
      `Nothing uses ${key}, so every run would be the same. A sweep changes constants, not keys: use it in the model, or remove it.`,
      keySpan,
    );
  }
}

/** The constants of each run, the last name changing fastest. An override replaces the values of a name that is swept. */
export function cellsOf(sweep: Entry[], constants: Entry[], overrides: [name: string, value: string][]): Entry[][] {
  const set = new Map(overrides);
  const axes = sweep.map((entry) => {
    const override = set.get(entry.key);
    const values = valuesOf(override === undefined ? entry : { key: entry.key, value: readDocument(override) });
    return values.map((value) => ({ ...entry, value }));
  });
  if (axes.reduce((count, { length }) => count * length, 1) > MOST_CELLS)
    refuse(
      `This sweep has over ${formatCount(MOST_CELLS)} combinations, which is the most. List fewer values.`,
      sweep[0].keySpan,
    );
  const combinations = axes.reduce<Entry[][]>(
    (sofar, axis) => sofar.flatMap((cell) => axis.map((entry) => [...cell, entry])),
    [[]],
  );
  // One that is under constants too takes its place there, so that it can use those before it.
  return combinations.map((cell) => [
    ...cell.filter(({ key }) => !constants.some((constant) => constant.key === key)),
    ...constants.map((constant) => cell.find(({ key }) => key === constant.key) ?? constant),
  ]);
}

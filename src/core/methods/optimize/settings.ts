import { readNumbers } from '../../config/constants';
import type { CommonSettings } from '../../config/common';
import type { Value } from '../../config/document';
import { numberThat, oneOf, optional, placed, readBlock, readFields, readMap, readName } from '../../config/fields';
import { readSwitch, required, wholeNumberFrom, withDocs, type SettingsOf } from '../../config/fields';
import { reader } from '../../config/forms';
import type { Given } from '../../language/types';
import { nearest, refuseMistaken } from '../../language/nearest';
import { formatCount, formatNumber } from '../../result/format';
import { refuse } from '../../result/problem';
import { rangesOf, readOver, type Range } from '../curves/ranges';
import type { Region } from './plan';

const MOST_COORDINATES = 1000;

const TOUR_FIELDS = {
  x: required('east', 'The column with the first coordinate of each place.', readName),
  y: required('north', 'The column with the second coordinate.', readName),
};

const readTour = reader({ kind: 'fields', fields: TOUR_FIELDS }, (value: Value, key) => {
  const entries = readMap(value, key, '{x: east, y: north}');
  if (entries.length < 2) refuse(`${key} names two columns, as in ${key}: {x: east, y: north}`, value.span);
  return readFields(TOUR_FIELDS, entries);
});

const readAlgorithm = withDocs(oneOf('annealing', 'stochastic-gradient', 'random-direction'), {
  annealing: 'Searches the whole region, ever more greedily. For rugged objectives.',
  'stochastic-gradient': 'Follows the gradient of each draw downhill. For smooth objectives with one optimum.',
  'random-direction': 'Follows differences along random directions. For objectives with no useful gradient.',
});

export const FIELDS = {
  objective: optional(
    'What to minimise: an expression, or a block that ends with one. If it draws, its mean.',
    readBlock,
  ),
  over: optional('The variables, each with its limits. A third number makes it a vector.', readOver),
  maximize: {
    ...optional('Seeks the greatest value instead of the least.', readSwitch, 'false'),
    elsewhere: ['maximise'],
  },
  init: optional(
    'Where every restart begins.',
    reader({ kind: 'map', keys: 'start', of: { kind: 'numbers' } }, (value, key) =>
      readMap(value, key, '{x: 1, y: 2}'),
    ),
    'random points',
  ),
  algorithm: optional('How to search.', placed(readAlgorithm), 'annealing'),
  tour: optional('Two columns of coordinates: finds a short round trip through the rows.', placed(readTour)),
  restarts: optional(
    'How many independent searches there are.',
    numberThat('a whole number from 1 to 1,000', { isWhole: true, least: 1, most: 1000 }),
    '8, and 4 for a tour',
  ),
  draws: {
    ...optional('The iterations of each restart.', wholeNumberFrom(1), 'enough for the size of the problem'),
    elsewhere: ['iterations'],
  },
};

/** A preview does only this share of the iterations. */
export type OptimizeSettings = Omit<CommonSettings, 'draws'> & SettingsOf<typeof FIELDS> & { effort?: number };

export function variablesOf({ over = [] }: OptimizeSettings, givens: ReadonlyMap<string, Given>): Range[] {
  const ranges = rangesOf(over, givens);
  const unknown = ranges.find(({ ends }) => ends.some(Number.isNaN));
  if (unknown)
    refuse(
      `The limits of ${unknown.name} must be numbers or constants. Put other constraints in the objective, as in condition(x < y).`,
      unknown.span,
    );
  if (ranges.reduce((count, { size = 1 }) => count + size, 0) > MOST_COORDINATES)
    refuse(`over has more than ${formatCount(MOST_COORDINATES)} numbers to choose. Use fewer.`, ranges[0].span);
  return ranges;
}

export const coordinateNames = (ranges: Range[]): string[] =>
  ranges.flatMap(({ name, size }) => (size ? Array.from({ length: size }, (_, i) => `${name}[${i + 1}]`) : name));

/** NaN for a coordinate that has no starting value. */
function startOf({ init = [] }: OptimizeSettings, ranges: Range[], givens: ReadonlyMap<string, Given>): number[] {
  const names = ranges.map(({ name }) => name);
  for (const { key, keySpan } of init.filter(({ key }) => !names.includes(key)))
    refuseMistaken(`init names ${key}, which is not under over.`, nearest(key, names), 'Add it there.', keySpan);
  return ranges.flatMap(({ name, size = 1, ends: [low, high] }) => {
    const written = init.find(({ key }) => key === name)?.value;
    const values = written ? readNumbers(written, name, givens).values : Float64Array.of(NaN);
    if (values.length !== 1 && values.length !== size)
      refuse(`${name} has length ${size}, but init gives it ${values.length} values.`, written?.span);
    const stray = written && values.find((value) => !(low <= value && value <= high && Number.isFinite(value)));
    if (stray !== undefined)
      refuse(
        `${name} starts at ${formatNumber(stray)}, outside its limits, ${formatNumber(low)} and ${formatNumber(high)}.`,
        written?.span,
      );
    return Array.from({ length: size }, (_, i) => values[i % values.length]);
  });
}

/** Where a limit is infinite, random points lie near the start, or the other limit, or 0. */
export function regionOf(settings: OptimizeSettings, ranges: Range[], givens: ReadonlyMap<string, Given>): Region {
  const start = Float64Array.from(startOf(settings, ranges, givens));
  const [low, high] = [0, 1].map((end) =>
    Float64Array.from(ranges.flatMap(({ ends, size = 1 }) => Array(size).fill(ends[end]))),
  );
  const centres = start.map((value, i) => [value, low[i], high[i], 0].find(Number.isFinite) ?? 0);
  const reach = (i: number): number =>
    high[i] - low[i] < Infinity ? Infinity : Math.max(10, 2 * Math.abs(centres[i]));
  const from = low.map((end, i) => Math.max(end, centres[i] - reach(i)));
  const width = high.map((end, i) => Math.min(end, centres[i] + reach(i)) - from[i]);
  return { low, high, from, width, start };
}

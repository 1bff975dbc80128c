// How rows are resampled, and how the jackknife leaves them out. All of it is plain data, for the task threads.
import { createKernels, PAGE_BYTES } from '../../kernels/kernels';

/** Lists packed end to end: list i is items[starts[i]] up to items[starts[i + 1]]. */
export interface Lists {
  items: Int32Array;
  starts: Int32Array;
}

export type Scheme = { rows: number } & (
  | { kind: 'ordinary' | 'parametric' }
  | { kind: 'block'; length: number }
  /** The rows of each stratum, or of each cluster. */
  | { kind: 'stratified' | 'cluster'; lists: Lists }
);

/** The rows that share each value, in the order in which the values first occur. */
export function listRows(values: Float64Array): Lists {
  const lists = new Map<number, number[]>();
  values.forEach((value, row) => lists.get(value)?.push(row) ?? lists.set(value, [row]));
  const starts = new Int32Array(lists.size + 1);
  [...lists.values()].forEach((rows, i) => (starts[i + 1] = starts[i] + rows.length));
  return { items: Int32Array.from([...lists.values()].flat()), starts };
}

export const countLists = ({ starts }: Lists): number => starts.length - 1;

export const shortestList = ({ starts }: Lists): number =>
  starts.subarray(1).reduce((least, end, i) => Math.min(least, end - starts[i]), Infinity);

/** How many independent things the data amounts to. */
export function countUnits(scheme: Scheme): number {
  if (scheme.kind === 'block') return Math.floor(scheme.rows / scheme.length);
  return scheme.kind === 'cluster' ? countLists(scheme.lists) : scheme.rows;
}

/** Leaving out each row in turn costs n², so beyond this many, rows are left out in groups. */
const MOST_SINGLY = 5000;
const GROUPS = 1000;

export interface Jackknife {
  /** The group of each row. Each is left out in turn. */
  groupOf: Int32Array;
  /** How many of the groups, in order, belong to each stratum. */
  strata: number[];
  count: number;
  isGrouped: boolean;
}

/** A fixed random order, so that no pattern in the rows can line up with the groups. */
function shuffled(count: number): Float64Array {
  const kernels = createKernels();
  const generator = kernels.memory.grow(Math.ceil((8 * count + 1024) / PAGE_BYTES)) * PAGE_BYTES;
  const order = new Float64Array(kernels.memory.buffer, generator + 1024, count);
  for (let i = 0; i < count; i++) order[i] = i;
  kernels.seedGenerator(generator, 0, 0, 0);
  kernels.shuffleValues(generator, order.byteOffset, count, 1);
  return order;
}

/** Leaving out rows says nothing of a series, or of a model's own variation, so those schemes have no jackknife. */
export function planJackknife(scheme: Scheme): Jackknife | undefined {
  if (scheme.kind === 'block' || scheme.kind === 'parametric') return undefined;
  const units = countUnits(scheme);
  const isGrouped = units > MOST_SINGLY;
  // With very many strata, two groups for each would be too many; they are then left to the bootstrap alone.
  const strata =
    scheme.kind === 'stratified' && !(isGrouped && countLists(scheme.lists) > GROUPS) ? scheme.lists : undefined;
  const sizes = strata ? Array.from(strata.starts.subarray(1), (end, i) => end - strata.starts[i]) : [units];
  const counts = sizes.map((size) =>
    isGrouped ? Math.min(size, Math.max(Math.round((GROUPS * size) / units), 30)) : size,
  );
  const groupOf = new Int32Array(scheme.rows);
  let [firstUnit, firstGroup] = [0, 0];
  sizes.forEach((size, stratum) => {
    const order = counts[stratum] < size ? shuffled(size) : undefined;
    for (let i = 0; i < size; i++) {
      const [unit, group] = [firstUnit + i, firstGroup + ((order?.[i] ?? i) % counts[stratum])];
      if (scheme.kind !== 'cluster') groupOf[strata?.items[unit] ?? unit] = group;
      else
        for (const row of scheme.lists.items.subarray(scheme.lists.starts[unit], scheme.lists.starts[unit + 1]))
          groupOf[row] = group;
    }
    firstUnit += size;
    firstGroup += counts[stratum];
  });
  return { groupOf, strata: counts, count: firstGroup, isGrouped };
}

// Counting and stepping through the distinct arrangements of a column.

function tallyValues(values: Float64Array): Map<number, number> {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return counts;
}

/** The multinomial coefficient, or Infinity once it passes `limit`. Every partial product is itself one, and whole. */
export function countOrders(values: Float64Array, limit: number): number {
  const [commonest = 0, ...others] = [...tallyValues(values).values()].sort((a, b) => b - a);
  let [orders, placed] = [1, commonest];
  for (const count of others) {
    for (let k = 1; k <= count; k++) if ((orders = Math.round((orders * ++placed) / k)) > limit) return Infinity;
  }
  return orders;
}

/** Zeros have no sign to flip. */
export const countSignings = (values: Float64Array): number => 2 ** values.filter((value) => value !== 0).length;

/** The next in dictionary order, in place. */
export function nextOrder(values: Float64Array): void {
  let pivot = values.length - 2;
  while (pivot >= 0 && values[pivot] >= values[pivot + 1]) pivot--;
  if (pivot >= 0) {
    let successor = values.length - 1;
    while (values[successor] <= values[pivot]) successor--;
    [values[pivot], values[successor]] = [values[successor], values[pivot]];
  }
  values.subarray(pivot + 1).reverse();
}

/** Counts in binary, with a minus sign for a 1. */
export function nextSigning(values: Float64Array): void {
  for (let i = 0; i < values.length; i++) if (values[i] !== 0 && (values[i] = -values[i]) < 0) return;
}

/** The commonest value first. A shuffle can pass over those, which halves its work for two equal groups. */
export function commonestFirst(values: Float64Array): { values: Float64Array; settled: number } {
  const [value, settled] = [...tallyValues(values)].reduce((best, entry) => (entry[1] > best[1] ? entry : best));
  const ordered = new Float64Array(values.length).fill(value, 0, settled);
  ordered.set(
    values.filter((other) => other !== value),
    settled,
  );
  return { values: ordered, settled };
}

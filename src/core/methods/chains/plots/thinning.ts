// Fewer points, with fewer digits, than the draws have.
import { maths } from '../../../kernels/kernels';

/** The places of the least and the greatest value in each run of `run`, in order, so that no spike is lost. */
export function extremePlaces(values: Float64Array, run: number): number[] {
  if (run <= 2) return [...values.keys()];
  const places: number[] = [];
  for (let start = 0; start < values.length; start += run) {
    const end = Math.min(start + run, values.length);
    let [least, greatest] = [start, end - 1];
    let [low, high] = [Infinity, -Infinity];
    for (let i = start; i < end; i++) {
      const x = values[i];
      if (x < low && x > -Infinity) {
        low = x;
        least = i;
      }
      if (x >= high && x < Infinity) {
        high = x;
        greatest = i;
      }
    }
    places.push(Math.min(least, greatest), Math.max(least, greatest));
  }
  return places;
}

/** How long the runs must be for `length` values to give no more than about `points`. It is even. */
export const runFor = (length: number, points: number): number => 2 * Math.max(Math.ceil(length / points), 1);

export type Range = [low: number, high: number];

/** Of the finite values. With none, it runs backwards. */
export function rangeOf(lists: ArrayLike<number>[]): Range {
  let [low, high] = [Infinity, -Infinity];
  for (const values of lists) {
    for (let i = 0; i < values.length; i++) {
      if (values[i] < low && values[i] > -Infinity) low = values[i];
      if (values[i] > high && values[i] < Infinity) high = values[i];
    }
  }
  return [low, high];
}

/** Rounds to a ten-thousandth of `width` or finer, which no screen shows, and which makes a message a third as long. */
export function rounderFor(width: number): (value: number) => number {
  const decimals = Math.max(4 - Math.floor(maths().log10(width)), 0);
  if (!(decimals <= 22)) return (value) => value;
  const factor = Number(`1e${decimals}`);
  return (value) => (Math.abs(value * factor) < 1e15 ? Math.round(value * factor) / factor : value);
}

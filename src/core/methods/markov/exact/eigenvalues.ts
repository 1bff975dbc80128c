// The eigenvalues of a matrix of norm near 1, by Householder's reduction and Francis's QR steps. ml-matrix always works
// out the eigenvectors too, which for a thousand rows takes far too long.
import { Workspace, type Work } from './workspace';

export type Complex = [re: number, im: number];

export const modulus = ([re, im]: Complex): number => Math.sqrt(re * re + im * im);

const MOST_STEPS = 100;

/** Its rows are `size` + 1 apart, and there is one to spare, as the kernel needs. */
export interface Hessenberg {
  size: number;
  entries: Float64Array;
}

function* toHessenberg(space: Workspace, { size, entries }: Hessenberg): Work<void> {
  const width = size + 1;
  const [v, w] = [space.take(width), space.take(width)];
  for (let k = 0; k < size - 2; k++) {
    let below = 0;
    for (let i = k + 2; i < size; i++) below += entries[i * width + k] * entries[i * width + k];
    if (below === 0) continue;
    const [head, count] = [entries[(k + 1) * width + k], size - k - 1];
    const length = (head < 0 ? -1 : 1) * Math.sqrt(head * head + below);
    const beta = 1 / (length * (length + head));
    for (let i = k + 1; i < size; i++) [v[i], entries[i * width + k]] = [entries[i * width + k], 0];
    [v[k + 1], entries[(k + 1) * width + k]] = [head + length, -length];
    w.fill(0);
    for (let i = k + 1; i < size; i++) space.add(w, k + 1, entries, i * width + k + 1, v[i], count);
    for (let i = 0; i < size; i++) {
      const row = i * width + k + 1;
      if (i > k) space.add(entries, row, w, k + 1, -beta * v[i], count);
      w[0] = 0;
      space.kernels.dotRows(w.byteOffset, entries.byteOffset + 8 * row, v.byteOffset + 8 * (k + 1), 1, count);
      space.add(entries, row, v, k + 1, -beta * w[0], count);
    }
    if (k % 64 === 63) yield;
  }
}

function eigenvaluesOfPair(a: number, b: number, c: number, d: number): Complex[] {
  const [mean, half] = [(a + d) / 2, (a - d) / 2];
  const discriminant = half * half + b * c;
  const root = Math.sqrt(Math.abs(discriminant));
  return [root, -root].map((offset) => (discriminant < 0 ? [mean, offset] : [mean + offset, 0]));
}

/** `values` is absent if the steps did not converge. */
export function* eigenvaluesOf(
  size: number,
  entry: (row: number, column: number) => number,
): Work<{ values?: Complex[]; hessenberg: Hessenberg }> {
  const width = size + 1;
  const space = new Workspace(width * (width + 6));
  const entries = space.take(width * width);
  for (let i = 0; i < size; i++) for (let j = 0; j < size; j++) entries[i * width + j] = entry(i, j);
  yield* toHessenberg(space, { size, entries });
  const hessenberg = { size, entries: entries.slice() };
  const reflectors = space.take(3 * width).byteOffset;
  const at = (row: number, column: number): number => entries[row * width + column];
  const values: Complex[] = [];
  for (let last = size - 1, steps = 0; last >= 0;) {
    let first = last;
    while (first > 0 && Math.abs(at(first, first - 1)) > Number.EPSILON) first--;
    if (first > 0) entries[first * width + first - 1] = 0;
    const [a, b, c, d] = [at(last - 1, last - 1), at(last - 1, last), at(last, last - 1), at(last, last)];
    if (last - first < 2) {
      values.push(...(first === last ? [[d, 0] as Complex] : eigenvaluesOfPair(a, b, c, d)));
      [last, steps] = [first - 1, 0];
      if (values.length % 32 < 2) yield;
      continue;
    }
    if (++steps > MOST_STEPS) return { hessenberg };
    // The usual shifts go round in circles on a permutation, so now and then others are tried.
    const nudge = Math.abs(c) + Math.abs(at(last - 1, last - 2));
    const centre = d + 0.75 * nudge;
    const [sum, product] =
      steps % 10 === 0 ? [2 * centre, centre * centre + 0.4 * nudge * nudge] : [a + d, a * d - b * c];
    const block = entries.byteOffset + 8 * (first * width + first);
    space.kernels.stepFrancis(block, width, last - first + 1, sum, product, reflectors);
  }
  return { values, hessenberg };
}

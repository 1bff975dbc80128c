// How far rounding can move an eigenvalue: the further, the nearer its left and right eigenvectors are to right angles.
import { modulus, type Complex, type Hessenberg } from './eigenvalues';
import { counting } from './workspace';

const times = ([a, b]: Complex, [c, d]: Complex): Complex => [a * c - b * d, a * d + b * c];
const minus = ([a, b]: Complex, [c, d]: Complex): Complex => [a - c, b - d];
const over = (z: Complex, [c, d]: Complex): Complex => times(z, [c / (c * c + d * d), -d / (c * c + d * d)]);

/** One step of inverse iteration, to unit length. Columns are eliminated from the last, so that only two are ever held. */
function eigenvectorOf(size: number, entry: (row: number, column: number) => number, value: Complex): Complex[] {
  const columnAt = (j: number): Complex[] =>
    counting(Math.min(j + 2, size)).map((i) => (i === j ? minus([entry(i, j), 0], value) : [entry(i, j), 0]));
  const pivotOf = (z: Complex): Complex => (modulus(z) < 1e-18 ? [1e-18, 0] : z);
  // Any start will do that is not at right angles to the vector sought.
  const x = counting(size).map((i): Complex => [1 + ((i * 0.618) % 1), 0]);
  const steps: { factor: Complex; isSwapped: boolean }[] = [];
  let held = columnAt(size - 1);
  for (let j = size - 1; j > 0; j--) {
    const fresh = columnAt(j - 1);
    const isSwapped = modulus(fresh[j]) > modulus(held[j]);
    const [pivot, other] = isSwapped ? [fresh, held] : [held, fresh];
    const factor = over(other[j], pivotOf(pivot[j]));
    x[j] = over(x[j], pivotOf(pivot[j]));
    for (let i = 0; i < j; i++) {
      x[i] = minus(x[i], times(x[j], pivot[i]));
      other[i] = minus(other[i], times(factor, pivot[i]));
    }
    [steps[j], held] = [{ factor, isSwapped }, other];
  }
  x[0] = over(x[0], pivotOf(held[0]));
  for (let j = 1; j < size; j++) {
    x[j] = minus(x[j], times(steps[j].factor, x[j - 1]));
    if (steps[j].isSwapped) [x[j - 1], x[j]] = [x[j], x[j - 1]];
  }
  const length = Math.sqrt(x.reduce((sum, [re, im]) => sum + re * re + im * im, 0));
  return x.map(([re, im]) => [re / length, im / length]);
}

/** The factor by which a change in the matrix moves this eigenvalue. */
export function conditionOf({ size, entries }: Hessenberg, value: Complex): number {
  const entry = (i: number, j: number): number => entries[i * (size + 1) + j];
  const right = eigenvectorOf(size, entry, value);
  // The transpose, read backwards, is a Hessenberg matrix too.
  const left = eigenvectorOf(size, (i, j) => entry(size - 1 - j, size - 1 - i), value).reverse();
  return 1 / (modulus(right.reduce((sum, z, i) => minus(sum, times(z, left[i])), [0, 0])) || 0);
}

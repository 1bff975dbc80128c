// The mean of a distribution: from its family's formula, or else by summing or integrating its tails.
import type { Law } from './law';

/** `none` where both tails are too heavy, and `huge` where it is finite but beyond every double. */
export type Mean = number | 'none' | 'huge';

const MOST_SUMMED = 1e6;
const TINY = 1e-15;
const TAIL_SHARES = Array.from({ length: 25 }, (_, i) => TINY ** ((25 - i) / 28));
const SHARES = [
  ...TAIL_SHARES,
  ...Array.from({ length: 99 }, (_, i) => (i + 1) / 100),
  ...TAIL_SHARES.map((p) => 1 - p),
];
/** How far from the median, in units of the spread, an endless tail is followed. */
const REACH = 1e100;
/** Gauss–Legendre's rule of five points, on −1 to 1. */
const NODES = [-0.906179845938664, -0.5384693101056831, 0, 0.5384693101056831, 0.906179845938664];
const WEIGHTS = [0.23692688505618908, 0.47862867049936647, 128 / 225, 0.47862867049936647, 0.23692688505618908];

const total = (values: ArrayLike<number>, weigh: (value: number, i: number) => number = (value) => value): number =>
  Array.from(values, weigh).reduce((sum, term) => sum + term, 0);

/** The power by which the lower and the upper tail fall. It is infinite for one that ends, or falls faster than any. */
function tailPowers(law: Law): number[] {
  const { tailPower } = law.family;
  const own = tailPower ? law.compute(tailPower) : Infinity;
  const parts = law.components.map(tailPowers);
  return Array.from(law.at('quantile', [0, 1]), (end, side) =>
    Number.isFinite(end) ? Infinity : Math.min(own, ...parts.map((powers) => powers[side])),
  );
}

/** Points between which the cdf is smooth, and changes little. */
const landmarks = (law: Law): number[] => [
  ...law.at('quantile', [0, ...SHARES, 1]),
  ...law.components.flatMap(landmarks),
];

/** The integral of the chance to lie beyond x, from the median outward. `sign` says which way. */
function tailArea(law: Law, sign: number, median: number, marks: number[], power: number): number {
  const end = sign * (law.at('quantile', [sign > 0 ? 1 : 0])[0] - median);
  const distances = marks
    .map((mark) => sign * (mark - median))
    .filter((distance) => distance > 0 && distance < Infinity);
  if (distances.length === 0) return end > 0 ? NaN : 0;
  const [nearest, farthest] = [Math.min(...distances), Math.max(...distances)];
  const reach = end < Infinity ? end : Math.min(Math.max(nearest * REACH, farthest), 1e300);
  for (let distance = nearest; distance < reach; distance *= 1.5) distances.push(distance);
  // A density may be infinite at an end.
  if (end < Infinity) for (let share = 0.5; share > TINY; share /= 2) distances.push(end * (1 - share), end * share);
  const edges = [0, ...new Set(distances.filter((distance) => distance < reach)), reach].sort((a, b) => a - b);
  const halves = edges.slice(1).map((edge, i) => (edge - edges[i]) / 2);
  const points = halves.flatMap((half, i) => NODES.map((node) => edges[i] + half * (1 + node)));
  const chances = law.at(
    sign > 0 ? 'sf' : 'cdf',
    [...points, reach].map((distance) => median + sign * distance),
  );
  const area = total(points, (_, i) => chances[i] * WEIGHTS[i % 5] * halves[Math.floor(i / 5)]);
  const beyond = end < Infinity ? 0 : reach * chances[points.length];
  if (power < Infinity) return area + beyond / (power - 1);
  return beyond <= 1e-9 * area ? area : NaN;
}

/** What rounding leaves of two equal parts is 0. */
const balance = (terms: number[]): number =>
  Math.abs(total(terms)) < 1e-9 * total(terms, Math.abs) ? 0 : total(terms);

function integrate(law: Law, powers: number[]): number {
  const [median] = law.at('quantile', [0.5]);
  const marks = landmarks(law);
  return balance([median, -tailArea(law, -1, median, marks, powers[0]), tailArea(law, 1, median, marks, powers[1])]);
}

function sumOver(law: Law, values: ArrayLike<number>): number {
  return balance(Array.from(law.at('pdf', values), (chance, i) => chance * values[i]));
}

function ofTruncated(law: Law, powers: number[]): number {
  if (law.values === 'continuous') return integrate(law, powers);
  const listed = law.family.values === 'listed' ? [...law.parameters.values()][0].values : undefined;
  const [least, greatest] = law.at('quantile', listed ? [0, 1] : [TINY, 1 - TINY]);
  if (listed) {
    const kept = listed.filter((value) => value >= least && value <= greatest);
    return balance([...kept]) / kept.length;
  }
  if (law.values !== 'whole' || !(greatest - least < MOST_SUMMED)) return NaN;
  return sumOver(
    law,
    Float64Array.from({ length: greatest - least + 2 }, (_, i) => least + i),
  );
}

function finiteMean(law: Law): number {
  if (law.isTruncated) return ofTruncated(law, tailPowers(law));
  if (!law.family.takesComponents) return law.family.mean ? law.compute(law.family.mean) : NaN;
  const weights = [...law.parameters.values()][0].values.filter((weight) => weight > 0);
  return balance(law.components.map((component, i) => (weights[i] / total(weights)) * finiteMean(component)));
}

/** Nothing where it cannot be worked out to all the digits that are shown. */
export function meanOf(law: Law): Mean | undefined {
  const [isLowEndless, isHighEndless] = tailPowers(law).map((power) => power <= 1);
  if (isLowEndless || isHighEndless) return !isLowEndless ? Infinity : isHighEndless ? 'none' : -Infinity;
  const mean = finiteMean(law);
  return Number.isNaN(mean) ? undefined : Number.isFinite(mean) ? mean : 'huge';
}

// Cuts a distribution into cells, in each of which a polynomial gives the quantile function, and halves the cells
// until it does so to within a tiny error in probability. The idea is that of Derflinger, Hörmann and Leydold (2010).
import { resolutionAt } from '../../curves/grid';
import { STRAIGHT, totalMass, type Cell } from './table';

export type Stretch = readonly [from: number, to: number];

/** Each cell is weighed in this many equal parts. Every other boundary fixes the polynomial, and the rest test it. */
export const PARTS = 8;

/** The mass of each part of a stretch, and how far their sum may be wrong. */
export type Scales = (stretches: Stretch[]) => { parts: number[]; doubt: number }[];

/** A cell may misplace this share of its own mass, which keeps the tails accurate, but within these shares of the whole. */
const [OF_OWN_MASS, LEAST_ERROR, MOST_ERROR] = [1e-5, 1e-15, 1e-11];
const MOST_CELLS = 40_000;
const MOST_SPLITS_A_ROUND = 2000;
/** In steps between doubles. */
const NARROWEST = 16;

export interface Fitted extends Cell {
  to: number;
  /** In its mass, and in the mass that its polynomial misplaces. */
  doubt: number;
  misfit: number;
  /** The one part that has any mass, if there is only one. */
  core?: Stretch;
}

/** `steps` of them lead from one end of a stretch exactly to the other. */
export const nodeOf = ([from, to]: Stretch, step: number, steps: number): number =>
  step === steps ? to : from + (to - from) * (step / steps);

/** The quartic through 0 that takes the four values of `t` to ¼, ½, ¾ and 1, by divided differences. */
function quarticThrough([a, b, c, d]: number[]): number[] {
  const [s1, s2, s3, s4] = [0.25 / a, 0.25 / (b - a), 0.25 / (c - b), 0.25 / (d - c)];
  const [q1, q2, q3] = [(s2 - s1) / b, (s3 - s2) / (c - a), (s4 - s3) / (d - b)];
  const cubic = (q2 - q1) / c;
  const quartic = ((q3 - q2) / (d - a) - cubic) / d;
  return [
    s1 - a * (q1 - b * (cubic - c * quartic)),
    q1 - cubic * (a + b) + quartic * (a * b + a * c + b * c),
    cubic - quartic * (a + b + c),
    quartic,
  ];
}

function fit(stretch: Stretch, parts: number[], doubt: number): Fitted {
  const [origin, to] = stretch;
  const width = to - origin;
  let mass = 0;
  const t = parts.map((part) => (mass += part)).map((sum) => sum / mass);
  const cell: Fitted = { origin, to, width, mass, doubt, terms: STRAIGHT, misfit: mass, core: undefined };
  const heaviest = Math.max(...parts);
  if (mass > 0 && heaviest === mass) {
    const part = parts.indexOf(heaviest);
    cell.core = [nodeOf(stretch, part, PARTS), nodeOf(stretch, part + 1, PARTS)];
  }
  if (!(heaviest < mass / 2)) return cell;
  const terms = quarticThrough([t[1], t[3], t[5], t[7]]);
  let miss = 0;
  for (let i = 0; i < PARTS; i += 2) {
    const shape = t[i] * (terms[0] + t[i] * (terms[1] + t[i] * (terms[2] + t[i] * terms[3])));
    miss = Math.max(miss, Math.abs(shape - (i + 1) / PARTS));
  }
  if (!(miss < 1 / PARTS)) return cell;
  // The points themselves are rounded, and no halving can mend that.
  const rounding = (2 * resolutionAt(to)) / width;
  cell.terms = terms;
  cell.misfit = Math.max(miss - rounding, 0) * heaviest * PARTS;
  if (doubt < rounding * mass) cell.doubt = 0;
  return cell;
}

/** Too narrow to be halved. */
export const isPoint = ({ width, to }: Fitted): boolean => width <= NARROWEST * resolutionAt(to);

/** `otherMass` lies outside the stretches. `error` bounds, roughly, the mass that is in the wrong place. */
export function refine(stretches: Stretch[], weigh: Scales, otherMass = 0): { cells: Fitted[]; error: number } {
  const fitAll = (some: Stretch[]): Fitted[] => weigh(some).map(({ parts, doubt }, i) => fit(some[i], parts, doubt));
  const errorOf = ({ doubt, misfit }: Fitted): number => doubt + misfit;
  const halve = ({ origin, to, width, core }: Fitted): Stretch[] =>
    core
      ? [core]
      : [
          [origin, origin + width / 2],
          [origin + width / 2, to],
        ];

  const settled: Fitted[] = [];
  let settledMass = otherMass;
  let open = fitAll(stretches);
  while (open.length > 0 && settled.length + open.length < MOST_CELLS) {
    // The first masses can be far too great, so only those that are nearly right may set the tolerance.
    const total = open.reduce((sum, { mass, doubt }) => sum + Math.max(mass - 10 * doubt, 0), settledMass);
    const isSettled = (cell: Fitted): boolean =>
      isPoint(cell) ||
      errorOf(cell) <= Math.min(Math.max(OF_OWN_MASS * cell.mass, LEAST_ERROR * total), MOST_ERROR * total);
    const done = open.filter(isSettled);
    for (const cell of done) settled.push(cell);
    settledMass += totalMass(done);
    const worstFirst = open.filter((cell) => !isSettled(cell)).sort((a, b) => errorOf(b) - errorOf(a));
    const halves = fitAll(worstFirst.slice(0, MOST_SPLITS_A_ROUND).flatMap(halve));
    open = [...worstFirst.slice(MOST_SPLITS_A_ROUND), ...halves];
  }
  const cells = [...settled, ...open];
  const misfit = cells.reduce((most, cell) => (isPoint(cell) ? most : Math.max(most, cell.misfit)), 0);
  return { cells, error: cells.reduce((sum, { doubt }) => sum + doubt, misfit) };
}

// How a run's draws are arranged, as plain data. Rows come in cycles, and a task holds whole cycles.
import { formatCount, pluralise } from '../../../result/format';
import { refuse, type Span } from '../../../result/problem';

export const SAMPLINGS = ['random', 'antithetic', 'stratified', 'neyman', 'latin-hypercube', 'sobol'] as const;
export type Sampling = (typeof SAMPLINGS)[number];

export interface Design {
  kind: Sampling | 'swap';
  /** How many strata, points of a hypercube, scrambles, or rows that share their uniforms. */
  size: number;
  cycle: number;
  /** For `neyman`: the draws that only set the allocation. */
  pilot?: number;
}

export const SCRAMBLES = 32;
/** In a cycle of `neyman`, each stratum has this many pairs on average, and at least that many. */
export const NEYMAN_PAIRS = { mean: 8, least: 2 };

const HYPERCUBE_SIZES = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000, 10_000];
const FEWEST_HYPERCUBES = 50;
/** A run that may stop early must have enough of them by then. */
const LARGEST_OPEN_HYPERCUBE = 200;
const PILOT_PER_STRATUM = { least: 16, most: 200, share: 0.05 };
const MOST_SOBOL_POINTS = 2 ** 32;

/** How many rows make each half of a twin. */
export const unitOf = ({ kind, size }: Design): number => (kind === 'stratified' || kind === 'neyman' ? 1 : size);

export interface Wanted {
  draws: number;
  strata: number;
  /** The draws are only a ceiling. */
  isOpen: boolean;
  span?: Span;
}

/** The fewest draws that give an error bar worth having. */
export function fewestDraws(sampling: Sampling, strata: number): number {
  if (sampling === 'neyman') return strata * (PILOT_PER_STRATUM.least + 2 * NEYMAN_PAIRS.mean);
  return sampling === 'stratified' ? Math.max(2 * strata, 64) : 64;
}

function arrange(kind: Sampling, { draws, strata, isOpen }: Wanted): Design {
  switch (kind) {
    case 'random':
      return { kind, size: 1, cycle: 2 };
    case 'antithetic':
      return { kind, size: 2, cycle: 4 };
    case 'stratified':
      return { kind, size: strata, cycle: 2 * strata };
    case 'sobol':
      return { kind, size: SCRAMBLES, cycle: SCRAMBLES };
    case 'latin-hypercube': {
      const most = Math.min(draws / FEWEST_HYPERCUBES, isOpen ? LARGEST_OPEN_HYPERCUBE : Infinity);
      const fitting = HYPERCUBE_SIZES.filter((size) => size <= most);
      // One that divides the draws is worth being a little smaller.
      const size = fitting.slice(-2).findLast((one) => draws % (2 * one) === 0) ?? fitting[fitting.length - 1];
      return { kind, size, cycle: 2 * size };
    }
    case 'neyman': {
      const { least, most, share } = PILOT_PER_STRATUM;
      const cycle = 2 * NEYMAN_PAIRS.mean * strata;
      const pilot = Math.min(Math.max(share * draws, least * strata), (isOpen ? 2 * least : most) * strata);
      // The pilot also takes what would not fill a cycle.
      const rest = draws - cycle * Math.floor((draws - pilot) / cycle);
      return { kind, size: strata, cycle, pilot: roundUp(rest, 2 * strata) };
    }
  }
}

const roundUp = (count: number, step: number): number => step * Math.ceil(count / step);

/** `draws` leaves out a pilot, and is rounded up to whole cycles. */
export function designFor(sampling: Sampling, wanted: Wanted): { design: Design; draws: number } {
  const { draws, strata, span } = wanted;
  const fewest = fewestDraws(sampling, strata);
  const name = sampling === 'random' ? 'A control variate' : sampling;
  if (draws < fewest) {
    const cure =
      fewest > 64
        ? `for ${formatCount(strata)} strata. Raise draws, or lower strata.`
        : 'for its error bar. Raise draws.';
    refuse(`${name} needs at least ${pluralise(fewest, 'draw')} ${cure}`, span);
  }
  if (sampling === 'sobol' && draws > SCRAMBLES * MOST_SOBOL_POINTS)
    refuse(`sobol has points for ${formatCount(SCRAMBLES * MOST_SOBOL_POINTS)} draws at most. Lower draws.`, span);
  const design = arrange(sampling, wanted);
  return { design, draws: roundUp(draws - (design.pilot ?? 0), design.cycle) };
}

const commonFactor = (a: number, b: number): number => (b === 0 ? a : commonFactor(b, a % b));

/** Renumbers the strata by steps of the golden section, so that even the first few draws of a cycle lie all over. */
export function scatter(table: Int32Array, strata: number): Int32Array {
  let step = Math.round(0.618 * strata);
  while (commonFactor(step, strata) > 1) step++;
  return table.map((stratum) => (stratum * step) % strata);
}

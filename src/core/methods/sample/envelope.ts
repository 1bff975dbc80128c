// Finds the least bound for a proposal, and checks the user's bound and squeeze everywhere, before any draw.
import { Machine } from '../../compiler/machine';
import type { Placed } from '../../config/fields';
import { maths } from '../../kernels/kernels';
import { formatNumber } from '../../result/format';
import { refuse } from '../../result/problem';
import type { Finding } from '../../result/result';
import { loadCurve, loadLogCurve, type Curve } from '../curves/curve';
import { gridOver, plainestOf, type Region } from '../curves/grid';
import { findSupremum, type Supremum } from '../curves/supremum';
import type { Envelope } from './compile';
import { SUBNORMAL } from './inversion/density-faults';
import type { RejectionScheme } from './plan';
import { slackAt } from './samplers';
import { describePoint } from './subject';

/** A density that has been integrated. */
export interface Weighed {
  /** −∞ where the density is undefined, and NaN where it has overflowed. */
  logCurve: Curve;
  region: Region;
  logMass: number;
  median: number;
  /** The logarithm of its usual height. */
  logTypical: number;
}

/** On the log scale. Where the density has fallen this far, a ratio to it is mostly rounding. */
const LOST = 1e9;
/** Likewise: a squeeze that is this far below the density's usual height is neither checked nor used. */
const FAINT = 25;

/** A ratio of e^`log`, in words even where doubles cannot hold it. */
export const describeFactor = (log: number, digits = 4): string =>
  Math.abs(log) < 700 ? formatNumber(maths().exp(log), digits) : `exp(${formatNumber(log)})`;

/** The logarithm of one curve over another, less what rounding may have added. */
function logRatio(above: Curve, below: Curve, counts: (above: number, below: number) => boolean): Curve {
  return (points) => {
    const under = below(points);
    return above(points).map((log, i) => {
      if (log === -Infinity || !counts(log, under[i])) return log === -Infinity ? log : NaN;
      return under[i] > -Infinity ? log - under[i] - 1e-15 * (Math.abs(log) + Math.abs(under[i])) : Infinity;
    });
  };
}

function refuseUnbounded({ span, isDefault }: Envelope, { cause, at }: Supremum & { isBounded: false }): never {
  const reasons = {
    tail: `toward ${formatNumber(at)} its tail is lighter than the density’s. Choose a proposal with heavier tails, such as cauchy or student_t`,
    pole: `toward ${describePoint(at)} the density over the proposal’s pdf rises without limit. Choose a proposal that is as high there, such as a beta or gamma with a small shape`,
    stretch: `it never draws around ${describePoint(at)}, where the density is positive. Choose a proposal that covers the whole support, or narrow support`,
  };
  refuse(
    `No bound exists for ${isDefault ? 'a uniform' : 'this'} proposal: ${reasons[cause]}, or use inversion.`,
    span,
  );
}

export function checkSqueeze(squeeze: NonNullable<Envelope['squeeze']>, density: Weighed): RejectionScheme['squeeze'] {
  const floor = density.logTypical - FAINT;
  // Capped, so that it has a highest point even where the density is 0.
  const raised: Curve = (points) => density.logCurve(points).map((log) => (log > floor - 1 ? log : floor - 1));
  const excess = logRatio(loadLogCurve(squeeze.log), raised, (log) => log > floor);
  const worst = findSupremum(excess, density.region, density.median);
  const slack = 100 * slackAt(density.logTypical);
  if (worst.isBounded && worst.log <= slack) return { log: squeeze.log, floor };
  const grid = gridOver(density.region);
  const excesses = excess(grid);
  const above = grid.filter((_, i) => excesses[i] > slack);
  return refuse(
    `squeeze is above the density at ${describePoint(plainestOf([worst.at, ...above]))}, so it would ` +
      'accept candidates that must be rejected. Lower it, or remove it. It is on the scale of the density, not of its logarithm.',
    squeeze.span,
  );
}

/** Rounded up, so that the number in a message would do as a bound. */
export function describeEnough(log: number): string {
  const shown = Number(maths().exp(log).toPrecision(5));
  return describeFactor(maths().log(shown) >= log && shown < Infinity ? log : log + 1e-4, 5);
}

/** `instead` says what was done about it. */
export function boundTooLow({ value, span }: Placed<number>, { log, at }: LeastBound, instead: string): Finding {
  const message =
    `bound is ${formatNumber(value, 15)}, but at ${describePoint(at)} the density is ${describeFactor(log, 7)} times the ` +
    `proposal’s pdf, so too few draws would fall there. ${instead}`;
  return { code: 'envelope-violated', severity: 'error', message, line: span?.start.line };
}

export interface LeastBound {
  log: number;
  /** Where the density touches the envelope. */
  at: number;
}

export function findLeastBound(envelope: Envelope, { logCurve, logTypical, region, median }: Weighed): LeastBound {
  const { proposal } = envelope;
  // Parameters that are out of range are reported by a draw, with their values.
  const machine = new Machine(proposal.draw);
  machine.seed(0, 0);
  machine.run(1);
  const hasLostDigits = (log: number): boolean =>
    log > SUBNORMAL[0] && log < Math.min(SUBNORMAL[1], logTypical - FAINT);
  const ratio = logRatio(logCurve, loadCurve(proposal.logPdf), (log) => log > logTypical - LOST && !hasLostDigits(log));
  const least = findSupremum(ratio, region, median);
  return least.isBounded ? least : refuseUnbounded(envelope, least);
}

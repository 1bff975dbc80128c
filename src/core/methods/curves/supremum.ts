// The least upper bound of a function that is not negative, from its logarithm.
import type { Curve } from './curve';
import { plainestOf, type Region } from './grid';
import { findPoles } from './poles';
import { highestOf, survey, type Survey } from './survey';

export type Supremum =
  /** `log` is −∞ for a function that is 0 or undefined throughout. */
  | { isBounded: true; log: number; at: number }
  /** It rises towards a `pole`, grows along a `tail`, where `at` is ±∞, or is infinite on a whole `stretch`. */
  | { isBounded: false; cause: 'pole' | 'tail' | 'stretch'; at: number };

/** On the log scale, over the last sixteenfold step outwards. A function that nears a limit gains far less. */
const STILL_GROWING = 5e-3;

/** Whether the function is at its highest, and still rising, where it can last be computed. */
function growsToward(side: number, centre: number, { points, logs }: Survey): boolean {
  const isKnown = (log: number): boolean => !Number.isNaN(log);
  const edge = side * (points[side < 0 ? logs.findIndex(isKnown) : logs.findLastIndex(isKnown)] - centre);
  let [inner, outer] = [-Infinity, -Infinity];
  let between = -Infinity;
  for (let i = 0; i < points.length; i++) {
    const distance = side * (points[i] - centre);
    if (distance < 0 || !Number.isFinite(logs[i])) continue;
    if (distance <= edge / 16) inner = Math.max(inner, logs[i]);
    else if (distance < edge / 4) between = Math.max(between, logs[i]);
    else outer = Math.max(outer, logs[i]);
  }
  return inner > -Infinity && outer > between && outer - inner > STILL_GROWING;
}

/**
 * `logCurve` is −∞ where the function is 0, and NaN only where it cannot be known: a tail is judged by where it is
 * last known, as seen from `centre`. A peak that shows at no point of the grid and at no landmark is missed.
 */
export function findSupremum(logCurve: Curve, region: Region, centre = 0): Supremum {
  const { support } = region;
  const surveyed = survey(logCurve, region);
  const { points, logs, spikes } = surveyed;
  const infinite = points.filter((_, i) => logs[i] === Infinity);
  if (infinite.length > 0) return { isBounded: false, cause: 'stretch', at: plainestOf(infinite) };
  const [pole] = findPoles(logCurve, support, spikes);
  if (pole) return { isBounded: false, cause: 'pole', at: pole.at };
  const end = support.find((at) => !Number.isFinite(at) && growsToward(Math.sign(at), centre, surveyed));
  if (end !== undefined) return { isBounded: false, cause: 'tail', at: end };
  const best = highestOf(logs);
  return { isBounded: true, log: logs[best] ?? -Infinity, at: points[best] ?? NaN };
}

/** On the log scale: what to add to a supremum that was found, so that rounding cannot exceed it. */
export const SAFETY = 1e-6;

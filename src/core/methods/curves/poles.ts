// Places at which a function rises without limit, as a power of the distance.
import type { Curve } from './curve';
import { NEAREST, type Support } from './grid';

export interface Pole {
  at: number;
  /** The side on which the function rises. */
  side: -1 | 1;
  /** The least distance at which it can be measured, and the logarithm of the function there. */
  reach: number;
  log: number;
  /** It goes as distance^−order. */
  order: number;
  /** How much the order changes a little further away. */
  drift: number;
}

/** The distances of the probes, in octaves from the reach. The nearest tell a pole from a narrow peak. */
const OCTAVES = [-12, -11, 0, 1, 4, 5];
const LEAST_ORDER = 1e-3;
/** Tried in turn at 0, where the square of a distance may underflow. */
const REACHES_AT_ZERO = [NEAREST * 4096, 1e-140, 1e-60, 1e-25];

/** A power of two, so that the probes are exact, and about a million steps between doubles. */
function reachAt(at: number): number {
  let reach = NEAREST * 4096;
  while (reach * 2 ** 32 < Math.abs(at)) reach *= 2;
  return reach;
}

function measure(logCurve: Curve, at: number, side: Pole['side'], [low, high]: Support): Pole | undefined {
  for (const reach of at === 0 ? REACHES_AT_ZERO : [reachAt(at)]) {
    const probes = Float64Array.from(OCTAVES, (octave) => at + (side * reach * (1 << (octave + 12))) / 4096);
    if (!probes.every((x) => x > low && x < high)) return undefined;
    const logs = logCurve(probes);
    if (!logs.every(Number.isFinite)) continue;
    const slopes = OCTAVES.slice(1).map((octave, i) => (logs[i] - logs[i + 1]) / (octave - OCTAVES[i]) / Math.LN2);
    const [order, further] = [slopes[2], slopes[4]];
    const isPole = order > LEAST_ORDER && slopes.every((slope) => slope > order / 2 && slope < 2 * order);
    return isPole ? { at, side, reach, log: logs[2], order, drift: Math.abs(further - order) } : undefined;
  }
  return undefined;
}

/** Looks at the ends of the support, at 0, and at the spikes of a survey. */
export function findPoles(logCurve: Curve, support: Support, spikes: number[]): Pole[] {
  const poles: Pole[] = [];
  for (const at of new Set([...support.filter(Number.isFinite), 0, ...spikes])) {
    if (poles.some((pole) => Math.abs(pole.at - at) < 2 * pole.reach)) continue;
    for (const side of [-1, 1] as const) poles.push(...[measure(logCurve, at, side, support) ?? []].flat());
  }
  return poles;
}

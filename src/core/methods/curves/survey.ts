// Looks at the logarithm of a function on a grid, and climbs every peak that shows there.
import type { Curve } from './curve';
import { arrange, gridOver, type Region } from './grid';

export interface Survey {
  /** Rising. They crowd towards each peak, so that neighbours are as close as its shape needs. */
  points: Float64Array;
  logs: Float64Array;
  /** Where the function is infinite at a lone point, or a peak never levelled off: a pole, a jump or a cusp. */
  spikes: number[];
}

const MOST_PEAKS = 1000;
const MOST_HALVINGS = 70;
const MOST_PASSES = 12;
/** A peak that falls this far within its bracket is narrow beside the grid, and may have neighbours that are too. */
const NARROW = 20;
const MOST_SURROUNDED = 4;
/** A peak is climbed until its neighbours are this close on the log scale. */
const LEVEL = 1e-11;
/** Rounding leaves no peak rougher than this. */
const ROUGH = 1e-3;
/** A function that has fallen this far on the log scale, and is then infinite, has overflowed on its way to 0. */
const FADED = 100;

/** Three rising points, of which the middle is highest. */
interface Bracket {
  x: number[];
  y: number[];
}

const height = (log: number): number => (Number.isNaN(log) ? -Infinity : log);
const dropOf = ({ y }: Bracket): number => y[1] - Math.min(y[0], y[2]);

function findPeaks(points: Float64Array, logs: Float64Array): Bracket[] {
  const peaks: Bracket[] = [];
  for (let i = 1; i + 1 < points.length; i++) {
    const [before, top, after] = [height(logs[i - 1]), logs[i], height(logs[i + 1])];
    if (!Number.isFinite(top) || top < before || top < after || top - Math.min(before, after) <= LEVEL) continue;
    peaks.push({ x: [points[i - 1], points[i], points[i + 1]], y: [before, top, after] });
  }
  return peaks.sort((a, b) => b.y[1] - a.y[1]);
}

/** Halves both sides of every bracket, until each is level or as narrow as doubles allow. Gives the points it tried. */
function climb(logCurve: Curve, peaks: Bracket[]): number[] {
  const tried: number[] = [];
  for (let round = 0, open = peaks; round < MOST_HALVINGS && open.length > 0; round++) {
    const halves = Float64Array.from(open.flatMap(({ x }) => [x[0] / 2 + x[1] / 2, x[1] / 2 + x[2] / 2]));
    const logs = logCurve(halves);
    tried.push(...halves);
    open = open.filter((peak, i) => {
      const x = [peak.x[0], halves[2 * i], peak.x[1], halves[2 * i + 1], peak.x[2]];
      const y = [peak.y[0], height(logs[2 * i]), peak.y[1], height(logs[2 * i + 1]), peak.y[2]];
      const top = y[1] > y[2] && y[1] >= y[3] ? 1 : y[3] > y[2] ? 3 : 2;
      [peak.x, peak.y] = [x.slice(top - 1, top + 2), y.slice(top - 1, top + 2)];
      return y[top] < Infinity && dropOf(peak) > LEVEL && new Set(x).size > 3;
    });
  }
  return tried;
}

/** Eight points to each halving of the distance. */
function surroundings(top: number, width: number): number[] {
  const points: number[] = [];
  for (let distance = width; distance > width / 2 ** 24; distance /= 2)
    for (let step = 8; step < 16; step++) points.push(top - (distance * step) / 16, top + (distance * step) / 16);
  return points;
}

type Sampled = [points: Float64Array, logs: Float64Array];

function merge([a, ofA]: Sampled, [b, ofB]: Sampled): Sampled {
  const [points, logs] = [new Float64Array(a.length + b.length), new Float64Array(a.length + b.length)];
  let count = 0;
  for (let i = 0, j = 0; i < a.length || j < b.length; count++) {
    if (a[i] === b[j]) j++;
    const isFromA = j === b.length || a[i] < b[j];
    points[count] = isFromA ? a[i] : b[j];
    logs[count] = isFromA ? ofA[i++] : ofB[j++];
  }
  return [points.subarray(0, count), logs.subarray(0, count)];
}

/** The first and last position of each stretch of values that pass a test. */
export function runsOf(values: Float64Array, passes: (value: number) => boolean): [first: number, last: number][] {
  const runs: [number, number][] = [];
  for (let i = 0; i < values.length; i++) {
    if (!passes(values[i])) continue;
    const run = runs.at(-1);
    if (run?.[1] === i - 1) run[1] = i;
    else runs.push([i, i]);
  }
  return runs;
}

/** The position of the greatest finite value, or −1. */
export function highestOf(logs: Float64Array): number {
  let best = -1;
  for (let i = 0; i < logs.length; i++) if (Number.isFinite(logs[i]) && (best < 0 || logs[i] > logs[best])) best = i;
  return best;
}

/** Lone infinities become NaN, as do those of overflow in a tail. Any that remain fill a stretch. */
export function survey(logCurve: Curve, region: Region): Survey {
  let points = gridOver(region);
  let logs = logCurve(points);
  const climbed: Bracket[] = [];
  // A climb may bring more peaks to light.
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const known = new Set(climbed.map(({ x }) => x[1]));
    const isNew = (peak: Bracket): boolean => !known.has(peak.x[1]) && (pass === 0 || dropOf(peak) > ROUGH);
    const peaks = findPeaks(points, logs)
      .filter(isNew)
      .slice(0, MOST_PEAKS - climbed.length);
    if (peaks.length === 0) break;
    const narrow = peaks.filter((peak) => dropOf(peak) > NARROW).slice(0, MOST_SURROUNDED);
    const widths = narrow.map(({ x }) => x[2] - x[0]);
    const tried = climb(logCurve, peaks);
    const more = arrange([...tried, ...narrow.flatMap(({ x }, i) => surroundings(x[1], widths[i]))], region.support);
    [points, logs] = merge([points, logs], [more, logCurve(more)]);
    climbed.push(...peaks);
  }
  const spikes = climbed.filter((peak) => dropOf(peak) > ROUGH).map(({ x }) => x[1]);
  const top = logs[highestOf(logs)];
  for (const [first, last] of runsOf(logs, (log) => log === Infinity)) {
    const [from, to] = [points[first], points[last]];
    const isLone = first === last || to - from < 1e-14 * Math.abs(to) + 1e-30;
    if (isLone) spikes.push(from <= 0 && to >= 0 ? 0 : from);
    const beside = [logs[first - 1], logs[last + 1]].filter(Number.isFinite);
    if (isLone || (beside.length > 0 && Math.max(...beside) < top - FADED)) logs.fill(NaN, first, last + 1);
  }
  return { points, logs, spikes };
}

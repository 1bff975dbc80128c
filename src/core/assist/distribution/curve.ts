// The shape of a distribution, for a small picture.
import type { Thumbnail } from '../../result/thumbnail';
import type { Law } from './law';

const POINTS = 121;
const MOST_BARS = 60;

const evenly = (count: number, first: number, step: number): number[] =>
  Array.from({ length: count }, (_, i) => first + i * step);

function sharesBetween(law: Law, edges: number[]): number[] {
  const below = law.at('cdf', edges);
  return edges.slice(1).map((_, i) => Math.max(below[i + 1] - below[i], 0));
}

/** A long tail is cut short, so that the bulk can be seen. An end that is near is taken in. */
function extentOf(law: Law): [number, number] {
  const [least, far, p5, p95, farUp, greatest] = law.at('quantile', [0, 0.001, 0.05, 0.95, 0.999, 1]);
  const room = 0.6 * (p95 - p5) || Infinity;
  const [low, high] = [Math.max(far, p5 - room), Math.min(farUp, p95 + room)];
  const near = 0.2 * (high - low);
  return [low - least <= near ? least : low, greatest - high <= near ? greatest : high];
}

function ofWholeNumbers(law: Law): Thumbnail {
  const [from, to] = extentOf(law);
  const low = Math.floor(from);
  const count = Math.ceil(to) - low + 1;
  const width = Math.ceil(count / MOST_BARS);
  const bars = Math.ceil(count / width);
  const heights = sharesBetween(law, evenly(bars + 1, low - 1, width));
  return { kind: width === 1 ? 'values' : 'bins', low, high: low + bars * width - 1, heights };
}

/** Each height is the average density around its point, which is finite even where the density is not. */
export function curveOf(law: Law): Thumbnail | undefined {
  const [low, high] = extentOf(law);
  if (!Number.isFinite(high - low)) return undefined;
  if (law.values === 'whole') return ofWholeNumbers(law);
  if (high === low) return undefined;
  if (law.values === 'listed') {
    const edges = evenly(MOST_BARS / 2, low, (high - low) / (MOST_BARS / 2)).slice(1);
    return { kind: 'bins', low, high, heights: sharesBetween(law, [low - 1e-9 * (high - low), ...edges, high]) };
  }
  const step = (high - low) / (POINTS - 1);
  const shares = sharesBetween(law, [low, ...evenly(POINTS - 1, low + step / 2, step), high]);
  return { kind: 'curve', low, high, heights: shares.map((share, i) => (i % (POINTS - 1) === 0 ? 2 * share : share)) };
}

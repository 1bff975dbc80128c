import { windowOf } from '../methods/plots/distribution';
import type { Plot } from '../result/plot';
import type { PreviewRow } from '../result/preview';
import type { Thumbnail } from '../result/thumbnail';
import { countInBins } from '../stats/histogram';
import type { OrderFinder } from '../stats/order';

const MOST_BARS = 32;
/** More values than this change no pixel. */
const MOST_VALUES = 20_000;

/** The finite ones among values that are spread evenly through the pieces. */
function finiteSample(pieces: Float64Array[]): Float64Array {
  const stride = Math.ceil(pieces.reduce((count, { length }) => count + length, 0) / MOST_VALUES);
  const kept: number[] = [];
  // A place in each stride that moves about, so that rows which repeat in a cycle are all seen.
  for (const piece of pieces)
    for (let i = 0, k = 0; i < piece.length; i += stride)
      kept.push(piece[i + ((Math.imul(++k, 0x9e3779b1) >>> 8) % stride)]);
  return Float64Array.from(kept.filter(Number.isFinite));
}

/** It leaves out values that lie so far off that the rest would share one bar. */
export function thumbnailOf(pieces: Float64Array[], finder: OrderFinder): Thumbnail | undefined {
  const values = finder.load([finiteSample(pieces)]);
  if (values.length === 0) return undefined;
  const { low, high } = windowOf(finder);
  if (!(high > low && high - low < Infinity)) return { kind: 'values', low, high: low, heights: [1] };
  const bars = Math.min(Math.max(Math.round(1.3 * Math.sqrt(values.length)), 5), MOST_BARS);
  if (!values.every(Number.isSafeInteger))
    return { kind: 'bins', low, high, heights: countInBins(values, low, high, bars).counts };
  const [first, count] = [Math.floor(low), Math.ceil(high) - Math.floor(low) + 1];
  // Every bar holds equally many whole numbers.
  const step = count <= MOST_BARS ? 1 : Math.ceil(count / bars);
  const size = Math.ceil(count / step);
  const { counts } = countInBins(values, first - 0.5, first - 0.5 + size * step, size);
  return { kind: step === 1 ? 'values' : 'bins', low: first, high: first + size * step - 1, heights: counts };
}

/** Of a histogram that a method drew, with the place of what was observed. */
export function thumbnailOfPlot({ layers, x }: Plot): Pick<PreviewRow, 'thumbnail' | 'marker'> {
  const bars = layers.find((layer) => layer.kind === 'bars');
  if (!bars || x.scale === 'log') return {};
  const observed = layers.find((layer) => layer.kind === 'rule' && layer.role === 'primary');
  const [low, high] = [Math.min(...bars.left), Math.max(...bars.right)];
  const isGapless = bars.left.every((left, i) => i === 0 || left - bars.right[i - 1] < (high - low) * 1e-9);
  const heights = isGapless ? bars.height : Array<number>(MOST_BARS).fill(0);
  if (!isGapless)
    bars.height.forEach(
      (height, i) => (heights[Math.floor((MOST_BARS * (bars.left[i] - low)) / (high - low))] += height),
    );
  return {
    thumbnail:
      x.whole && high - low === heights.length
        ? { kind: 'values', low: low + 0.5, high: high - 0.5, heights }
        : { kind: 'bins', low, high, heights },
    ...(observed?.kind === 'rule' && { marker: Math.min(Math.max((observed.at - low) / (high - low), 0), 1) }),
  };
}

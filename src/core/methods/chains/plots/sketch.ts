// The two plots that every output gets, however many there are.
import type { Sketch } from '../../../result/plot';
import { encodeLevels, SKETCH_LEVELS } from '../../../result/sketch';
import { countInBins } from '../../../stats/histogram';
import type { CommonDraws } from '../common';
import type { Examined } from '../examine';
import { hasFigures } from './intervals';
import { extremePlaces, rangeOf, runFor } from './thinning';

const POINTS = { inAll: 600_000, leastPerChain: 24, mostPerChain: 400 };
const BARS = 24;
const MOST_WHOLE_BARS = 60;

/** Far outliers are left out, or the rest would share one bar. */
function binsOf(examined: Examined, common: CommonDraws, whole: boolean): Sketch['bins'] {
  const { moments, output } = examined;
  const [from, to] = [output.quantiles['0.01'] ?? NaN, output.quantiles['0.99'] ?? NaN];
  const reach = (to - from) / 2 || Infinity;
  const [least, greatest] = [Math.max(moments.min, from - reach), Math.min(moments.max, to + reach)];
  const span = Math.floor(greatest) - Math.ceil(least) + 1;
  const flat = Math.abs(least) / 100 || 1;
  const width = whole ? (span <= MOST_WHOLE_BARS ? 1 : Math.ceil(span / BARS)) : (greatest - least) / BARS || flat;
  const size = whole ? Math.ceil(span / width) : greatest > least ? BARS : 1;
  const low = whole ? Math.ceil(least) - 0.5 : greatest > least ? least : least - flat / 2;
  const high = whole || greatest === least ? low + size * width : greatest;
  const parts = common.drawsOf(examined).map((draws) => countInBins(draws, low, high, size).counts);
  const counts = parts[0].map((_, bin) => parts.reduce((sum, part) => sum + part[bin], 0));
  return { low, width, counts, total: common.count };
}

/** Nothing if no draw is finite. */
export function sketchOf(examined: Examined, common: CommonDraws): Sketch | undefined {
  const { chains } = common.set;
  const isWarmup = common.length === 0;
  const paths = chains.map((chain) => (isWarmup ? chain.warmup : chain.draws)?.[examined.index] ?? new Float64Array(0));
  const share = POINTS.inAll / (common.elements.length * chains.length);
  const points = Math.min(Math.max(share, POINTS.leastPerChain), POINTS.mostPerChain);
  const run = runFor(Math.max(...paths.map(({ length }) => length)), points);
  const thinned = paths.map((path) => extremePlaces(path, run).map((i) => path[i]));
  const [origin, top] = rangeOf(thinned);
  if (!(origin <= top)) return undefined;
  const whole = paths.every((path) => path.every(Number.isSafeInteger));
  const step = whole
    ? Math.ceil((top - origin) / (SKETCH_LEVELS - 1))
    : top / (SKETCH_LEVELS - 1) - origin / (SKETCH_LEVELS - 1);
  const levelOf = (x: number): number => Math.round((x - origin) / (step || 1));
  return {
    origin,
    step,
    whole,
    traces: thinned.map((values) => encodeLevels(values.map(levelOf))),
    stride: run / 2,
    ...(isWarmup && { isWarmup }),
    ...(hasFigures(examined) && { bins: binsOf(examined, common, whole) }),
  };
}

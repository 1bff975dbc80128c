// Each chain's path, from the start of its warm-up.
import { chainSeries, type Layer, type Plot } from '../../../result/plot';
import { spread } from '../../plots/spread';
import type { ChainSet } from '../chains';
import type { Examined } from '../examine';
import { extremePlaces, rangeOf, rounderFor, runFor, type Range } from './thinning';

const POINTS = { inAll: 3200, leastPerChain: 100, mostPerChain: 1200 };
const MOST_DIVERGENCES = 200;
/** Early warm-up may widen the axis by this share of the rest, on each side. */
const WARMUP_REACH = 0.3;
const NONE = new Float64Array(0);

/** The range of the kept draws and of late warm-up, with as much of early warm-up as does not flatten them. */
function windowOf(kept: Float64Array[], warmups: Float64Array[]): { domain: Range; isClipped: boolean } {
  const [least, greatest] = rangeOf([...kept, ...warmups]);
  const settled = rangeOf(kept);
  const hasSettled = settled[1] > settled[0] && kept.some(({ length }, i) => length >= warmups[i].length / 10);
  const [low, high] = hasSettled ? settled : rangeOf([...kept, ...warmups.map((all) => all.subarray(all.length >> 1))]);
  const reach = high > low ? WARMUP_REACH * (high - low) : Infinity;
  const [from, to] = high >= low ? [Math.max(least, low - reach), Math.min(greatest, high + reach)] : [least, greatest];
  const margin = to / 30 - from / 30;
  return { domain: [from - margin, to + margin], isClipped: from > least || to < greatest };
}

/** Nothing if no draw is finite. */
export function tracePlot({ name, index, stuck }: Examined, { chains, thin, warmup }: ChainSet): Plot | undefined {
  const kept = chains.map(({ draws }) => draws[index] ?? NONE);
  const warmups = chains.map((chain) => (warmup && chain.warmup?.[index]) || NONE);
  const { domain, isClipped } = windowOf(kept, warmups);
  if (!(domain[0] <= domain[1])) return undefined;
  const round = rounderFor(domain[1] - domain[0]);
  const longest = (lists: Float64Array[]): number => Math.max(...lists.map(({ length }) => length));
  const warmupThin = warmup?.thin ?? 1;
  const start = warmup && longest(warmups) > 0 ? warmup.iterations : 0;
  const end = longest(kept) > 0 ? start + thin * longest(kept) : warmupThin * longest(warmups);
  const points = Math.min(Math.max(POINTS.inAll / chains.length, POINTS.leastPerChain), POINTS.mostPerChain);

  const lines = chains.map((_, chain): Layer => {
    const [x, y]: number[][] = [[], []];
    const add = (values: Float64Array, offset: number, step: number): void => {
      for (const i of extremePlaces(values, runFor(end / step, points))) {
        if (!Number.isFinite(values[i])) continue;
        const value = round(values[i]);
        // A level stretch needs only its ends.
        const place = y.at(-1) === value && y.at(-2) === value ? y.length - 1 : y.length;
        x[place] = offset + (i + 1) * step;
        y[place] = value;
      }
    };
    add(warmups[chain], 0, warmupThin);
    add(kept[chain], start, thin);
    return { kind: 'line', ...chainSeries(chain, chains.length), x, y };
  });
  // The flat line of a stuck chain would be lost beneath the others.
  const isStuck = ({ series = 0 }: Layer): number => Number(stuck.includes(series + 1));
  lines.sort((a, b) => isStuck(a) - isStuck(b));

  const divergent: [x: number, y: number][] = [];
  chains.forEach(({ divergences = NONE }, chain) => {
    for (let i = 0; i < divergences.length; i++)
      if (divergences[i] > 0 && Number.isFinite(kept[chain][i]))
        divergent.push([start + (i + 1) * thin, kept[chain][i]]);
  });
  const marked = spread(divergent.length, MOST_DIVERGENCES).map((i) => divergent[i]);
  const marks: Layer = {
    kind: 'points',
    role: 'alert',
    label: 'divergent',
    x: marked.map(([x]) => x),
    y: marked.map(([, y]) => round(y)),
  };
  const shade: Layer = { kind: 'shade', role: 'faint', label: 'warm-up', from: 0, to: Math.min(start, end) };
  return {
    title: 'Trace',
    caption: [
      chains.length > 1
        ? 'Chains that have mixed overlap in one level band.'
        : 'A chain that has mixed stays in one level band.',
      runFor(end / thin, points) > 2 ? 'Thinned, keeping the extremes.' : '',
      isClipped ? 'Some of the warm-up lies beyond the axis.' : '',
    ]
      .filter(Boolean)
      .join(' '),
    isLong: true,
    x: { label: 'iteration', whole: true, domain: [0, end] },
    y: {
      label: name,
      whole: [...kept, ...warmups].every((values) => values.every(Number.isInteger)),
      ...(domain[1] > domain[0] && Number.isFinite(domain[1] - domain[0]) && { domain }),
    },
    layers: [...(start > 0 ? [shade] : []), ...lines, ...(marked.length > 0 ? [marks] : [])],
  };
}

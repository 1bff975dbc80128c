// A trace and a histogram in a few hundred bytes, so that each of thousands of outputs can have them.
import { chainSeries, type Layer, type Plot, type Sketch } from './plot';

/** A point is one printable character. The one before these stands for a value that is not finite. */
const FIRST_CODE = 35;
export const SKETCH_LEVELS = 92;

export const encodeLevels = (levels: number[]): string =>
  String.fromCharCode(...levels.map((level) => FIRST_CODE + (Number.isFinite(level) ? level : -1)));

function traceOf(name: string, { origin, step, whole, traces, stride, isWarmup }: Sketch): Plot {
  const lines = traces.map((trace, chain): Layer => {
    const levels = [...trace].map((character) => character.charCodeAt(0) - FIRST_CODE);
    const places = [...levels.keys()].filter((i) => levels[i] >= 0);
    const [x, y] = [places.map((i) => Math.round((i + 1) * stride)), places.map((i) => origin + step * levels[i])];
    return { kind: 'line', ...chainSeries(chain, traces.length), x, y };
  });
  const part = isWarmup ? 'The warm-up so far' : 'The kept draws';
  return {
    title: 'Trace',
    caption: stride > 1 ? `${part}, by the least and the greatest of every ${2 * stride}.` : `${part}.`,
    isLong: true,
    x: { label: isWarmup ? 'draw of the warm-up' : 'draw', whole: true },
    y: { label: name, whole },
    layers: lines,
  };
}

function histogramOf(name: string, whole: boolean, { low, width, counts, total }: NonNullable<Sketch['bins']>): Plot {
  const [left, right] = [0, 1].map((side) => counts.map((_, i) => low + (i + side) * width));
  const height = counts.map((count) => count / total);
  const hidden = counts.reduce((rest, count) => rest - count, total);
  return {
    title: 'Histogram',
    caption:
      hidden > 0 ? `The draws of all the chains, less ${hidden} beyond the axis.` : 'The draws of all the chains.',
    x: { label: name, whole },
    y: { label: 'share of draws' },
    layers: [{ kind: 'bars', role: 'secondary', label: 'share of draws', left, right, height }],
  };
}

export const sketchedPlots = (name: string, sketch: Sketch): Plot[] => [
  traceOf(name, sketch),
  ...(sketch.bins ? [histogramOf(name, sketch.whole, sketch.bins)] : []),
];

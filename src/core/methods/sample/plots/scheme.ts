// A picture of the algorithm at work.
import type { Layer, Plot } from '../../../result/plot';
import { loadCurve, loadLogCurve } from '../../curves/curve';
import { confine, loadCandidates, type Candidates } from '../candidates';
import type { RatioScheme, RejectionScheme } from '../plan';
import type { Study } from '../study';

const CANDIDATES = 1000;
const STEPS = 300;
/** The share of the target that may lie beyond each end of an axis, unless its tails are heavy. */
const [TAIL, HEAVY_TAIL] = [0.001, 0.02];

const evenly = (from: number, to: number): Float64Array =>
  Float64Array.from({ length: STEPS + 1 }, (_, i) => from + ((to - from) * i) / STEPS);

/** The pairs that are finite and pass a test. */
function pairs(
  x: ArrayLike<number>,
  y: ArrayLike<number>,
  passes?: (i: number) => boolean,
): { x: number[]; y: number[] } {
  const kept = Array.from(x, (_, i) => i).filter((i) => Number.isFinite(x[i] + y[i]) && (passes?.(i) ?? true));
  return { x: kept.map((i) => x[i]), y: kept.map((i) => y[i]) };
}

function tailOf({ quantile }: Study): number {
  const [least, lower, upper, most] = quantile(Float64Array.of(TAIL, 0.1, 0.9, 1 - TAIL));
  return most - least > 8 * (upper - lower) ? HEAVY_TAIL : TAIL;
}

/** Candidates of their own, made as the run's are. */
function candidatesOf(scheme: RejectionScheme | RatioScheme, seed: number): Candidates {
  const source = loadCandidates(scheme);
  source.seed(seed, 0);
  return source.next(CANDIDATES);
}

function verdicts(
  { logs, levels }: Candidates,
  x: Float64Array,
  y: Float64Array,
  isShown = (i: number) => i >= 0,
): Layer[] {
  return [
    { kind: 'points', role: 'secondary', label: 'rejected', ...pairs(x, y, (i) => isShown(i) && logs[i] < levels[i]) },
    { kind: 'points', role: 'primary', label: 'accepted', ...pairs(x, y, (i) => isShown(i) && logs[i] >= levels[i]) },
  ];
}

function envelopePlot(scheme: RejectionScheme, study: Study, seed: number): Plot {
  const { support, logBound, squeeze } = scheme;
  const tail = tailOf(study);
  const [least, most] = study.quantile(Float64Array.of(tail, 1 - tail));
  const reach = (end: number, inner: number, side: number): number =>
    Math.abs(end - inner) < most - least ? end : inner + (side * (most - least)) / 6;
  const domain: [number, number] = [reach(support[0], least, -1), reach(support[1], most, 1)];
  const inset = (domain[1] - domain[0]) / (4 * STEPS);
  const grid = evenly(domain[0] + inset, domain[1] - inset);
  // Heights that doubles cannot hold are shown as those of the normalised density.
  const shift = Math.abs(logBound) > 200 ? (study.logMass ?? 0) : 0;
  const heights = (logs: Float64Array): Float64Array => logs.map((log) => Math.exp(log - shift));
  const line = (label: string, role: Layer['role'], y: Float64Array): Layer => ({
    kind: 'line',
    role,
    label,
    ...pairs(grid, y),
  });
  const ceiling = heights(loadCurve(scheme.proposal.logPdf)(grid).map((log) => log + logBound));
  const top = 1.05 * Math.max(...ceiling.filter(Number.isFinite));
  const candidates = candidatesOf(scheme, seed);
  const { x, levels } = candidates;
  return {
    title: 'Envelope',
    caption:
      'Candidates fall evenly under the envelope, which is bound × the proposal’s pdf. Those under the density are accepted.',
    x: { label: 'x', domain },
    y: { label: shift === 0 ? 'density' : 'normalised density', ...(top > 0 && { domain: [0, top] }) },
    layers: [
      ...verdicts(candidates, x, heights(levels), (i) => x[i] >= domain[0] && x[i] <= domain[1]),
      line('envelope', 'reference', ceiling),
      line('density', 'data', heights(confine(loadLogCurve(scheme.density), support)(grid))),
      ...(squeeze ? [line('squeeze', 'primary', heights(confine(loadLogCurve(squeeze.log), support)(grid)))] : []),
    ],
  };
}

function regionPlot(scheme: RatioScheme, study: Study, seed: number): Plot {
  const { centre, logHeight, left, right } = scheme.box;
  // Equal angles about the origin, and equal shares of the mass for the narrow lobes.
  const along = Float64Array.from([
    ...evenly(-1.57, 1.57).map((angle) => centre + (Math.tan(angle) * (right - left)) / 2),
    ...study.quantile(evenly(TAIL, 1 - TAIL)),
  ]).sort();
  const edge = confine(
    loadLogCurve(scheme.density),
    scheme.support,
  )(along).map((log) => Math.exp((log - logHeight) / 2));
  const candidates = candidatesOf(scheme, seed);
  const vOf = (x: Float64Array, u: Float64Array): Float64Array => x.map((at, i) => (at - centre) * u[i]);
  const { x, u = x } = candidates;
  return {
    title: 'Envelope',
    caption: 'Candidates fall evenly in the box. Each one inside the region gives the draw x = mode + v / u.',
    x: { label: 'v' },
    y: { label: 'u' },
    layers: [
      ...verdicts(candidates, vOf(x, u), u),
      { kind: 'line', role: 'reference', label: 'box', x: [left, left, right, right], y: [0, 1, 1, 0] },
      { kind: 'line', role: 'data', label: 'region', ...pairs(vOf(along, edge), edge) },
    ],
  };
}

function inversionPlot(study: Study): Plot {
  const tail = tailOf(study);
  const shares = evenly(tail, 1 - tail);
  return {
    title: 'Quantile function',
    caption: 'Each draw is the height of this curve at a uniform u. Where it is flat, draws crowd together.',
    x: { label: 'u', domain: [0, 1] },
    y: { label: 'x' },
    layers: [{ kind: 'line', role: 'primary', label: 'quantile', ...pairs(shares, study.quantile(shares)) }],
  };
}

export function schemePlot(study: Study, seed: number): Plot {
  const { scheme } = study;
  if (scheme.kind === 'rejection') return envelopePlot(scheme, study, seed);
  return scheme.kind === 'ratio' ? regionPlot(scheme, study, seed) : inversionPlot(study);
}

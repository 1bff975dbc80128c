// For each family that can be fitted: the data that it suits, and where its search begins. Parameters are in the
// catalogue's order, and the likelihood is the catalogue's own.
import { maths } from '../../kernels/kernels';
import { measureSorted, quantileOf, type SortedSample } from '../../stats/sorted';
import type { Candidate, Estimate, Link, Parameter } from './plan';

export interface Recipe {
  needs?: Need;
  /** A family with a `place` gets the data less its median, which keeps its digits. */
  isShifted?: boolean;
  start(sample: SortedSample): Parameter[];
  search?: Candidate['search'];
  /** Where the curvature of the likelihood says nothing of the errors. */
  estimates?(values: Float64Array, count: number, level: number): Estimate[];
}

interface Need {
  words: string;
  holds(value: number): boolean;
}

const POSITIVE: Need = { words: 'above 0', holds: (x) => x > 0 };
const NON_NEGATIVE: Need = { words: 'of 0 or more', holds: (x) => x >= 0 };
const COUNTS: Need = { words: 'that are whole and 0 or more', holds: (x) => Number.isSafeInteger(x) && x >= 0 };

const linked =
  (link: Link) =>
  (value: number): Parameter => ({ link, value });
const [positive, share, trials] = (['positive', 'share', 'trials'] as const).map(linked);
const place = (value: number, unit: number): Parameter => ({ link: 'place', value, unit });
const spreadOf = ({ iqr, sd }: SortedSample): number => iqr / 1.35 || sd;
const meanOf = (values: Float64Array): number => values.reduce((sum, x) => sum + x / values.length, 0);
const logsOf = ({ values }: SortedSample): SortedSample => measureSorted(values.map((x) => maths().log(x)));

/** Minka's (2002) approximation. */
function gammaStart(values: Float64Array): Parameter[] {
  const mean = meanOf(values);
  const gap = meanOf(values.map((x) => x / mean - 1 - maths().log(x / mean)));
  const shape = (3 - gap + Math.sqrt((gap - 3) * (gap - 3) + 24 * gap)) / (12 * gap);
  return [positive(shape), positive(shape / mean)];
}

const located = (start: (sample: SortedSample) => [number, number]): Recipe => ({
  isShifted: true,
  start(sample) {
    const [location, scale] = start(sample);
    return [place(location, scale), positive(scale)];
  },
});

const peaked: Recipe = {
  isShifted: true,
  search: 'simplex',
  start({ min, max, mean }) {
    const range = max - min;
    const mode = Math.min(Math.max(3 * mean - min - max, min + range / 10), max - range / 10);
    return [min - range / 20, mode, max + range / 20].map((value) => place(value, range));
  },
};

/** The gap beyond the least of n values is exponential, with a mean that is estimated from the others. */
const edgeFactor = (count: number, level: number): number => maths().expm1(-maths().log1p(-level) / (count - 1));

function edgeEstimates(
  [min, max]: Float64Array,
  count: number,
  level: number,
  round = (gap: number) => gap,
): Estimate[] {
  const [gap, error] = [round((max - min) * edgeFactor(count, level)), round((max - min) / (count - 1))];
  return [
    { value: min, error, interval: [min - gap, min] },
    { value: max, error, interval: [max, max + gap] },
  ];
}

/** For a figure that, over its true value, is a gamma of this shape divided by `count`. */
function scaleInterval(value: number, shape: number, count: number, level: number): [number, number] {
  const { gammaLogQuantile, log } = maths();
  const [near, far] = [log((1 - level) / 2), log((1 + level) / 2)];
  return [(value * count) / gammaLogQuantile(far, near, shape), (value * count) / gammaLogQuantile(near, far, shape)];
}

export const RECIPES: ReadonlyMap<string, Recipe> = new Map<string, Recipe>(
  Object.entries({
    normal: located(({ mean, sd }) => [mean, sd]),
    lognormal: {
      needs: POSITIVE,
      start(sample) {
        const { mean, sd } = logsOf(sample);
        return [{ link: 'real', value: mean, unit: sd }, positive(sd)];
      },
    },
    exponential: { needs: NON_NEGATIVE, start: ({ mean }) => [positive(1 / mean)] },
    gamma: { needs: POSITIVE, start: ({ values }) => gammaStart(values) },
    weibull: {
      needs: POSITIVE,
      start(sample) {
        const { mean, sd, max } = logsOf(sample);
        const scale = Math.max(sd / 1.28, (max - mean) / 10);
        return [positive(1 / scale), positive(maths().exp(mean + 0.577 * scale))];
      },
    },
    inv_gamma: { needs: POSITIVE, start: ({ values }) => gammaStart(values.map((x) => 1 / x)) },
    beta: {
      needs: { words: 'between 0 and 1, and at neither end', holds: (x) => x > 0 && x < 1 },
      start: ({ mean, sd }) =>
        [mean, 1 - mean].map((part) => positive(part * Math.max((mean * (1 - mean)) / sd / sd - 1, 0.1))),
    },
    chi_square: { needs: POSITIVE, start: (sample) => [positive(Math.max(maths().exp(logsOf(sample).mean), 1))] },
    fisher_f: { needs: POSITIVE, start: () => [positive(5), positive(10)] },
    student_t: {
      isShifted: true,
      start: (sample) => [positive(5), place(0, spreadOf(sample)), positive(spreadOf(sample))],
    },
    cauchy: located((sample) => [0, spreadOf(sample) / 1.5]),
    logistic: located(({ sd }) => [0, sd / 1.8]),
    gumbel: located(({ mean, sd, min }) => [mean - 0.45 * sd, Math.max(0.78 * sd, (mean - min) / 10)]),
    laplace: {
      ...located(({ values }) => [quantileOf(values, 0.5), meanOf(values.map(Math.abs))]),
      search: 'exact',
      estimates([location, scale], count, level) {
        const error = scale / Math.sqrt(count);
        // The median nears its limit slowly, and its variance is larger by about this factor.
        const margin =
          error * Math.sqrt(1 + 1.6 / Math.sqrt(count)) * maths().studentTQuantile((1 + level) / 2, count - 1);
        return [
          { value: location, error, interval: [location - margin, location + margin] },
          { value: scale, error, interval: scaleInterval(scale, count - 0.5, count, level) },
        ];
      },
    },
    pareto: {
      needs: POSITIVE,
      search: 'exact',
      start: ({ min, values }) => [
        positive(min),
        positive(1 / meanOf(values.map((x) => maths().log1p((x - min) / min)))),
      ],
      estimates([minimum, shape], count, level) {
        const [low, high] = scaleInterval(1 / shape, count - 1, count, level);
        const least = minimum * maths().exp(-edgeFactor(count, level) / shape);
        return [
          { value: minimum, error: minimum / shape / count, interval: [least, minimum] },
          { value: shape, error: shape / Math.sqrt(count), interval: [1 / high, 1 / low] },
        ];
      },
    },
    uniform: { search: 'exact', start: ({ min, max }) => [min, max].map(linked('real')), estimates: edgeEstimates },
    triangular: peaked,
    pert: peaked,
    bernoulli: { needs: { words: 'of 0 and 1', holds: (x) => x === 0 || x === 1 }, start: ({ mean }) => [share(mean)] },
    poisson: { needs: COUNTS, start: ({ mean }) => [positive(mean)] },
    geometric: { needs: COUNTS, start: ({ mean }) => [share(1 / (1 + mean))] },
    neg_binomial: {
      needs: COUNTS,
      start({ mean, sd }) {
        const p = Math.min(mean / sd / sd, 0.9);
        return [positive((mean * p) / (1 - p)), share(p)];
      },
    },
    binomial: { needs: COUNTS, start: ({ max, mean }) => [trials(max), share(mean / max)] },
    beta_binomial: {
      needs: COUNTS,
      start: ({ max, mean }) => [trials(max), positive((4 * mean) / max), positive(4 - (4 * mean) / max)],
    },
    discrete_uniform: {
      needs: { words: 'that are whole', holds: Number.isSafeInteger },
      search: 'exact',
      start: ({ min, max }) => [min, max].map(linked('real')),
      estimates: (values, count, level) => edgeEstimates(values, count, level, (gap) => Math.floor(gap + 0.5)),
    },
  } satisfies Record<string, Recipe>),
);

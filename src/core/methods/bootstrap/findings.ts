// When a bootstrap interval cannot be trusted.
import { formatNumber, pluralise } from '../../result/format';
import type { Finding } from '../../result/result';
import { warning, type Verdict } from '../draws/findings';
import type { JackknifeFigures, MainInterval } from './intervals';
import { countLists, countUnits, shortestList, type Scheme } from './schemes';

const FEWEST_BEYOND_AN_END = 5;
/** In standard errors. */
const MOST_BIAS = 1;
const FEWEST_UNITS = 10;
const ENOUGH_UNITS = 30;
const MOST_IN_TINY_STRATUM = 5;
/** For a mean, the acceleration is skewness / 6√n. So 20 values have these at a skewness of 1, 2.1 and 2.7. */
const ACCELERATION = { notable: 0.038, mostWithFew: 0.08, most: 0.1 };
/** Resampling within strata shrinks the variance by the factor 1 − strata / rows. */
const LEAST_VARIANCE_KEPT = 0.85;

export interface Examined {
  name: string;
  observed: number;
  resamples: number;
  interval: MainInterval;
  bias: number;
  sd: number;
  /** The user did not ask for it, and it is not what the statistic ends with. */
  isWorking: boolean;
  pile?: { value: number; share: number };
  /** Null where the scheme has a jackknife, but the statistic could not be computed in it. */
  jackknife?: JackknifeFigures | null;
}

function degeneracy({ name, pile, jackknife, interval }: Examined): string | undefined {
  if (pile?.share === 1) {
    return `${name} is the same in every resample, so the bootstrap can say nothing of its uncertainty. That does not make it certain: it may take more data to vary.`;
  }
  const hasFallenBack = jackknife !== undefined && interval.method !== 'bca';
  const cause =
    !jackknife || Number.isNaN(jackknife.se)
      ? 'it cannot be computed with a row left out'
      : Number.isNaN(jackknife.acceleration)
        ? 'leaving out a row never changes it'
        : 'nearly all the resamples lie on one side of its value on the data';
  const fallback = hasFallenBack
    ? ` BCa is undefined for ${name}, as ${cause}, so the interval fell back to the percentile one.`
    : '';
  if (!pile)
    return hasFallenBack ? `${fallback.trim()} That corrects for neither bias nor skew; treat it as rough.` : undefined;
  return (
    `${name} equals ${formatNumber(pile.value)} in ${formatNumber(100 * pile.share, 2)}% of the resamples, so its intervals may be far too narrow ` +
    `or one-sided.${fallback} This happens with extremes and with ties: use a smoother statistic, or a parametric model.`
  );
}

export function examine(examined: Examined): Verdict | undefined {
  const { name, observed, resamples, interval, pile, bias, sd, jackknife, isWorking } = examined;
  if (pile?.share === 1 && isWorking) {
    return { code: 'never-varied', severity: 'info', message: `${name} is the same in every resample.` };
  }
  if (!pile && jackknife === undefined && (observed < interval.ends[0] || observed > interval.ends[1])) {
    return warning(
      'large-bias',
      `Nearly all the resamples of ${name} lie on one side of its value on the data, so the percentile interval is off the wrong way. ` +
        'For an extreme under a model, take the basic interval, which turns it round. Otherwise the model or the blocks do not reproduce the data.',
    );
  }
  // The resamples' mean has its own error, which matters only when they are few.
  if (!pile && Math.abs(bias) > sd * (MOST_BIAS + 3 / Math.sqrt(resamples))) {
    return warning(
      'large-bias',
      `The resamples of ${name} centre ${formatNumber(Math.abs(bias) / sd, 2)} standard errors away from its value on the data, so no interval here can be trusted. ` +
        'Most often the statistic depends on the order of the rows, which resampling destroys: make time, or a lagged value, a column of its own.',
    );
  }
  const message = degeneracy(examined);
  if (message) return warning('degenerate-bootstrap', message);
  if (interval.beyond >= FEWEST_BEYOND_AN_END) {
    if (!jackknife || !(Math.abs(jackknife.bias - bias) > 3 * sd)) return undefined;
    const note = `The jackknife's bias for ${name} is far from the bootstrap's; ignore it. It fails for medians, and for sums that are not divided by length(...).`;
    return { code: 'jackknife-bias', severity: 'info', message: note };
  }
  return warning(
    'few-draws',
    `An end of the interval for ${name} rests on the most extreme of its ${pluralise(resamples, 'resample')}, so it is unsteady and likely too near. Raise draws at least tenfold.`,
  );
}

/** The bootstrap is only right in the limit of many independent units. `acceleration` is the largest of any output. */
export function examineSample(scheme: Scheme, acceleration: number, line: number): Finding[] {
  const units = countUnits(scheme);
  const finding = (severity: Finding['severity'], message: string): Finding[] => [
    { code: 'small-sample', severity, message, line },
  ];
  if (scheme.kind === 'parametric') {
    const message = `With only ${pluralise(units, 'row')}, the percentile interval is right only for an unbiased statistic whose spread does not hang on the fit. For others, such as a standard deviation, it misses more often than it says.`;
    return units > 1 && units < ENOUGH_UNITS ? finding('info', message) : [];
  }
  if (scheme.kind === 'stratified' && 1 - countLists(scheme.lists) / units < LEAST_VARIANCE_KEPT) {
    const size = formatNumber(units / countLists(scheme.lists), 2);
    return finding(
      'warning',
      `The strata hold only ${size} rows on average, so resampling within them understates the error. Merge some, or remove strata.`,
    );
  }
  const least = scheme.kind === 'stratified' ? shortestList(scheme.lists) : Infinity;
  if (least <= MOST_IN_TINY_STRATUM) {
    return finding(
      'warning',
      `A stratum has only ${pluralise(least, 'row')}. If the statistic leans on it, as a difference of groups does, the intervals are too narrow. Merge it with another, or get more data.`,
    );
  }
  if (units >= ENOUGH_UNITS && acceleration <= ACCELERATION.notable) return [];
  const few = pluralise(units, scheme.kind === 'cluster' || scheme.kind === 'block' ? scheme.kind : 'row');
  const advice = 'The studentized interval (see variances) or a parametric model holds up better.';
  const isSkewed = units >= FEWEST_UNITS && acceleration > ACCELERATION.notable;
  const cause = isSkewed ? `${few}, of which a few extreme ones sway the statistic` : `only ${few}`;
  if (units < FEWEST_UNITS || acceleration > (units < ENOUGH_UNITS ? ACCELERATION.mostWithFew : ACCELERATION.most))
    return finding(
      'warning',
      `With ${cause}, bootstrap intervals are too narrow and miss far more often than they say. ${advice}`,
    );
  return finding('info', `With ${cause}, bootstrap intervals tend to be somewhat too narrow.`);
}

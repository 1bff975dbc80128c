// Which families are tried on the data, and their compiled likelihoods.
import { compileObjective, type ObjectiveProgram } from '../../compiler/compile-objective';
import { DEFAULT_LOOP_LIMIT } from '../../compiler/wasm/work';
import { FAMILIES } from '../../distributions/catalogue';
import { check } from '../../language/check/check';
import { givenNumber } from '../../language/types';
import { formatNumber } from '../../result/format';
import { refuse, type Span } from '../../result/problem';
import { countBelow, countUpTo, measureSorted, quantileOf, type SortedSample } from '../../stats/sorted';
import { givenVector, hidden, template } from '../draws/template';
import { RECIPES } from './families';
import type { Candidate } from './plan';
import { AUTO, type FitSettings } from './settings';
import { withTrials } from './trials';

/** On fewer values, a family that fits its own ends often wins by hugging the data. On more, its search takes too long. */
const [FEWEST_FOR_SIMPLEX, MOST_FOR_SIMPLEX] = [500, 100_000];

const MANY_WHOLE = 100;
const OWN_ENDS = ['uniform', 'pareto', 'triangular', 'pert'];

/** Each distinct value once, with how often it occurs. */
interface Tallied {
  values: Float64Array;
  counts: Float64Array;
}

function tallyOf({ values }: SortedSample): Tallied {
  const starts = values.map((_, i) => i).filter((i) => values[i] !== values[i - 1]);
  return { values: starts.map((i) => values[i]), counts: starts.map((i, k) => (starts[k + 1] ?? values.length) - i) };
}

export class Data {
  readonly plain: SortedSample;
  /** Less `centre`. */
  readonly shifted: SortedSample;
  readonly centre: number;
  readonly distinct: Float64Array;
  private readonly tallies: Tallied[];

  constructor(
    values: Float64Array,
    readonly label: string,
    readonly span: Span,
  ) {
    this.plain = measureSorted(values.toSorted());
    this.centre = quantileOf(this.plain.values, 0.5);
    this.shifted = measureSorted(this.plain.values.map((x) => x - this.centre));
    this.tallies = [this.plain, this.shifted].map(tallyOf);
    this.distinct = this.tallies[0].values;
  }

  get count(): number {
    return this.plain.values.length;
  }

  /** `distribution` is in the model language, with the parameters p0, p1 and so on. */
  compile(distribution: string, size: number, isShifted: boolean, hasGradient: boolean): ObjectiveProgram {
    const { values, counts } = this.tallies[Number(isShifted)];
    const variables = Array.from({ length: size }, (_, i) => ({ name: hidden(`p${i}`) }));
    const givens = new Map([
      [hidden('x'), givenVector(values)],
      [hidden('counts'), givenVector(counts)],
      ...variables.map(({ name }) => [name, givenNumber(1)] as const),
    ]);
    return compileObjective({
      checked: check(template(`terms = counts * logpdf(${distribution}, x)`, this.span), givens),
      givens,
      variables,
      value: { name: hidden('terms'), span: this.span },
      isNegated: false,
      loopLimit: DEFAULT_LOOP_LIMIT,
      functions: hasGradient ? ['score', 'gradient'] : ['score'],
    });
  }
}

export const isDiscrete = (family: string): boolean => RECIPES.has(family) && FAMILIES.get(family)?.values === 'whole';

const strayFor = (family: string, { distinct }: Data): number | undefined =>
  distinct.find((x) => RECIPES.get(family)?.needs?.holds(x) === false);

/** On whole numbers a density stands for a probability only if it is wide, and cannot gain by ending where many values lie. */
export function passesForContinuous({ plain: { values, min, max, sd, isWhole }, distinct }: Data): boolean {
  const atEnds = countUpTo(values, min) + values.length - countBelow(values, max);
  return !isWhole || distinct.length > MANY_WHOLE || (sd >= 2 && atEnds <= 4);
}

export function suitableFamilies(data: Data, hasTrials: boolean): string[] {
  if (strayFor('bernoulli', data) === undefined && !hasTrials) return ['bernoulli'];
  const isWide = passesForContinuous(data);
  // One that fits its own ends gains on whole numbers unless there are many. No family of counts takes negative ones.
  const serves = (family: string): boolean =>
    OWN_ENDS.includes(family)
      ? !data.plain.isWhole || (data.distinct.length > MANY_WHOLE && family !== 'uniform')
      : isWide || data.plain.min < 0;
  return [...RECIPES]
    .filter(
      ([family, { search }]) =>
        strayFor(family, data) === undefined &&
        (search !== 'simplex' || (data.count >= FEWEST_FOR_SIMPLEX && data.count <= MOST_FOR_SIMPLEX)),
    )
    .map(([family]) => family)
    .filter((family) => (isDiscrete(family) ? family !== 'beta_binomial' || hasTrials : serves(family)));
}

export function candidatesFor(data: Data, { distribution, trials }: FitSettings): Candidate[] {
  const { value: asked = [AUTO], span = data.span } = distribution ?? {};
  const families = new Set(
    asked.flatMap((name) => (name === AUTO ? suitableFamilies(data, trials !== undefined) : name)),
  );
  if (trials && trials.value < data.plain.max)
    refuse(
      `${data.label} goes up to ${formatNumber(data.plain.max)}, which is more than trials. Raise it.`,
      trials.span,
    );
  return [...families].map((family) => {
    const {
      needs,
      isShifted = false,
      start,
      search = 'newton',
    } = RECIPES.get(family) ?? refuse(`${family} cannot be fitted.`, span);
    const stray = strayFor(family, data);
    if (stray !== undefined)
      refuse(
        `${family} needs values ${needs?.words}, but ${data.label} holds ${formatNumber(stray, 10)}. Choose another family, or use distribution: auto.`,
        span,
      );
    const first = start(isShifted ? data.shifted : data.plain);
    const parameters = trials && first[0].link === 'trials' ? withTrials(first, trials.value, 'fixed') : first;
    const program = data.compile(
      `${family}(${parameters.map((_, i) => `p${i}`).join()})`,
      parameters.length,
      isShifted,
      search === 'newton',
    );
    return { family, program, parameters, search };
  });
}

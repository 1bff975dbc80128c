// A rare event that no draw met leaves no trace in the draws, however much it would add to a mean. Where the model
// states its chance, the harm can be worked out all the same.
import type { DrawsRequest } from '../../../compiler/compile-draws';
import { maths } from '../../../kernels/kernels';
import { allStatements } from '../../../language/syntax';
import { formatRoughly, pluralise } from '../../../result/format';
import { variableOf } from '../../../result/names';
import type { Finding } from '../../../result/result';
import { sumOf } from '../../../stats/vectors';
import { gatherFindings, warning, type Verdict } from '../../draws/findings';
import type { Reported } from '../../draws/outputs';
import type { Estimator } from '../estimator';
import { elementsOf, type Element } from '../reduction';
import { findRareEvents, type RareEvent } from './events';
import { tryEvents, type Effect } from './trial';

/** An event that is expected more often than this shows in the draws, where the other checks judge it. */
export const MOST_EXPECTED = 10;
const MOST_TRIED = 20;
const TRIAL_DRAWS = { least: 10, most: 60, share: 0.03 };
/** How much more often than it says an interval may miss. */
const MOST_EXTRA_MISSES = 0.03;
/** In standard errors. It adds as many misses. */
const MOST_BIAS = 0.5;
const MOST_DRAWS_OFFERED = 1e9;
const WANTED_HITS = 100;

/** What the events that are too rare for a run do to one number. */
export interface Harm extends Element {
  /** Those that move it, the one that adds the most first. */
  effects: Effect[];
  /** To its mean, by them all. */
  addition: number;
}

/** How often the interval misses, if a Poisson number of draws each move the estimate by `step` of its other errors. */
export function chanceOfMiss(expected: number, step: number, level: number): number {
  const { exp, normalCdf, normalQuantile } = maths();
  const z = normalQuantile((1 + level) / 2);
  let total = 0;
  for (let hits = 0, chance = exp(-expected); hits <= 30 + 3 * expected; chance *= expected / ++hits) {
    const [reach, error] = [z * Math.sqrt(1 + hits * step * step), (hits - expected) * step];
    total += chance * (normalCdf(error - reach) + normalCdf(-error - reach));
  }
  return total;
}

function isHarmful(expected: number, step: number, level: number): boolean {
  // A single hit would have made the error larger than it is, so this run had none, and lacks all that they add.
  const isLacking = step > 1 && expected * step > MOST_BIAS;
  return isLacking || chanceOfMiss(expected, step, level) > 1 - level + MOST_EXTRA_MISSES;
}

function missed({ name, variable, element, effects: [worst, ...others], addition }: Harm, draws: number): Verdict {
  const enough = WANTED_HITS / worst.rate;
  const subject = others.length > 0 ? `With ${pluralise(others.length, 'other rare event')}, that` : 'That';
  const message =
    `${worst.text} is expected only ${formatRoughly(draws * worst.rate, 2)} times in ${pluralise(draws, 'draw')}, ` +
    `yet it moves ${name} by roughly ${formatRoughly(worst.shift(variable, element), 2)}. ` +
    `${subject} adds roughly ${formatRoughly(addition, 2)} to the mean, and the estimate and its error bar may both leave it out. ` +
    `About ${formatRoughly(enough, 1)} draws would give ${WANTED_HITS} such events; method: importance needs far fewer.`;
  const moreDraws = enough <= MOST_DRAWS_OFFERED && { moreDraws: enough / draws };
  return { ...warning('rare-event', message), line: worst.statement.span.start.line, ...moreDraws };
}

export class RareEventWatch {
  private events?: RareEvent[];
  private effects?: Effect[];

  constructor(
    private readonly request: Omit<DrawsRequest, 'recorded'> & { recorded: Reported[] },
    private readonly estimator: Estimator,
    private readonly seed: number,
    private readonly level: number,
  ) {}

  harms(): Harm[] {
    const { estimator, level } = this;
    const { draws } = estimator;
    const rare = this.effectsAt(draws).filter(({ rate }) => draws * rate < MOST_EXPECTED);
    if (rare.length === 0) return [];
    return elementsOf(estimator, this.request.recorded).flatMap((output) => {
      const shiftOf = (effect: Effect): number => effect.shift(output.variable, output.element);
      const additionOf = (effect: Effect): number => effect.rate * shiftOf(effect);
      const effects = rare.filter(shiftOf).sort((a, b) => Math.abs(additionOf(b)) - Math.abs(additionOf(a)));
      const addition = sumOf(effects.map(additionOf));
      if (addition === 0) return [];
      // Together they count as one event, which adds as much to the mean and to the variance.
      const shift = sumOf(effects.map((effect) => (additionOf(effect) / addition) * shiftOf(effect)));
      const step = Math.min(Math.abs(shift) / draws / estimator.point(output.variable, output.element).mcse, 1e100);
      return isHarmful((draws * addition) / shift, step, level) ? { ...output, effects, addition } : [];
    });
  }

  /** A variable is passed over if one of the `others` already warns of it. */
  findings(others: Finding[]): Finding[] {
    const doubted = new Set(
      others.flatMap(({ severity, output = '' }) => (severity === 'info' ? [] : variableOf(output))),
    );
    const harms = this.harms().filter(({ name }) => !doubted.has(variableOf(name)));
    return this.request.recorded.flatMap(({ line }, i) => {
      const own = harms.filter(({ variable }) => variable === i);
      return gatherFindings(
        own.map((harm) => ({ name: harm.name, verdict: missed(harm, this.estimator.draws) })),
        line,
      );
    });
  }

  private effectsAt(draws: number): Effect[] {
    const { request, estimator } = this;
    const { checked, givens } = request;
    // A condition changes every chance.
    const isConditioned = (): boolean => allStatements(checked.statements).some(({ kind }) => kind === 'condition');
    this.events ??= isConditioned() ? [] : findRareEvents(checked, givens).slice(0, MOST_TRIED);
    if (!this.events.some(({ chance }) => draws * chance < MOST_EXPECTED)) return [];
    const { least, most, share } = TRIAL_DRAWS;
    const trialDraws = Math.min(Math.max(Math.ceil(share * estimator.stage.draws), least), most);
    return (this.effects ??= tryEvents(request, this.events, this.seed, trialDraws));
  }
}

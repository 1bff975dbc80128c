// A rare event that no draw met leaves no trace in the draws, however much it would add to a mean. Where the model
// states its chance, the harm can be worked out all the same.
import type { DrawsRequest } from '../../../compiler/compile-draws';
import { maths } from '../../../kernels/kernels';
import { allStatements } from '../../../language/syntax';
import { formatRoughly, pluralise } from '../../../result/format';
import { variableOf } from '../../../result/names';
import type { Finding } from '../../../result/result';
import { gatherFindings, warning, type Verdict } from '../../draws/findings';
import type { Reported } from '../../draws/outputs';
import type { Estimator } from '../estimator';
import { elementsOf } from '../reduction';
import { findRareEvents, type RareEvent } from './events';
import { tryEvents, type Effect } from './trial';

/** An event that is expected more often than this shows in the draws, where the other checks judge it. */
const MOST_EXPECTED = 10;
const MOST_TRIED = 20;
const TRIAL_DRAWS = { least: 10, most: 200, share: 0.02 };
/** How much more often than it says an interval may miss. */
const MOST_EXTRA_MISSES = 0.03;
/** In standard errors. It adds as many misses. */
const MOST_BIAS = 0.5;
const MOST_DRAWS_OFFERED = 1e9;
const WANTED_HITS = 100;

/** How often the interval misses, if a Poisson number of draws each move the estimate by `step` of its other errors. */
export function chanceOfMiss(expected: number, step: number, level: number): number {
  const { exp, normalCdf, normalQuantile } = maths();
  const z = normalQuantile((1 + level) / 2);
  let total = 0;
  for (let hits = 0, chance = exp(-expected); hits <= 5 * MOST_EXPECTED; chance *= expected / ++hits) {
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

function missed(name: string, { text, line, rate }: Effect, shift: number, draws: number): Verdict {
  const expected = draws * rate;
  const isInReach = WANTED_HITS / rate <= MOST_DRAWS_OFFERED;
  const message =
    `${text} is expected only ${formatRoughly(expected, 2)} times in ${pluralise(draws, 'draw')}, yet it moves ${name} by about ${formatRoughly(shift, 2)}. ` +
    `That adds about ${formatRoughly(rate * shift, 2)} to the mean, and the estimate and its error bar may both leave it out. ` +
    `About ${formatRoughly(WANTED_HITS / rate, 1)} draws would give ${WANTED_HITS} such events; method: importance needs far fewer.`;
  return { ...warning('rare-event', message), line, ...(isInReach && { moreDraws: WANTED_HITS / expected }) };
}

export class RareEventWatch {
  private events?: RareEvent[];
  private effects?: Effect[];

  /** `request` is for the model as it is written. */
  constructor(
    private readonly request: Omit<DrawsRequest, 'recorded'> & { recorded: Reported[] },
    private readonly estimator: Estimator,
    private readonly seed: number,
    private readonly level: number,
  ) {}

  /** A variable is passed over if one of the `others` already warns of it. */
  findings(others: Finding[] = []): Finding[] {
    const { estimator, level } = this;
    const { draws } = estimator;
    const effects = this.effectsAt(draws).filter(({ rate }) => draws * rate < MOST_EXPECTED);
    if (effects.length === 0) return [];
    const doubted = new Set(
      others.flatMap(({ severity, output = '' }) => (severity === 'info' ? [] : variableOf(output))),
    );
    const verdicts = elementsOf(estimator, this.request.recorded).flatMap(({ name, variable, element }) => {
      if (doubted.has(variableOf(name))) return [];
      const shiftOf = (effect: Effect): number => effect.shift(variable, element);
      const sizeOf = (effect: Effect): number => Math.abs(effect.rate * shiftOf(effect));
      const [worst] = effects.filter(sizeOf).sort((a, b) => sizeOf(b) - sizeOf(a));
      if (!worst) return [];
      const step = Math.min(Math.abs(shiftOf(worst)) / draws / estimator.point(variable, element).mcse, 1e100);
      return isHarmful(draws * worst.rate, step, level)
        ? { name, variable, verdict: missed(name, worst, shiftOf(worst), draws) }
        : [];
    });
    return this.request.recorded.flatMap(({ line }, i) =>
      gatherFindings(
        verdicts.filter(({ variable }) => variable === i),
        line,
      ),
    );
  }

  private effectsAt(draws: number): Effect[] {
    const { request, estimator } = this;
    // A condition changes every chance.
    const isConditioned = (): boolean =>
      allStatements(request.checked.statements).some(({ kind }) => kind === 'condition');
    this.events ??= isConditioned() ? [] : findRareEvents(request.checked, request.givens).slice(0, MOST_TRIED);
    if (!this.events.some(({ chance }) => draws * chance < MOST_EXPECTED)) return [];
    const { least, most, share } = TRIAL_DRAWS;
    const trialDraws = Math.min(Math.max(Math.ceil(share * estimator.stage.draws), least), most);
    return (this.effects ??= tryEvents(request, this.events, this.seed, trialDraws));
  }
}

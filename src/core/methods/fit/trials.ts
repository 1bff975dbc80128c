// A number of trials that the file does not give. The other parameters are fitted anew for each that is tried.
import type { Objective } from '../search/surface';
import { fitByNewton } from './newton';
import type { Fitted, Parameter } from './plan';

/** Times the greatest count. */
const MOST_TRIALS = 1000;

/** It is the first parameter. `start` has the least that the data allows. */
export class TrialsProfile {
  private readonly known = new Map<number, Fitted>();
  readonly least: number;
  readonly most: number;

  constructor(
    private readonly objective: Objective,
    private readonly start: Parameter[],
  ) {
    this.least = start[0].value;
    this.most = MOST_TRIALS * this.least;
  }

  at(trials: number): Fitted {
    const fitted = this.known.get(trials) ?? fitByNewton(this.objective, withTrials(this.start, trials, 'trials'));
    this.known.set(trials, fitted);
    return fitted;
  }

  /** The first number from `from` on at which `holds` does, and then always does. At most `most`. */
  first(from: number, holds: (trials: number) => boolean): number {
    let [low, high] = [from - 1, from];
    while (high < this.most && !holds(high)) [low, high] = [high, Math.min(2 * high - from + 1, this.most)];
    while (high - low > 1) {
      const middle = Math.floor((low + high) / 2);
      [low, high] = holds(middle) ? [low, middle] : [middle, high];
    }
    return high;
  }

  best(): Fitted {
    const best = this.at(
      this.first(this.least, (trials) => !(this.at(trials + 1).logLikelihood > this.at(trials).logLikelihood)),
    );
    const isUnbounded = best.parameters[0].value > this.most / 10 && best.ending !== 'failed';
    const trail = [...this.known.values()].map(({ logLikelihood }) => logLikelihood).filter(Number.isFinite);
    return { ...best, trail: [...trail, best.logLikelihood], ending: isUnbounded ? 'limit' : best.ending };
  }
}

/** The start for another number of trials, with the same mean. */
export function withTrials(
  [{ value: least }, ...others]: Parameter[],
  value: number,
  link: 'trials' | 'fixed',
): Parameter[] {
  const [a, b] = others;
  const rescaled = b
    ? [a, { ...b, value: ((a.value + b.value) * value) / least - a.value }]
    : [{ ...a, value: (a.value * least) / value }];
  return [{ link, value }, ...rescaled];
}

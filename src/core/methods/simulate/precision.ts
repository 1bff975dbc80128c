// When to stop. A rule that stops as soon as the interval looks narrow favours runs whose variance is luckily low, and
// for a skewed output those have a low mean too. So, as in Stein's two stages (1945), the length is fixed while most
// of the draws are still to come, and from an upper bound on the variance.
import { formatCount, formatNumber, formatPercent, formatRoughly, listWords, pluralise } from '../../result/format';
import type { Finding } from '../../result/result';
import { countNonFinite, drawsBehindVariance, isZeroOrOne } from '../../stats/moments';
import type { Placed } from '../../config/fields';
import { elementNames, type Reported } from '../draws/outputs';
import type { DesignJudge } from './by-design';
import type { Estimator } from './estimator';
import { MOST_EXPECTED, type RareEventWatch } from './rare/watch';
import type { Precision } from './settings';

const FIRST_LOOK = 5000;
/** The length is fixed once it is at most this many times the draws so far. */
const LOOKAHEAD = 4;
const FEWEST_BEHIND_VARIANCE = 30;
const FEWEST_KEPT = 100;
/** A risk that has not struck yet may dwarf the rest, so the run waits up to this many draws for each input to vary. */
const LONGEST_WAIT = 1e6;
/** It waits longer for an event that is known to add this share of the precision. */
const SHARE_WORTH_WAITING = 0.25;

interface Standing {
  name: string;
  halfWidth: number;
  /** How many times as many draws it needs, going by its present interval. */
  factor: number;
  /** The same, had the variance been unluckily low. */
  safeFactor: number;
}

export class StoppingRule {
  /** The draws that the run is expected to take. */
  expected: number;
  private end?: number;
  private hasMissed = false;

  constructor(
    private readonly precision: Placed<Precision>,
    private readonly estimator: Estimator,
    private readonly reported: Reported[],
    private readonly judgeDesign: DesignJudge,
    /** The positions in the ledger of the discrete inputs. */
    private readonly chances: number[],
    private readonly rareEvents: RareEventWatch,
  ) {
    this.expected = estimator.stage.draws;
  }

  /** Asked after each task. */
  isMet(): boolean {
    const { draws, kept } = this.estimator.ledger;
    if (draws < (this.end ?? FIRST_LOOK) || kept < FEWEST_KEPT) return false;
    const inputs = this.chances.map((position) => this.estimator.momentsOf(position, 0));
    if (draws < LONGEST_WAIT && inputs.some(({ min, max }) => min === max)) return false;
    const standings = this.standings(this.end === undefined);
    // No more draws will give a mean to what is undefined.
    if (standings.some(({ factor }) => Number.isNaN(factor))) return true;
    if (this.end !== undefined && standings.every(({ factor }) => factor <= 1)) return !this.awaitsRareEvent();
    this.hasMissed ||= this.end !== undefined;
    const needed =
      draws * standings.reduce((most, { safeFactor }) => Math.max(most, safeFactor), this.hasMissed ? 1.25 : 2);
    this.end = needed <= LOOKAHEAD * draws ? needed : undefined;
    this.expected = Math.min(Math.ceil(needed), this.estimator.stage.draws);
    return false;
  }

  /** For a run that has ended. */
  findings(): Finding[] {
    const short = this.standings()
      .filter(({ factor }) => factor > 1)
      .sort((a, b) => b.factor - a.factor || 0);
    const { draws } = this.estimator;
    if (short.length === 0 || this.estimator.ledger.draws < this.estimator.stage.draws) return [];
    const [{ name, halfWidth, factor }, ...others] = short;
    const { size, isRelative } = this.precision.value;
    const names =
      others.length > 3 ? [`${formatCount(others.length)} other outputs`] : others.map((other) => other.name);
    const message = [
      `After ${pluralise(draws, 'draw')}, the interval of ${name} still reaches ± ${formatNumber(halfWidth, 2)},`,
      `where precision asks for ${isRelative ? `${formatPercent(size)} of the estimate` : formatNumber(size)}.`,
      names.length > 0 && `So it is with ${listWords(names)}.`,
      isRelative && size * size * factor > 1
        ? 'Its mean may be 0, of which no percentage can be reached: give precision as a number.'
        : `That takes about ${formatRoughly(1.05 * draws * factor, 2)} draws: raise draws, or try another sampling.`,
    ];
    const line = this.precision.span?.start.line;
    return [
      {
        code: 'precision-not-reached',
        severity: 'warning',
        message: message.filter(Boolean).join(' '),
        output: name,
        line,
      },
    ];
  }

  private awaitsRareEvent(): boolean {
    const { estimator } = this;
    const { size, isRelative } = this.precision.value;
    return this.rareEvents.harms().some(({ variable, element, addition, effects: [{ rate }] }) => {
      const wanted = isRelative ? size * Math.abs(estimator.point(variable, element, true).estimate) : size;
      const patience = Math.abs(addition) > SHARE_WORTH_WAITING * wanted ? Infinity : LONGEST_WAIT;
      return rate * Math.min(patience, estimator.stage.draws) >= MOST_EXPECTED;
    });
  }

  private standings(isRough = false): Standing[] {
    const { estimator } = this;
    const { size, isRelative } = this.precision.value;
    return this.reported.flatMap((variable, position) => {
      const { shape, elements } = estimator.ledger.accounts[position];
      const all = elements.map(({ moments }) => moments);
      const mayBeFixed = this.judgeDesign(variable, all);
      const names = shape ? elementNames(variable, shape) : [];
      return all.flatMap((moments, i) => {
        const name = names[i];
        if (countNonFinite(moments) > 0) return { name, halfWidth: NaN, factor: NaN, safeFactor: NaN };
        if (!variable.isRandom || (moments.min === moments.max && (mayBeFixed || !isZeroOrOne(moments)))) return [];
        const { estimate, interval } = estimator.estimate(position, i, isRough);
        const halfWidth = (interval[1] - interval[0]) / 2;
        const excess = halfWidth / (isRelative ? size * Math.abs(estimate) : size);
        const isKnown = isZeroOrOne(moments) || drawsBehindVariance(moments) >= FEWEST_BEHIND_VARIANCE;
        const caution = isKnown ? 1 + 2 * Math.sqrt(2 / estimator.point(position, i, true).freedom) : Infinity;
        return { name, halfWidth, factor: excess * excess, safeFactor: excess * excess * caution };
      });
    });
  }
}

import { OrderFinder } from '../../stats/order';
import { tieTolerance } from '../../stats/ties';
import { firstDraws } from '../draws/ledger';
import { MOST_KEPT, type Alternative } from './design';

/** How many equally likely values stand for a weighted distribution in a plot. */
const STAND_INS = 20_000;

/** The statistic's values under the null: all of an enumeration, or the first million draws. */
export class NullSample {
  readonly retained: Float64Array[] = [];
  private readonly finder = new OrderFinder();
  private count = 0;
  private weights?: Float64Array;
  private ordered?: { values: Float64Array; cumulative?: Float64Array };

  /** Weighted statistics come all at once. */
  add(statistics: Float64Array, weights: Float64Array | undefined, keepsAll: boolean): void {
    const taken = keepsAll ? statistics : statistics.subarray(0, MOST_KEPT - this.count);
    if (taken.length === 0) return;
    this.retained.push(taken);
    this.count += taken.length;
    this.weights = weights;
    this.ordered = undefined;
  }

  /** The statistic is significant if it lies strictly beyond this. */
  criticalValue(tail: 'less' | 'greater', level: number): number {
    const p = tail === 'greater' ? level - 1e-12 : 1 - level + 1e-12;
    if (this.weights) return this.quantile(p);
    this.finder.load(this.retained);
    return this.finder.atPositions([Math.ceil(p * this.count) - 1])[0];
  }

  /** The probability of the most extreme value, which is the least p-value that one tail can give. */
  shareOfExtreme(tail: Alternative): number {
    const { values } = this.order();
    const shareAt = (end: number): number => {
      const tolerance = tieTolerance(end, firstDraws(this, 1000));
      const isTied = (value: number): boolean => value === end || Math.abs(value - end) <= tolerance;
      return this.shareUpTo(values.findLastIndex(isTied)) - this.shareUpTo(values.findIndex(isTied) - 1);
    };
    return Math.min(
      tail === 'greater' ? 1 : shareAt(values[0]),
      tail === 'less' ? 1 : shareAt(values[values.length - 1]),
    );
  }

  evenlyWeighted(): Float64Array {
    return this.weights
      ? new Float64Array(STAND_INS).map((_, i) => this.quantile((i + 0.5) / STAND_INS))
      : firstDraws(this);
  }

  private shareUpTo(position: number): number {
    const { values, cumulative } = this.order();
    if (position < 0) return 0;
    return cumulative ? cumulative[position] / cumulative[values.length - 1] : (position + 1) / values.length;
  }

  private quantile(p: number): number {
    const { values } = this.order();
    let [low, high] = [0, values.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.shareUpTo(middle) >= p) high = middle;
      else low = middle + 1;
    }
    return values[low];
  }

  private order(): NonNullable<NullSample['ordered']> {
    if (this.ordered) return this.ordered;
    const [all, { weights }] = [firstDraws(this), this];
    if (!weights) return (this.ordered = { values: all.sort() });
    const order = Uint32Array.from(all.keys()).sort((a, b) => all[a] - all[b]);
    let total = 0;
    return (this.ordered = {
      values: Float64Array.from(order, (i) => all[i]),
      cumulative: Float64Array.from(order, (i) => (total += weights[i])),
    });
  }
}

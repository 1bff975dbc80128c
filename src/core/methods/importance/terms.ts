// An estimate is a mean of terms: weight × output if it is plain, and weight × (output − estimate) if it is
// self-normalised. Its error bar is as good as they are regular, whatever the weights alone look like.
import { maths } from '../../kernels/kernels';
import { drawsBehindVariance, skewnessOfMean } from '../../stats/moments';
import type { OrderFinder } from '../../stats/order';
import { heavierTail, MOST_DRAWS_BEHIND_A_HEAVY_TAIL, type Tail } from '../../stats/tail';
import { selfNormalisedError } from '../../stats/weighted-moments';
import { allProducts } from './estimate';
import type { ElementTally } from './tally';
import type { Weights } from './weights';

const TOP = 10;

export class Terms {
  /** How many draws the variance in effect rests on. */
  readonly behindVariance: number;
  readonly skewnessOfMean: number;
  private readonly centre: number;

  constructor(
    private readonly values: Float64Array,
    private readonly weights: Weights,
    tally: ElementTally,
    private readonly finder: OrderFinder,
  ) {
    this.centre = tally.products ? 0 : tally.byWeight.mean;
    if (tally.products) {
      const products = allProducts(tally.products, weights.draws);
      [this.behindVariance, this.skewnessOfMean] = [drawsBehindVariance(products), skewnessOfMean(products)];
      return;
    }
    // In this unit the squares of all the run's terms add up to 1.
    const unit = selfNormalisedError(weights.sums, tally) * weights.sums.sum;
    let [squares, cubes, fourths] = [0, 0, 0];
    for (let i = 0; i < values.length; i++) {
      const term = this.at(i) / unit;
      squares += term * term;
      cubes += term * term * term;
      fourths += term * term * term * term;
    }
    // Where the later draws hold far more than their share of the variance, a few of them must hold it.
    const share = values.length / weights.kept;
    const isLopsidedLater = squares < share / 2;
    this.behindVariance = isLopsidedLater ? 1 : (squares * squares) / fourths / share;
    this.skewnessOfMean = isLopsidedLater ? 1 : (Math.sqrt(share) * cubes) / (squares * Math.sqrt(squares));
  }

  /** The heavier tail, unless so many draws share the variance that it must be finite. */
  tail(): Tail | undefined {
    if (!(this.behindVariance < MOST_DRAWS_BEHIND_A_HEAVY_TAIL)) return undefined;
    this.finder.load([this.values.map((_, i) => this.at(i))]);
    return heavierTail(this.finder);
  }

  /** Whether weights make the largest terms so large, or grow towards the furthest values. If not, the output is to blame. */
  isDueToWeights(): boolean {
    const { values, weights } = this;
    const sizes = values.map((_, i) => Math.abs(this.at(i)));
    const distances = values.map((value, i) => (sizes[i] > 0 ? Math.abs(value - this.centre) : 0));
    const count = sizes.reduce((total, size) => total + +(size > 0), 0);
    if (count <= 4 * TOP) return weights.ess < weights.kept / 2;
    const large = Math.floor(Math.max(Math.min(count / 5, 1000), 4 * TOP));
    return (
      this.lead(weights.retained, sizes, large) >= this.lead(sizes, sizes, large) / 2 ||
      this.lead(weights.retained, distances, 4 * TOP) > this.lead(distances, distances, 4 * TOP) / 2
    );
  }

  /** By how much the logarithm of `of` is greater in the very first draws, ranked by `by`, than in the first `many`. */
  private lead(of: Float64Array, by: Float64Array, many: number): number {
    const { log } = maths();
    const { length } = this.finder.load([by]);
    const [among, top] = this.finder.atPositions([length - many, length - TOP]).map((least) => {
      const chosen = of.filter((_, i) => by[i] >= least);
      return chosen.reduce((sum, x) => sum + log(x), 0) / chosen.length;
    });
    return top - among;
  }

  private at(i: number): number {
    return this.weights.retained[i] * (this.values[i] - this.centre);
  }
}

// The draws of one number in several chains. One sort gives their quantiles, their ranks and their folded ranks.
import { countNonFinite, measureValues, standardDeviation, type Moments } from '../moments';
import { countBelow, quantileOf } from '../sorted';
import { effectiveSize, scaleReduction, type Series } from './mixing';
import { Workspace } from './workspace';

/** NaN where undefined: for a constant, for very short chains, and in a tail that ties leave empty. */
export interface Diagnostics {
  rhat: number;
  essBulk: number;
  essTail: number;
  /** Of the draws as they are, which is what the mean's error rests on. */
  essMean: number;
  mcse: number;
}

export const NO_DIAGNOSTICS: Diagnostics = { rhat: NaN, essBulk: NaN, essTail: NaN, essMean: NaN, mcse: NaN };

const TAILS = [0.05, 0.95];
const SORT_COUNTERS = 3072;
const LAGS_AT_ONCE = 4;
/** A Fourier transform gives every lag for about the price of this many. */
const MOST_DIRECT_LAGS = 256;
/** Series that are still this correlated at this lag will need more than that. */
const SLOW = { lag: 32, correlation: 0.6 };

type ArrayName = 'moments' | 'scores' | 'values' | 'sorted' | 'order' | 'series' | 'sums' | 'roots' | 'work';

const transformSize = (length: number): number => 1 << (32 - Math.clz32(2 * length - 1));

export class ChainSample {
  private readonly space = new Workspace<ArrayName>();
  private at!: Record<ArrayName, number>;
  private chains = 0;
  private length = 0;
  private moments!: Moments;
  private has = { scores: false, roots: false };

  /** Takes one or more equally long chains. Nothing else may be asked unless all their draws are finite. */
  load(chains: Float64Array[]): Moments {
    this.resize(chains.length, chains[0].length);
    const { at, half, count, space } = this;
    // The halves of each chain in turn, and last the middle draws of chains of odd length, which splitting leaves out.
    const values = space.doubles(at.values, count);
    chains.forEach((chain, i) => {
      values.set(chain.subarray(0, half), 2 * i * half);
      values.set(chain.subarray(chain.length - half), (2 * i + 1) * half);
      if (chain.length > 2 * half) values[this.ranked + i] = chain[half];
    });
    this.moments = measureValues(space, at.moments, at.values, count);
    if (countNonFinite(this.moments) === 0) space.kernels.sortWithOrder(at.sorted, at.order, at.values, count, at.work);
    return this.moments;
  }

  /** Holds until the next load. */
  get sorted(): Float64Array {
    return this.space.doubles(this.at.sorted, this.count);
  }

  /** The chain that the draw at each position of `sorted` came from. */
  chainFinder(): (position: number) => number {
    const { ranked, half } = this;
    const order = new Int32Array(this.space.kernels.memory.buffer, this.at.order, this.count);
    return (position) =>
      order[position] < ranked ? Math.floor(order[position] / (2 * half)) : order[position] - ranked;
  }

  diagnose(): Diagnostics {
    const { at, count, ranked, sorted, moments } = this;
    const { kernels } = this.space;
    if (this.half < 2 || moments.min === moments.max) return NO_DIAGNOSTICS;
    if (!this.has.scores) kernels.tabulateScores(at.scores, ranked);
    this.has.scores = true;

    kernels.scoreRanks(at.series, at.sorted, at.order, count, ranked, at.scores);
    const bulk = this.splitSeries();
    const [bulkRhat, essBulk] = [scaleReduction(bulk), effectiveSize(bulk)];

    const median = quantileOf(sorted, 0.5);
    const foldedOrder = at.work + 8 * count;
    kernels.foldSorted(at.work, foldedOrder, at.sorted, at.order, count, median, countBelow(sorted, median));
    kernels.scoreRanks(at.series, at.work, foldedOrder, count, ranked, at.scores);
    // Two values that are equally common fold into one, which says nothing against the chains.
    const rhat = Math.max(bulkRhat, scaleReduction(this.splitSeries()) || 0);

    const tails = TAILS.map((p) => {
      kernels.markUpTo(at.series, at.values, ranked, quantileOf(sorted, p));
      return effectiveSize(this.splitSeries());
    });
    kernels.standardise(at.series, at.values, ranked, moments.mean, moments.max - moments.min);
    const essMean = effectiveSize(this.splitSeries());
    return {
      rhat,
      essBulk,
      essTail: Math.min(...tails),
      essMean,
      mcse: standardDeviation(moments) / Math.sqrt(essMean),
    };
  }

  /** Of one of the loaded chains, from lag 0. NaN if it never moves. */
  autocorrelations(chain: Float64Array, lags: number): number[] {
    const { at, space, moments } = this;
    space.doubles(at.series, chain.length).set(chain);
    space.kernels.standardise(at.series, at.series, chain.length, moments.mean, moments.max - moments.min);
    const { autocovariance } = this.seriesOf(1, chain.length, false);
    return Array.from({ length: lags + 1 }, (_, lag) => autocovariance(lag) / autocovariance(0));
  }

  private get count(): number {
    return this.chains * this.length;
  }

  private get half(): number {
    return this.length >> 1;
  }

  private get ranked(): number {
    return 2 * this.half * this.chains;
  }

  private resize(chains: number, length: number): void {
    if (chains === this.chains && length === this.length) return;
    [this.chains, this.length, this.has] = [chains, length, { scores: false, roots: false }];
    const { count } = this;
    const size = transformSize(Math.max(this.half, 1));
    this.at = this.space.arrange({
      moments: 8,
      scores: count,
      values: count,
      sorted: count,
      order: count / 2,
      series: count,
      sums: length + LAGS_AT_ONCE,
      roots: size,
      work: Math.max(2 * count + SORT_COUNTERS, 4 * size),
    });
  }

  private splitSeries(): Series {
    return this.seriesOf(2 * this.chains, this.half, true);
  }

  /** Of what `series` holds, until that is written again. Lags are worked out only as they are asked for. */
  private seriesOf(runs: number, length: number, mayTransform: boolean): Series {
    const { at, space } = this;
    const { kernels } = space;
    const starts = Array.from({ length: runs }, (_, i) => at.series + 8 * i * length);
    const sums = space.doubles(at.sums, length + LAGS_AT_ONCE);
    let known = 0;
    const extend = (): void => {
      const isSlow = known === SLOW.lag && sums[known - 1] > SLOW.correlation * sums[0];
      if (!mayTransform || (known < MOST_DIRECT_LAGS && !isSlow)) {
        sums.fill(0, known, known + LAGS_AT_ONCE);
        for (const start of starts) kernels.addLagProducts(at.sums, start, length, known);
        known += LAGS_AT_ONCE;
        return;
      }
      const size = transformSize(length);
      if (!this.has.roots) kernels.tabulateRoots(at.roots, size);
      this.has.roots = true;
      kernels.sumAllLagProducts(at.sums, at.series, length, runs, size, at.roots, at.work);
      known = Infinity;
    };
    return {
      length,
      means: starts.map((start) => kernels.removeMean(start, length)),
      autocovariance(lag) {
        while (known <= lag) extend();
        return sums[lag] / (runs * length);
      },
    };
  }
}

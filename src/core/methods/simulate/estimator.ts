// What the merged tasks of one stage amount to.
import { maths } from '../../kernels/kernels';
import { estimateMean, isRareEvent, type MeanEstimate } from '../../stats/mean';
import { countNonFinite, drawsBehindVariance, isZeroOrOne, standardDeviation, type Moments } from '../../stats/moments';
import { OrderFinder } from '../../stats/order';
import { Ledger, type Series } from '../draws/ledger';
import type { Checkpoint } from '../plots/convergence';
import { unitOf } from './designs/design';
import { Errors, ROUNDING, type Fitted } from './designs/errors';
import { heightOfJump } from './designs/jumps';
import { LeftOut, MOST_TWINS, MOST_WORK, twinDifferences } from './designs/left-out';
import { allowForTails, cellsOf, mayHideTail } from './designs/tail-cell';
import type { Stage, StagePart } from './stage';

export interface Point extends Pick<Fitted, 'coefficients' | 'isPulled'> {
  /** Of the draws, a pilot's among them. */
  count: number;
  estimate: number;
  mcse: number;
  /** The degrees of freedom of `mcse`. */
  freedom: number;
  /** The part of `mcse` that stands for what no draw showed. */
  unseen?: number;
  /** Squares of values beyond 1e±150 are lost, so `mcse` is only the most that the design's error could be. */
  isBound?: boolean;
}

/** How many times the plain error a design's can be. Neyman's weights reach 4. */
const MOST_LOSS: Record<string, number | undefined> = { antithetic: Math.SQRT2, neyman: 4 };
const CHECKPOINT_GROWTH = 1.05;
const FEWEST_TERMS_PLOTTED = 8;

/** That of half a draw that is `height` away. Draws that all agree are no proof that none would differ. */
const errorOfUnseen = (height: number, { count }: Moments): number => (Math.SQRT1_2 * height) / (count + 1);

export class Estimator {
  readonly ledger: Ledger;
  private readonly sums: Float64Array[] = [];
  private readonly past = new Map<Series, Point[]>();
  private readonly quantiles = new Map<number, number>();
  private fitted?: Errors;
  private readonly raised = new Map<Series, number>();
  private sample?: OrderFinder;
  private leftOut?: LeftOut;
  private readonly refitted = new Map<Series, Fitted>();
  private lastCheckpoint = 0;

  /**
   * The variables at the positions `uncontrolled` are controls themselves, and are left as they were drawn. Those at
   * `jumping` may not be continuous.
   */
  constructor(
    readonly stage: Stage,
    private readonly level: number,
    private readonly uncontrolled: number[] = [],
    private readonly jumping: number[] = [],
  ) {
    this.ledger = new Ledger(stage.program.recorders.length);
  }

  get draws(): number {
    return this.ledger.draws && this.ledger.draws + (this.stage.design?.pilot ?? 0);
  }

  get isWeighted(): boolean {
    return this.stage.design?.kind === 'neyman';
  }

  /** Absent without a design. */
  get errors(): Errors | undefined {
    const { design, firstControl } = this.stage;
    const { kept } = this.ledger;
    if (!design || this.fitted) return this.fitted;
    const variances = this.controls.map(
      ({ moments }) => (standardDeviation(moments) / kept) * standardDeviation(moments),
    );
    return (this.fitted = new Errors(design, kept, this.sums.slice(firstControl), variances));
  }

  /** `refuse` sees the ledger before anything is made of the part. */
  merge(part: StagePart, refuse: (ledger: Ledger) => void): void {
    const { ledger, stage } = this;
    ledger.add(part);
    refuse(ledger);
    this.fitted = this.leftOut = undefined;
    this.refitted.clear();
    this.raised.clear();
    part.sums?.forEach((sums, variable) => {
      const total = (this.sums[variable] ??= new Float64Array(sums.length));
      for (let i = 0; i < total.length; i++) total[i] += sums[i];
    });
    const { design } = stage;
    if (!design || design.kind === 'swap' || ledger.kept < CHECKPOINT_GROWTH * this.lastCheckpoint) return;
    if (
      design.kind === 'latin-hypercube' &&
      ledger.kept < Math.min(FEWEST_TERMS_PLOTTED * design.cycle, stage.draws / 8)
    )
      return;
    this.lastCheckpoint = ledger.kept;
    const plotted = new Set(ledger.plotted());
    ledger.accounts.slice(0, stage.outputs).forEach(({ elements }, variable) => {
      elements.forEach((series, i) => {
        if (!plotted.has(series)) return;
        if (!this.past.has(series)) this.past.set(series, []);
        this.past.get(series)?.push(this.point(variable, i, true));
      });
    });
  }

  sumsOf(variable: number): Float64Array {
    return this.sums[variable];
  }

  momentsOf(variable: number, element: number): Moments {
    return this.ledger.accounts[variable].elements[element].moments;
  }

  /** One that `isRough` makes no allowance for tails or for fitting, which take a pass over the draws. */
  point(variable: number, element: number, isRough = false): Point {
    const moments = this.momentsOf(variable, element);
    const { errors, draws: count } = this;
    if (countNonFinite(moments) > 0) return { count, estimate: NaN, mcse: NaN, freedom: NaN, coefficients: [] };
    if (!errors || moments.min === moments.max) {
      const { estimate, mcse } = estimateMean(moments, this.level);
      return { count, estimate, mcse, freedom: 2 * drawsBehindVariance(moments) || Infinity, coefficients: [] };
    }
    const fitted = errors.of(this.sums[variable], element, !this.uncontrolled.includes(variable));
    const { mean, variance, ...rest } = isRough ? fitted : this.leavingOut(errors, fitted, variable, element);
    const plain = standardDeviation(moments) / Math.sqrt(moments.count);
    const seen = Math.sqrt(variance);
    if (!(plain > 1e-145 && plain < 1e145)) {
      const uncontrolled = errors.of(this.sums[variable], element, false);
      const mcse = plain * (MOST_LOSS[this.stage.design?.kind ?? ''] ?? 1);
      return {
        count,
        estimate: uncontrolled.mean,
        mcse,
        freedom: rest.freedom || Infinity,
        coefficients: [],
        isBound: true,
      };
    }
    const isExact = seen < 10 * ROUNDING * plain;
    const unseen =
      isExact || isZeroOrOne(moments)
        ? errorOfUnseen(moments.max - moments.min, moments)
        : 4 * Number.EPSILON * Math.abs(mean);
    const isAsSeen = isRough || isExact || isZeroOrOne(moments) || rest.coefficients.some(Boolean);
    const mcse = Math.sqrt((isAsSeen ? variance : this.withTails(variance, variable, element)) + unseen * unseen);
    const ofJump = this.jumping.includes(variable) ? errorOfUnseen(heightOfJump(moments), moments) : 0;
    return {
      count,
      estimate: mean,
      mcse: Math.max(mcse, ofJump),
      unseen: Math.max(unseen, ofJump),
      ...rest,
      ...((isExact || ofJump > mcse) && { freedom: Infinity }),
    };
  }

  estimate(variable: number, element: number, isRough = false): MeanEstimate {
    const moments = this.momentsOf(variable, element);
    if (!this.errors || moments.min === moments.max) return estimateMean(moments, this.level);
    const { estimate, mcse, interval } = this.withInterval(this.point(variable, element, isRough));
    if (!isZeroOrOne(moments)) return { estimate, mcse, interval };
    const [low, high] = isRareEvent(moments) ? estimateMean(moments, this.level).interval : interval;
    return {
      estimate,
      mcse,
      interval: [Math.max(Math.min(low, interval[0]), 0), Math.min(Math.max(high, interval[1]), 1)],
    };
  }

  /** They end with the present estimate. */
  checkpoints(variable: number, element: number): Checkpoint[] {
    const series = this.ledger.accounts[variable].elements[element];
    const earlier = this.errors
      ? (this.past.get(series) ?? []).map((point) => this.withInterval(point))
      : series.history.map((past) => ({
          count: past.count,
          ...estimateMean({ ...past, zeros: 0, ones: 0 }, this.level),
        }));
    const count = this.errors ? this.draws : series.moments.count;
    return [...earlier.filter((point) => point.count < count), { count, ...this.estimate(variable, element) }];
  }

  private get controls(): Series[] {
    return this.ledger.accounts.slice(this.stage.firstControl).flatMap(({ elements }) => elements);
  }

  private leavingOut(errors: Errors, fitted: Fitted, variable: number, element: number): Fitted {
    const { kept, retained, accounts } = this.ledger;
    const { design } = this.stage;
    const { terms, controls } = errors;
    const hasTwins = design && design.kind !== 'sobol' && !this.isWeighted && retained === kept;
    const isWorthIt = terms <= MOST_TWINS && terms * controls.length * controls.length <= MOST_WORK;
    if (!hasTwins || !isWorthIt || !(fitted.variance > 0) || !fitted.coefficients.some(Boolean)) return fitted;
    const series = accounts[variable].elements[element];
    if (!this.refitted.has(series)) {
      const differencesOf = (one: Series) =>
        countNonFinite(one.moments) > 0
          ? new Float64Array(terms)
          : twinDifferences(one.retained, unitOf(design), terms);
      this.leftOut ??= new LeftOut(errors, this.controls.map(differencesOf), kept);
      const { variance, freedom } = this.leftOut.errorOf(differencesOf(series), fitted.coefficients);
      this.refitted.set(series, {
        ...fitted,
        variance: Math.max(variance, fitted.variance),
        freedom: Math.min(freedom, terms - errors.used),
        isPulled: this.leftOut.isPulled,
      });
    }
    return this.refitted.get(series) ?? fitted;
  }

  private withTails(variance: number, variable: number, element: number): number {
    const { kept, accounts } = this.ledger;
    const { design } = this.stage;
    if (!mayHideTail(design, kept)) return variance;
    const series = accounts[variable].elements[element];
    if (!this.raised.has(series)) {
      (this.sample ??= new OrderFinder()).load(series.retained);
      this.raised.set(series, allowForTails(variance, this.sample, cellsOf(design, kept), kept));
    }
    return this.raised.get(series) ?? variance;
  }

  /** Student's, but never narrower than the exact bound for an event with no hits. */
  private withInterval({ count, estimate, mcse, freedom, unseen = 0 }: Point): Checkpoint {
    const rounded = freedom > 100 ? Math.min(Number(freedom.toPrecision(1)), 1e6) : Math.max(Math.floor(freedom), 1);
    if (!this.quantiles.has(rounded))
      this.quantiles.set(rounded, maths().studentTQuantile((1 + this.level) / 2, rounded));
    const ofUnseen = (unseen / Math.SQRT1_2) * -maths().log((1 - this.level) / 2);
    const halfWidth = Math.max(mcse * (this.quantiles.get(rounded) ?? NaN), ofUnseen);
    return { count, estimate, mcse, interval: [estimate - halfWidth, estimate + halfWidth] };
  }
}

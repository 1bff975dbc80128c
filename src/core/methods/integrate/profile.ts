// What a look along an integrand of one variable shows, before any draw.
import { maths } from '../../kernels/kernels';
import type { Expression } from '../../language/syntax';
import type { Given } from '../../language/types';
import { formatNumber } from '../../result/format';
import type { Plot } from '../../result/plot';
import { refuse, type Span } from '../../result/problem';
import { sumOf } from '../../stats/vectors';
import type { CheckedCurve } from '../curves/check-curve';
import { compileCurve } from '../curves/compile-curve';
import { loadCurve, type Curve } from '../curves/curve';
import type { Region } from '../curves/grid';
import { landmarksOf } from '../curves/landmarks';
import { findRatioBox, type RatioBox } from '../curves/ratio-box';
import { findSupremum, SAFETY, type Supremum } from '../curves/supremum';
import { highestOf, survey } from '../curves/survey';
import type { Bulk } from './models';
import type { Range } from '../curves/ranges';
import type { OwnSampling } from './settings';

const PLOTTED_POINTS = 240;
/** Of the greatest value: rounding may take an integrand this far below 0. */
const ROUNDING = 1e-12;
/** Of the area: what lies beyond a point with less than this is nothing to any run. */
const FADED = 1e-16;

export class Profile {
  private readonly values: Curve;
  private readonly logSize: Curve;
  private readonly region: Region;
  private readonly points: Float64Array;
  private readonly heights: Float64Array;

  constructor(
    curve: CheckedCurve,
    private readonly range: Range,
    givens: ReadonlyMap<string, Given>,
    loopLimit: number,
  ) {
    const { log } = maths();
    this.values = loadCurve(compileCurve(curve, givens, loopLimit));
    this.logSize = (points) => this.values(points).map((value) => log(Math.abs(value)));
    this.region = { support: range.ends, landmarks: landmarksOf(curve, givens) };
    this.points = survey(this.logSize, this.region).points;
    this.heights = this.values(this.points);
  }

  /** Nothing for a finite range, or where the area under |f| seems not to be finite. */
  bulk(): Bulk | undefined {
    const [low, centre, high] = this.quantiles([0.1, 0.5, 0.9]);
    const isSound = high > low && high - low < 1e100 && this.range.ends.some((end) => Math.abs(end) === Infinity);
    return isSound ? { centre, scale: (high - low) / 2 } : undefined;
  }

  /** The range, less any far tail in which the integrand has died away and then overflows, as exp(x) * exp(-x^2) does. */
  reach({ centre, scale }: Bulk): Range {
    const { points, heights, range } = this;
    const middle = points.findIndex((x) => x >= centre);
    const negligible =
      FADED *
      scale *
      heights.reduce((most, height) => (Number.isFinite(height) ? Math.max(most, Math.abs(height)) : most), 0);
    const limitAt = (end: 0 | 1): Expression => {
      const step = 2 * end - 1;
      let last = middle;
      while (Number.isFinite(heights[last + step])) last += step;
      const beyond = end ? heights.subarray(last + 1) : heights.subarray(0, last);
      const hasFaded = Math.abs(heights[last] * (points[last] - centre)) < negligible;
      const isCut =
        Math.abs(range.ends[end]) === Infinity &&
        beyond.length > 0 &&
        hasFaded &&
        beyond.every((height) => !height || !Number.isFinite(height));
      return isCut ? { kind: 'number', value: points[last], span: range.span } : range.limits[end];
    };
    return { ...range, limits: [limitAt(0), limitAt(1)] };
  }

  /** How much of the area under |f| would take a point of more than the `greatest` value to show, and where most of that is. */
  unreached(greatest: number, bulk?: Bulk): { area: number; at: number } {
    const { points, heights } = this;
    const { atan } = maths();
    const [low, high] = this.range.ends;
    const { centre = Math.min(Math.max(0, low), high), scale = 1 } = bulk ?? {};
    const angle = atan((high - centre) / scale) - atan((low - centre) / scale);
    const densityAt = (x: number, t = (x - centre) / scale): number =>
      1 / (high - low < Infinity ? high - low : angle * scale * (1 + t * t));
    const excesses = heights.map((height, i) => Math.abs(height) - greatest * densityAt(points[i]));
    const areas = points
      .map((x, i) => (x - points[i - 1]) * Math.min(excesses[i], excesses[i - 1]))
      .map((area) => (area > 0 && area < Infinity ? area : 0));
    return { area: sumOf(areas), at: points[highestOf(areas)] };
  }

  height(span?: Span): number {
    if (!this.range.ends.every(Number.isFinite))
      refuse(
        'hit-or-miss needs a box around the curve, and an infinite range has none. Use ratio-of-uniforms or random.',
        span,
      );
    this.refuseUnlessPositive('hit-or-miss', span);
    const top = findSupremum(this.logSize, this.region);
    return top.isBounded ? maths().exp(top.log + SAFETY) : this.refuseUnbounded('hit-or-miss', top, span);
  }

  box(span?: Span): RatioBox {
    this.refuseUnlessPositive('ratio-of-uniforms', span);
    const box = findRatioBox(this.logSize, this.region);
    return 'isBounded' in box ? this.refuseUnbounded('ratio-of-uniforms', box, span) : box;
  }

  plot(): Plot[] {
    const { name, ends } = this.range;
    const { centre = 0, scale = 1 } = this.bulk() ?? {};
    const [low, high] = ends.every(Number.isFinite)
      ? ends
      : [Math.max(ends[0], centre - 3 * scale), Math.min(ends[1], centre + 3 * scale)];
    const grid = Float64Array.from(
      { length: PLOTTED_POINTS },
      (_, i) => low + ((high - low) * (i + 0.5)) / PLOTTED_POINTS,
    );
    const heights = this.values(grid);
    const [x, y] = [grid, heights].map((values) => Array.from(values.filter((_, i) => Number.isFinite(heights[i]))));
    if (x.length < 2 || !(high > low)) return [];
    return [
      {
        title: 'Integrand',
        caption: `The integral is the shaded area${ends.every(Number.isFinite) ? '' : ', which goes on beyond the axis'}.`,
        x: { label: name },
        y: { label: 'integrand' },
        layers: [
          {
            kind: 'band',
            role: 'secondary',
            x,
            low: y.map((value) => Math.min(value, 0)),
            high: y.map((value) => Math.max(value, 0)),
          },
          { kind: 'line', role: 'primary', label: 'integrand', x, y },
        ],
      },
    ];
  }

  /** Of the area under |f|. Each step counts at its lower end, so that no peak is spread over the gap beside it. */
  private quantiles(shares: number[]): number[] {
    const { points, heights } = this;
    let total = 0;
    const running = points.map((x, i) => {
      const area = (x - points[i - 1]) * Math.min(Math.abs(heights[i]), Math.abs(heights[i - 1]));
      return (total += Number.isFinite(area) ? area : 0);
    });
    return shares.map((share) => points[running.findIndex((area) => area > 0 && area >= share * total)]);
  }

  private refuseUnlessPositive(sampling: OwnSampling, span?: Span): void {
    const greatest = this.heights.reduce((most, height) => (height > most && height < Infinity ? height : most), 0);
    const worst = this.heights.reduce((best, height, i, all) => (height < (all[best] || 0) ? i : best), 0);
    if (this.heights[worst] < -ROUNDING * greatest) {
      const seen = `${formatNumber(this.heights[worst], 3)} at ${this.range.name} = ${formatNumber(this.points[worst])}`;
      refuse(`${sampling} needs an integrand of 0 or more, and this is ${seen}. Use sampling: random.`, span);
    }
    if (greatest === 0)
      refuse(`${sampling} found no point at which the integrand is above 0. Use sampling: random.`, span);
  }

  private refuseUnbounded(sampling: OwnSampling, { cause, at }: Supremum & { isBounded: false }, span?: Span): never {
    const fault = cause === 'tail' ? 'falls more slowly than 1/x² toward' : `has no bound near ${this.range.name} =`;
    return refuse(
      `No box holds the points of ${sampling}: the integrand ${fault} ${formatNumber(at)}. Use sampling: random, or change the variable.`,
      span,
    );
  }
}

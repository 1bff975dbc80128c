// The ratio of uniforms (Kinderman and Monahan 1977). If (u, v) is uniform on 0 < u ≤ √(f(centre + v/u) / height),
// then centre + v/u has the density f, and the area of that region is ∫f / (2 · height).
import { maths } from '../../kernels/kernels';
import type { Curve } from './curve';
import type { Region } from './grid';
import { findSupremum, SAFETY, type Supremum } from './supremum';

/** The region lies within 0 < u < 1 and left < v < right. */
export interface RatioBox {
  /** The mode. A box about 0 would be nearly empty for mass that lies far from there. */
  centre: number;
  logHeight: number;
  left: number;
  right: number;
}

/** The logarithm of what ∫f would be if the region filled the box. Times the share that it does fill, it is ∫f. */
export const logCapacityOf = ({ logHeight, left, right }: RatioBox): number =>
  logHeight + maths().log(2 * (right - left));

/** There is no box if f is unbounded, or if a tail falls more slowly than 1/x². f must be positive somewhere. */
export function findRatioBox(logCurve: Curve, region: Region): RatioBox | (Supremum & { isBounded: false }) {
  const { exp, log } = maths();
  const top = findSupremum(logCurve, region);
  if (!top.isBounded) return top;
  const [centre, logHeight] = [top.at, top.log + SAFETY];
  // The mode's neighbours at every scale, for a peak that is narrow beside its distance from 0.
  const around: number[] = [];
  for (let step = Math.abs(centre); centre + step !== centre; step /= 2) around.push(centre - step, centre + step);
  const landmarks = [...Array.from(region.landmarks ?? []), ...around];
  const reaches: number[] = [];
  for (const side of [-1, 1]) {
    const logReach: Curve = (points) =>
      logCurve(points).map((value, i) => (value - logHeight) / 2 + log(side * (points[i] - centre)));
    const [low, high] = region.support;
    const reach = findSupremum(logReach, { support: side < 0 ? [low, centre] : [centre, high], landmarks }, centre);
    if (!reach.isBounded) return reach;
    reaches.push(side * exp(reach.log + SAFETY));
  }
  return { centre, logHeight, left: reaches[0], right: reaches[1] };
}

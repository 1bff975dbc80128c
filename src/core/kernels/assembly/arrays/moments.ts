import { address, at, pair, put, total } from '../memory';

/** A comparison's mask is −1 where it holds, so adding masks counts downward. */
// @inline
function countOf(masks: v128): f64 {
  return f64(-i64x2.extract_lane(masks, 0) - i64x2.extract_lane(masks, 1));
}

/**
 * Two passes over one or more values. Writes their mean, min, max, counts of zeros and of ones, and the sums of the
 * 2nd, 3rd and 4th powers of their deviations, which are measured in ranges so that no power overflows or underflows.
 * The mean is not finite if any value is not.
 */
export function measureBlock(result: usize, values: usize, count: i32): void {
  // Taking deviations from the first value lets it stand in for the missing partner of an odd last one.
  const first = pair(at(values, 0));
  const end = address(values, count & ~1);
  const odd = count & 1 ? f64x2.replace_lane(first, 0, load<f64>(end)) : first;
  let sum = f64x2.sub(odd, first);
  let low = f64x2.pmin(odd, first);
  let high = f64x2.pmax(odd, first);
  const oddLane = i64x2(-(count & 1), 0);
  let zeros = v128.and(oddLane, f64x2.eq(odd, pair(0)));
  let ones = v128.and(oddLane, f64x2.eq(odd, pair(1)));
  for (let next = values; next < end; next += 16) {
    const x = v128.load(next);
    sum = f64x2.add(sum, f64x2.sub(x, first));
    low = f64x2.pmin(low, x);
    high = f64x2.pmax(high, x);
    zeros = i64x2.add(zeros, f64x2.eq(x, pair(0)));
    ones = i64x2.add(ones, f64x2.eq(x, pair(1)));
  }
  const mean = at(values, 0) + total(sum) / f64(count);
  const least = min(f64x2.extract_lane(low, 0), f64x2.extract_lane(low, 1));
  const greatest = max(f64x2.extract_lane(high, 0), f64x2.extract_lane(high, 1));

  const scale = pair(1 / max(greatest - least, f64.MIN_NORMAL_VALUE));
  const oddDeviation = v128.and(oddLane, f64x2.mul(f64x2.sub(odd, pair(mean)), scale));
  let squares = f64x2.mul(oddDeviation, oddDeviation);
  let cubes = f64x2.mul(squares, oddDeviation);
  let fourths = f64x2.mul(squares, squares);
  for (let next = values; next < end; next += 16) {
    const deviation = f64x2.mul(f64x2.sub(v128.load(next), pair(mean)), scale);
    const square = f64x2.mul(deviation, deviation);
    squares = f64x2.add(squares, square);
    cubes = f64x2.add(cubes, f64x2.mul(square, deviation));
    fourths = f64x2.add(fourths, f64x2.mul(square, square));
  }
  put(result, 0, mean);
  put(result, 1, least);
  put(result, 2, greatest);
  put(result, 3, countOf(zeros));
  put(result, 4, countOf(ones));
  put(result, 5, total(squares));
  put(result, 6, total(cubes));
  put(result, 7, total(fourths));
}

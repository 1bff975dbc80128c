// Arrays are plain addresses of doubles, indexed from 0.

// @inline
export function at(array: usize, i: i32): f64 {
  return load<f64>(array + (usize(i) << 3));
}

// @inline
export function put(array: usize, i: i32, value: f64): void {
  store<f64>(array + (usize(i) << 3), value);
}

// @inline
export function address(array: usize, i: i32): usize {
  return array + (usize(i) << 3);
}

/** V8 lifts these out of a loop only if its test is at the bottom, so the hottest loops are written do … while. */
// @inline
export function pair(value: f64): v128 {
  return f64x2.splat(value);
}

// @inline
export function total(lanes: v128): f64 {
  return f64x2.extract_lane(lanes, 0) + f64x2.extract_lane(lanes, 1);
}

/** sum + x · y */
// @inline
export function addProduct(sum: v128, x: v128, y: v128): v128 {
  return f64x2.add(sum, f64x2.mul(x, y));
}

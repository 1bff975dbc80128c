/**
 * How near a value must be to `observed` to count as equal to it but for rounding. The error of a computed statistic
 * scales with its own size, and, where it is a difference that cancels, with the size of its typical values.
 */
export function tieTolerance(observed: number, others: Float64Array): number {
  const gaps = others
    .slice(0, 1000)
    .map((value) => Math.abs(value - observed))
    .filter(Number.isFinite)
    .sort();
  // Gaps far below the widest are themselves rounding, and say nothing of the scale.
  const real = gaps.filter((gap) => gap > 1e-12 * gaps[gaps.length - 1]);
  return 1e-9 * (real[real.length >> 1] ?? 0) + (Number.isFinite(observed) ? 2e-14 * Math.abs(observed) : 0);
}

export function countAround(values: Float64Array, centre: number, tolerance: number): { below: number; tied: number } {
  const [low, high] = [centre - tolerance, centre + tolerance];
  let below = 0;
  let notAbove = 0;
  for (let i = 0; i < values.length; i++) {
    below += Number(values[i] < low);
    notAbove += Number(values[i] <= high);
  }
  return { below, tied: notAbove - below };
}

// The moments of a window's draws, each of which is a row.

function meansOf(rows: Float64Array[]): Float64Array {
  const means = new Float64Array(rows[0].length);
  for (const row of rows) for (let i = 0; i < means.length; i++) means[i] += (row[i] - rows[0][i]) / rows.length;
  return means.map((shift, i) => rows[0][i] + shift);
}

export function variancesOf(rows: Float64Array[]): Float64Array {
  const means = meansOf(rows);
  const variances = new Float64Array(means.length);
  for (const row of rows)
    for (let i = 0; i < means.length; i++) variances[i] += (row[i] - means[i]) * (row[i] - means[i]);
  return variances.map((sum) => sum / (rows.length - 1));
}

/** Of some of the columns, each multiplied by its factor. */
export function covarianceOf(rows: Float64Array[], columns: number[], factors: number[]): number[][] {
  const means = meansOf(rows);
  const sums = columns.map(() => new Float64Array(columns.length));
  const centred = new Float64Array(columns.length);
  for (const row of rows) {
    for (let i = 0; i < columns.length; i++) {
      const x = (centred[i] = (row[columns[i]] - means[columns[i]]) * factors[i]);
      const sum = sums[i];
      for (let j = 0; j <= i; j++) sum[j] += x * centred[j];
    }
  }
  return columns.map((_, i) => columns.map((__, j) => sums[Math.max(i, j)][Math.min(i, j)] / (rows.length - 1)));
}

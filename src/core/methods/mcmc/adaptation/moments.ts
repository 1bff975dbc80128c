// The moments of a window's draws, each of which is a row.

function meansOf(rows: Float64Array[]): Float64Array {
  const means = new Float64Array(rows[0].length);
  const [first] = rows;
  for (const row of rows) for (let i = 0; i < means.length; i++) means[i] += row[i] - first[i];
  return means.map((shift, i) => first[i] + shift / rows.length);
}

/** Of each column with the same column of other rows: by default, its variance. */
export function variancesOf(rows: Float64Array[], others = rows): Float64Array {
  const [means, otherMeans] = [meansOf(rows), meansOf(others)];
  const sums = new Float64Array(means.length);
  for (const [k, row] of rows.entries()) {
    const other = others[k];
    for (let i = 0; i < sums.length; i++) sums[i] += (row[i] - means[i]) * (other[i] - otherMeans[i]);
  }
  return sums.map((sum) => sum / (rows.length - 1));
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

/** A distribution in a few numbers, for a picture the size of a word. */
export interface Thumbnail {
  /** Bars of equal width from `low` to `high`, or a curve through evenly spaced points with those ends. */
  kind: 'bins' | 'curve' | 'values';
  /** For `values`, the first and the last of them: each has a bar, and they are a whole step apart. */
  low: number;
  high: number;
  /** In any unit. */
  heights: number[];
}

/** The outline of the area under it, as an SVG path in a box of this size. */
export function thumbnailPath({ kind, heights }: Thumbnail, width: number, height: number): string {
  const tallest = Math.max(...heights) || 1;
  const round = (x: number): number => Math.round(x * 10) / 10;
  // What occurs at all gets a sliver.
  const tops = heights.map((h) =>
    round(height - (h > 0 && kind !== 'curve' ? Math.max((height * h) / tallest, 1) : (height * h) / tallest)),
  );
  if (kind === 'curve')
    return `M0 ${height}${tops.map((top, i) => `L${round((width * i) / (tops.length - 1))} ${top}`).join('')}V${height}Z`;
  const step = width / tops.length;
  if (kind === 'bins')
    return `M0 ${height}${tops.map((top, i) => `V${top}H${round(step * (i + 1))}`).join('')}V${height}Z`;
  const bar = Math.min(0.75 * step, width / 6);
  return tops
    .map((top, i) => `M${round(step * (i + 0.5) - bar / 2)} ${height}V${top}h${round(bar)}V${height}Z`)
    .join('');
}

const GROWTH = 1.5;

/**
 * Where the windows of warm-up end. Each is longer than the one before, so that the way in from a poor
 * start soon counts for little. The last takes up what is too short to be another.
 */
export function windowEnds(from: number, end: number, firstLength = 10): Set<number> {
  const ends = new Set<number>();
  for (let start = from, length = firstLength; start + length <= end; length = Math.round(GROWTH * length)) {
    start = start + length + GROWTH * length > end ? end : start + length;
    ends.add(start);
  }
  return ends;
}

/** A window keeps at most this many numbers, and this many draws: its latest. */
const MOST_NUMBERS = 4e6;
const MOST_DRAWS = 2000;

export function remember(window: Float64Array[], draw: Float64Array): void {
  if (window.length >= Math.min(MOST_DRAWS, Math.max(MOST_NUMBERS / draw.length, 50))) window.shift();
  window.push(draw.slice());
}

import { refuse, type Span } from '../result/problem';

/** Edits between two words, where swapping two neighbours counts as one. */
function editDistance(a: string, b: string): number {
  const table = Array.from({ length: a.length + 1 }, (_, i) => Array.from({ length: b.length + 1 }, (_, j) => i + j));
  for (let i = 1; i <= a.length; i++) {
    for (let j = 1; j <= b.length; j++) {
      const replaced = table[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1);
      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      table[i][j] = Math.min(
        replaced,
        table[i - 1][j] + 1,
        table[i][j - 1] + 1,
        isSwap ? table[i - 2][j - 2] + 1 : i + j,
      );
    }
  }
  return table[a.length][b.length];
}

/** The candidate that was probably meant, if any is close enough to be worth naming. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  const typed = word.toLowerCase();
  let best: string | undefined;
  let least = Math.min(3, Math.max(1, Math.floor(word.length / 3))) + 1;
  for (const candidate of candidates) {
    const known = candidate.toLowerCase();
    const isAbbreviation =
      Math.min(typed.length, known.length) >= 3 && (known.startsWith(typed) || typed.startsWith(known));
    const edits =
      Math.abs(typed.length - known.length) > 3 || typed.length > 100 ? Infinity : editDistance(typed, known);
    const distance = Math.min(edits, isAbbreviation ? 1.5 : Infinity);
    if (distance < least && distance < Math.max(typed.length, known.length)) [best, least] = [candidate, distance];
  }
  return best;
}

const didYouMean = (meant: string): string => `Did you mean "${meant}"?`;

/** "Did you mean …?", or else the fallback. */
export function suggest(word: string, candidates: Iterable<string>, fallback: string): string {
  const meant = nearest(word, candidates);
  return meant === undefined ? fallback : didYouMean(meant);
}

/** Says what is wrong, and then what was meant or else the fallback. */
export function refuseMistaken(fault: string, meant: string | undefined, fallback: string, span?: Span): never {
  refuse(`${fault} ${meant === undefined ? fallback : didYouMean(meant)}`, span, meant);
}

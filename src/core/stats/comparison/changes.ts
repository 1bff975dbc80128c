// What differs between the settings and the texts of two runs.
import { both, type ChangedLine, type Changes, type Pair } from '../../result/comparison';
import { formatCount, formatPercent } from '../../result/format';
import { clip } from '../../result/headline';
import type { Result } from '../../result/result';
import { dependsOnSeed } from '../../result/wording';

export interface Inputs {
  result: Result;
  text: string;
  /** Those that replaced the text's own. */
  keys: Record<string, string>;
  release: string;
}

const MOST_LINES = 60;
const LONGEST_LINE = 240;
/** Longer stretches than fill a table of this size are taken to differ throughout. */
const MOST_CELLS = 4e6;

function settingsOf({ result, keys, release }: Inputs): Map<string, string | undefined> {
  const { method, seed, draws, level, details, partial } = result;
  const count = (value?: number): string | undefined => (value === undefined ? undefined : formatCount(value));
  return new Map([
    ...Object.entries(keys),
    ['method', method],
    ['seed', dependsOnSeed(result) ? String(seed) : undefined],
    ['draws', method === 'describe' ? undefined : `${count(draws)}${partial ? ' (cancelled)' : ''}`],
    ['chains', count(details.chains)],
    ['level', formatPercent(level)],
    ['data', details.data?.file],
    ['rows', count(details.data?.rows_used ?? details.data?.rows)],
    ['Aleator', release],
  ]);
}

/** The lines outside a longest common subsequence, in the order of the texts. */
export function changedLines(texts: Pair<string>): ChangedLine[] {
  const [a, b] = both(texts, (text) => text.trimEnd().split(/\r?\n/));
  let start = 0;
  while (start < a.length && a[start] === b[start]) start++;
  let [rows, columns] = [a.length - start, b.length - start];
  while (rows > 0 && columns > 0 && a[start + rows - 1] === b[start + columns - 1])
    [rows, columns] = [rows - 1, columns - 1];
  const isSearched = rows * columns <= MOST_CELLS;
  const isSame = (i: number, j: number): boolean => isSearched && a[start + i] === b[start + j];
  const lengths = new Uint16Array(isSearched ? rows * columns : 0);
  const common = (i: number, j: number): number => (i < rows && j < columns ? (lengths[i * columns + j] ?? 0) : 0);
  for (let i = isSearched ? rows - 1 : -1; i >= 0; i--)
    for (let j = columns - 1; j >= 0; j--)
      lengths[i * columns + j] = isSame(i, j) ? common(i + 1, j + 1) + 1 : Math.max(common(i + 1, j), common(i, j + 1));
  const changed: ChangedLine[] = [];
  for (let [i, j] = [0, 0]; i < rows || j < columns;) {
    if (i < rows && j < columns && isSame(i, j)) [i, j] = [i + 1, j + 1];
    else if (j === columns || (i < rows && common(i + 1, j) >= common(i, j + 1)))
      changed.push({ side: 0, text: a[start + i], line: start + ++i });
    else changed.push({ side: 1, text: b[start + j], line: start + ++j });
  }
  return changed;
}

export function changesBetween(runs: Pair<Inputs>): Changes {
  const [a, b] = both(runs, settingsOf);
  const lines = changedLines(both(runs, ({ text }) => text));
  return {
    settings: [...new Set([...a.keys(), ...b.keys()])]
      .filter((name) => a.get(name) !== b.get(name))
      .map((name) => ({ name, values: both([a, b], (settings) => settings.get(name) ?? '–') })),
    lines: lines.slice(0, MOST_LINES).map((line) => ({ ...line, text: clip(line.text, LONGEST_LINE) })),
    moreLines: Math.max(lines.length - MOST_LINES, 0),
  };
}

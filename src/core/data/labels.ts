// Settles a column of words: as text, or as logical values.
import { marksMissing, marksMissingNumber, textOf, truthOf } from './cells';
import { Dictionary, orderOf } from './dictionary';
import type { Gatherer } from './gatherer';
import { Shape } from './numbers';
import type { ReadOptions } from './table';

/** More different words than this are neither logical values nor a set of codes. */
const MOST_CODES = 300;

/** What each word stands for, if all are logical or missing. A lone F may be a sex, and a lone NO a country. */
export function truthsOf({ words, numbers }: Gatherer): number[] | undefined {
  if (numbers > 0 || words.length > MOST_CODES) return undefined;
  const present = words.filter((word) => !marksMissingNumber(word));
  const letters = words.includes('T') && words.includes('F') ? ['F', 'T'] : [];
  const truth = (word: string): number => truthOf(word) ?? (letters.includes(word) ? letters.indexOf(word) : NaN);
  if (present.every((word) => word === 'NO') || present.map(truth).includes(NaN)) return undefined;
  return words.map(truth);
}

/** Among the codes of countries or regions, NA is Namibia or North America. */
function isNaALabel(words: string[]): boolean {
  if (words.length > MOST_CODES) return false;
  const hasRegion = words.some((word) => /^(EU|EMEA|APAC|LATAM)$/.test(word));
  return hasRegion || (words.length > 2 && words.every((word) => /^[A-Z]{2}$/.test(word)));
}

/** Which words are missing in this column of text. */
export function missingLabels({ words }: Gatherer, { missing }: ReadOptions): Set<string> {
  const marked = missing?.length === 0 ? [] : words.filter(marksMissing);
  return new Set(isNaALabel(words) ? marked.filter((word) => word !== 'NA') : marked);
}

const NEEDS_TIDYING = /[\u0300-\uffff\r]/;
const tidy = (label: string): string => (NEEDS_TIDYING.test(label) ? label.normalize().replace(/\r\n?/g, '\n') : label);

/** Turns the gathered values into positions in the sorted levels, in place. */
export function settleLabels(column: Gatherer, missing: ReadonlySet<string>): string[] {
  const { values, shapes, length, words, spellings = [] } = column;
  const labels = words.map(tidy);
  const numerals = new Dictionary();
  for (let row = 0, next = 0; next < spellings.length; row++) {
    if (shapes[row] >= Shape.word) continue;
    const text = textOf(spellings[next++]);
    const known = numerals.find(text);
    values[row] = words.length + (known < 0 ? numerals.addSought(text) : known);
    if (known < 0) labels.push(text);
  }
  const levels: string[] = [];
  const positions = new Float64Array(labels.length);
  for (const word of missing) positions[words.indexOf(word)] = NaN;
  // Tidying may make two words alike.
  const mayRepeat = column.mayRepeat || words.some((word, i) => word !== labels[i]);
  for (const i of orderOf(labels)) {
    if (positions[i] === 0)
      positions[i] = mayRepeat && labels[i] === levels.at(-1) ? levels.length : levels.push(labels[i]);
  }
  for (let row = 0; row < length; row++) if (shapes[row] !== Shape.empty) values[row] = positions[values[row]];
  return levels;
}

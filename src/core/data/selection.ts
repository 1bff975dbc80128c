// The numbers in a piece of text selected in an editor.
import { refuse } from '../result/problem';
import { marksMissingNumber } from './cells';
import { quote } from './notes';
import { asThousands, isNumber, NumberReader, Shape } from './numbers';

const isValue = (word: string): boolean => isNumber(word) || marksMissingNumber(word);
const unquote = (word: string): string => word.replace(/^(["'])(.*)\1$/, '$2');

/** The items of c(1, 2), [1, 2] or x = np.array([1, 2]), where a comma always separates. */
function wordsOfList(text: string): string[] | undefined {
  const list = text.replace(/^[\p{L}_"][^=:<\n([]*(<-|=|:)\s*/u, '');
  const isList = /^([[{]|(\w+\.)?(c|list|array|Series|tensor)\()/.test(list) && /[\])}][;,]?$/.test(list);
  if (!isList && !/^\([^()]*,[^()]*\)$/.test(list)) return undefined;
  const words = list.replace(/^[\w.]+\s?\(/, '').match(/"[^"]*"|[^\s,;()[\]{}]+/g) ?? [];
  return words.map((word) => unquote(word).replace(/(?<=\d)L$|(?<=^NA)_\w+_$/, ''));
}

/** Commas separate where they cannot all be decimal marks, as in 1,2,3. */
function splitAtCommas(words: string[]): string[] {
  const isRow = (word: string): boolean =>
    word.includes(',') && word.split(',').every((part) => part === '' || isValue(unquote(part)));
  const row = words.find((word) => isRow(word) && (words.length === 1 || !isNumber(word)));
  if (!row) return words;
  const odd = words
    .slice(0, -1)
    .find((word) => word.split(',').length !== row.split(',').length && isNumber(word) && word.includes(','));
  if (odd)
    refuse(
      `The comma in ${quote(odd)} may be a decimal mark, but not those in ${quote(row)}. Put one number on each line.`,
    );
  return words.flatMap((word) => word.split(','));
}

function wordsOfLines(lines: string[]): string[] {
  const isHeader = (line: string): boolean =>
    /^["'#\s]*\p{L}/u.test(line) && !/\w\(\d/.test(line) && !line.split(/[\s,;]+/).some(isValue);
  const body = lines.length > 1 && isHeader(lines[0]) ? lines.slice(1) : lines;
  if (body.length > 1 && body.map(unquote).every(isValue)) {
    const spaced = body.filter((line) => /\d \d/.test(line));
    if (spaced.length > 0 && !spaced.some((line) => / 0|,/.test(line)))
      refuse(`${quote(spaced[0])} may be one number or several. Remove the spaces, or put one number on each line.`);
    return body;
  }
  const words = body
    .flatMap((line) => line.match(/"[^"]*"(?=[,;\s]|$)|[^ \t;|]+/g) ?? [])
    .map((word) => word.replace(/^,|,$/g, ''))
    .filter(Boolean);
  return splitAtCommas(body === lines && isHeader(words[0]?.split(',')[0] ?? '') ? withoutFirst(words) : words);
}

const withoutFirst = ([first, ...rest]: string[]): string[] =>
  [first.split(',').slice(1).join(','), ...rest].filter(Boolean);

/** A missing value is NaN. Refuses whatever is neither that, a number nor a leading header. */
export function numbersIn(text: string): number[] {
  // R starts each printed line with the position of its first value.
  const plain = text.replace(/^[ \t]*\[\d+\](?= +\S)/gm, '').trim();
  const lines = plain
    .split(/[\r\n]+/)
    .map((line) => line.trim())
    .filter(Boolean);
  const words = (wordsOfList(plain) ?? wordsOfLines(lines)).map(unquote);
  const reader = new NumberReader();
  const units = new Map<string, string>();
  const read = words.map((word) => {
    if (word === '' || marksMissingNumber(word)) return { word, shape: Shape.empty, value: NaN };
    const shape = reader.read(word);
    if (shape === Shape.word) refuse(`${quote(word)} is not a number. Select only numbers, with NA for a missing one.`);
    if (reader.unit || Math.abs(reader.value) > 1) units.set(reader.unit, word);
    return { word, shape, value: reader.value };
  });
  if (read.every(({ shape }) => shape === Shape.empty)) refuse('The selection holds no numbers.');
  if (!units.has('%')) units.delete('');
  if (units.size > 1)
    refuse(
      `${[...units.values()].slice(0, 2).map(quote).join(' and ')} are in different units. Select numbers of one kind.`,
    );

  const [point, comma, unsure] = [Shape.point, Shape.comma, Shape.commaOrGroup].map(
    (shape) => read.find((item) => item.shape === shape)?.word,
  );
  if (point && comma)
    refuse(`${quote(point)} and ${quote(comma)} have different decimal marks. Use one of them throughout.`);
  if (unsure && !point && !comma)
    refuse(
      `${quote(unsure)} may have decimals or thousands. Write decimals with a point, and thousands with no comma.`,
    );
  const thousands = comma ? Shape.pointOrGroup : Shape.commaOrGroup;
  return read.map(({ shape, value }) => (shape === thousands ? asThousands(value) : value));
}

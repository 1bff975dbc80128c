// The YAML parser takes some 7 µs and a kilobyte for each scalar, which a matrix of a million numbers cannot afford.
// So long lists of plain numbers are read here, and the parser sees them empty.
import { parseDocument, visit, type Document } from 'yaml';
import type { Code } from '../language/tokens';
import { refuseIfTooLong } from './limits';

const LONG_LIST = /\[[-+\d.eE/,\s]{200,}\]/g;
const NUMBER_OR_FRACTION = /^\s*(-?(?:(?:0|[1-9]\d*)(?:\.\d+)?|\.\d+)(?:e[-+]?\d+)?)(?:\/([1-9]\d*))?\s*$/i;

function numbersIn(list: string): Float64Array | undefined {
  const items = list.slice(1, -1).split(',');
  const numbers = new Float64Array(items.length);
  for (let i = 0; i < items.length; i++) {
    const match = NUMBER_OR_FRACTION.exec(items[i]);
    if (!match) return undefined;
    numbers[i] = Number(match[1]) / Number(match[2] ?? 1);
  }
  return numbers;
}

/** `longLists` holds the numbers of each list that the document has as empty, by the offset of its bracket. */
export function parseYaml({ text, locate }: Code): { document: Document.Parsed; longLists: Map<number, Float64Array> } {
  const parseWithout = (isWanted: (start: number) => boolean): ReturnType<typeof parseYaml> => {
    const longLists = new Map<number, Float64Array>();
    const emptied = text.replace(LONG_LIST, (list, start: number) => {
      const numbers = isWanted(start) && numbersIn(list);
      if (!numbers) return list;
      longLists.set(start, numbers);
      return `[${' '.repeat(list.length - 2)}]`;
    });
    refuseIfTooLong(emptied, locate);
    // The parser's own search for repeated keys takes quadratic time.
    const options = { prettyErrors: false, uniqueKeys: false };
    // The failsafe schema leaves every scalar as text, so that `n`, `no` and `1e6` mean what their key takes them for.
    return { document: parseDocument(emptied, { schema: 'failsafe', ...options }), longLists };
  };
  const parsed = parseWithout(() => true);
  if (parsed.longLists.size === 0 || parsed.document.errors.some(({ code }) => code === 'RESOURCE_EXHAUSTION'))
    return parsed;
  // Some may have been inside text, such as a block of model language.
  const starts = new Set<number | undefined>();
  visit(parsed.document, { Seq: (_, { range }) => void starts.add(range?.[0]) });
  const isList = (start: number): boolean => starts.has(start);
  return [...parsed.longLists.keys()].every(isList) ? parsed : parseWithout(isList);
}

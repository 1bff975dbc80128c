// A simulation file as a tree of text, in which every piece knows its place. JSON is read as the YAML that it is.
import { isAlias, isMap, isScalar, isSeq, type Document, type Scalar, type YAMLError } from 'yaml';
import { plainCode, type Code } from '../language/tokens';
import { formatCount } from '../result/format';
import { refuse, type Span } from '../result/problem';
import { DEEPEST, MOST_REPEATED, TOO_DEEP } from './limits';
import { parseYaml } from './long-lists';

export interface Entry {
  key: string;
  keySpan?: Span;
  value: Value;
}

/** A value that came from a flag has no span. */
export type Value = { span?: Span } & (
  | { kind: 'text'; text: string; isQuoted: boolean; hasFoldedLines: boolean; code(): Code }
  /** A long list of plain numbers has them ready, and makes its items only when they are asked for. */
  | { kind: 'list'; items: Value[]; numbers?: Float64Array }
  | { kind: 'map'; entries: Entry[] }
);

export const textValue = (text: string, span?: Span): Value & { kind: 'text' } => ({
  kind: 'text',
  text,
  span,
  isQuoted: false,
  hasFoldedLines: false,
  code: () => (span ? { text, locate: () => span.start } : plainCode(text)),
});

const QUOTE_IT = 'If this is model language, quote it ("theta[1]") or put it on indented lines after a |.';
const ADVICE: Partial<Record<YAMLError['code'], string>> = {
  RESOURCE_EXHAUSTION: TOO_DEEP,
  TAB_AS_INDENT: 'YAML is indented with spaces, not tabs. Replace the tab.',
  MULTIPLE_DOCS: 'A file holds one simulation. Remove the --- line, or split the file.',
};
/** YAML would take them for part of the text. */
const CURLY_QUOTED = /^[“„‘][^]*[”“’]$/;
const MAX_ALIAS_USES = 1000;

/** Undoes what saving, or pasting from a page, does to a file. Every position stays as an editor counts it. */
function tidy(text: string): string {
  const blank = (found: string): string => ' '.repeat(found.length);
  return text
    .replace(/^\uFEFF/, '')
    .replace(/\r(?!\n)/g, '\n')
    .replace(/(?<=^|:) *\u00a0[ \u00a0]*/gm, blank)
    .replace(/^```\w*$/gm, blank);
}

function listOfNumbers(numbers: Float64Array, span: Span, makeItems: () => Value[]): Value {
  let items: Value[] | undefined;
  return {
    kind: 'list',
    span,
    numbers,
    get items() {
      return (items ??= makeItems());
    },
  };
}

export function readDocument(original: string): Value {
  const text = tidy(original);
  const { locate } = plainCode(text);
  const spanOf = (start: number, end: number): Span => ({ start: locate(start), end: locate(end) });
  const { document, longLists } = parseYaml({ text, locate });
  const [error] = [...document.errors, ...document.warnings];
  if (error) refuse(explain(error, text), spanOf(...error.pos));

  const itemsIn = (start: number, end: number): Value[] =>
    Array.from(text.slice(start, end).matchAll(/[^\s,[\]]+/g), ({ 0: item, index }) =>
      textValue(item, spanOf(start + index, start + index + item.length)),
    );
  let [aliasUses, repeated] = [0, 0];
  /** Of the reference that is being followed. */
  let reference: Span | undefined;
  const convert = (node: unknown, fallback: Span, depth: number, under?: string): Value => {
    if (isAlias(node)) {
      const span = spanOf(node.range?.[0] ?? 0, node.range?.[1] ?? 0);
      const target = node.resolve(document as Document);
      if (!target) refuse(`YAML reads * as a reference, and nothing is marked &${node.source}. ${QUOTE_IT}`, span);
      if (++aliasUses > MAX_ALIAS_USES || depth > 20)
        refuse(
          `The references (*) here nest too deeply, or are over ${formatCount(MAX_ALIAS_USES)}. Write the values out.`,
          span,
        );
      const outer = reference;
      reference ??= span;
      const value = convert(target, span, depth + 1);
      reference = outer;
      return value;
    }
    if (!(isScalar(node) || isSeq(node) || isMap(node)) || !node.range) return textValue('', fallback);
    const [start, end] = node.range;
    const span = end > start ? spanOf(start, start + text.slice(start, end).trimEnd().length) : fallback;
    const numbers = isSeq(node) ? longLists.get(start) : undefined;
    if (depth > DEEPEST) refuse(TOO_DEEP, span);
    // A value that is converted takes ten times the memory of a number in a list.
    if (reference && (repeated += numbers?.length ?? 10) > MOST_REPEATED)
      refuse(
        'The references (*) repeat too many values. Give the values a name under constants, and use that.',
        reference,
      );
    if (isScalar(node) && node.type === 'PLAIN' && under !== 'title' && CURLY_QUOTED.test(String(node.value)))
      refuse('These are curly quotes, as a word processor makes them. Use straight quotes.', span);
    if (isScalar(node))
      return { ...scalarValue(node, text.slice(start, end), (offset) => locate(start + offset)), span };
    if (numbers) return listOfNumbers(numbers, span, () => itemsIn(start, end));
    if (isSeq(node)) return { kind: 'list', span, items: node.items.map((item) => convert(item, span, depth + 1)) };
    const seen = new Set<string>();
    const entries = node.items.map((pair): Entry => {
      const key = convert(pair.key, span, depth + 1);
      if (key.kind !== 'text') refuse(`A key must be a plain name. ${QUOTE_IT}`, key.span);
      const name = key.text.trim().normalize();
      if (seen.size === seen.add(name).size) refuse('This key is given twice. Remove one of them.', key.span);
      return {
        key: name,
        keySpan: key.span,
        value: convert(pair.value, key.span ?? span, depth + 1, name),
      };
    });
    return { kind: 'map', span, entries };
  };
  return convert(document.contents, spanOf(0, 0), 0);
}

function explain({ code, message, pos }: YAMLError, text: string): string {
  const line = text.slice(text.lastIndexOf('\n', pos[0] - 1) + 1).split('\n', 1)[0];
  if (/^ *[\t]/.test(line) && !text.trimStart().startsWith('{')) return ADVICE.TAB_AS_INDENT ?? message;
  const isStatement = /[=~]|^\s*\}/.test(line) && !/^\s*[\w"]+:\s/.test(line);
  const advice = isStatement
    ? 'Model language goes after "model: |", every line indented at least as far as the first.'
    : QUOTE_IT;
  return ADVICE[code] ?? `This is not valid YAML: ${message.replace(/\.$/, '')}. ${advice}`;
}

function scalarValue({ value, type }: Scalar, source: string, locate: Code['locate']): Value {
  const text = String(value ?? '');
  const bodyStart = type?.startsWith('BLOCK') ? source.indexOf('\n') + 1 : type === 'PLAIN' ? 0 : 1;
  const keepsLines = type === 'BLOCK_LITERAL' || text.trim().includes('\n');
  const code = (): Code => {
    const offsets = alignWithSource(text, source, bodyStart, type === 'QUOTE_DOUBLE');
    return { text, locate: (offset) => locate(offsets[Math.min(offset, text.length)]) };
  };
  const hasFoldedLines = (type === 'BLOCK_FOLDED' || !keepsLines) && source.slice(bodyStart).trim().includes('\n');
  return { kind: 'text', text, isQuoted: type !== 'PLAIN', hasFoldedLines, code };
}

/**
 * Where each character of a scalar stands in its source. Whatever the style, YAML only adds or drops white space,
 * doubles quotes and expands escapes, so the other characters can be matched in order.
 */
function alignWithSource(text: string, source: string, start: number, hasEscapes: boolean): number[] {
  const offsets: number[] = [];
  let next = start;
  const blank = hasEscapes ? /(?:\s|\\[ntr\s])*/y : /\s*/y;
  const escape = /\\(?:u.{4}|x..|.)/y;
  for (const character of text.split('')) {
    if (/\s/.test(character)) {
      offsets.push(next);
      continue;
    }
    blank.lastIndex = next;
    next += blank.exec(source)?.[0].length ?? 0;
    offsets.push(next);
    escape.lastIndex = next;
    const isDoubledQuote = character === "'" && source[0] === "'";
    next += (hasEscapes && escape.exec(source)?.[0].length) || (isDoubledQuote ? 2 : 1);
  }
  return [...offsets, next];
}

// Bytes → table. Each format's code is loaded when that format is met.
import { refuse } from '../result/problem';
import { decodeData } from './encoding';
import { LARGEST, refuseIfOver } from './limits';
import { Notes } from './notes';
import { containerOf, refuseIfMarkup } from './signatures';
import type { ReadOptions, Table } from './table';

/** By the name alone, so that nothing need be read. `readTable` checks again by the content. */
export function refuseIfTooLarge(size: number, fileName: string): void {
  const format = /\.xls[xm]$/i.test(fileName)
    ? 'workbook'
    : /\.json$/i.test(fileName)
      ? 'json'
      : /\.parquet$/i.test(fileName)
        ? 'parquet'
        : 'text';
  refuseIfOver(LARGEST[format], size, 'The file has');
}

function refuseIdleKeys(options: ReadOptions, format: string, idle: (keyof ReadOptions)[]): void {
  const key = idle.find((name) => options[name] !== undefined);
  if (key) refuse(`read: ${key} does not apply, since this file is ${format}. Remove it.`);
}

/** A header may start with a bracket too, as in [Na+],[K+]. */
function isJson(text: string, fileName: string): boolean {
  const head = text.slice(0, 4096);
  if (/\.(json[lc]?|ndjson)$/i.test(fileName)) return /^\s*([[{#]|\/[/*])/.test(head);
  return /^\s*(\[\s*)?\{\s*"|^\s*\[\s*\[/.test(head) || /^\s*\[[-+\d\s.,eE]*(\]\s*)?$/.test(head);
}

/** DOS ended a file with Ctrl-Z, and some loggers pad it with zeros. */
function withoutPadding(text: string): string {
  let end = text.length;
  while (end > 0 && '\x1a\0\r\n'.includes(text[end - 1])) end--;
  return /[^\r\n]/.test(text.slice(end)) ? text.slice(0, end) : text;
}

/** Text pasted from Markdown. The lines keep their numbers. */
const withoutFence = (text: string): string =>
  /^```\w*[\r\n]/.test(text) ? text.replace(/^```\w*/, '').replace(/```\s*$/, '') : text;

async function readText(
  bytes: Uint8Array,
  fileName: string,
  options: ReadOptions,
  notes: Notes,
): Promise<Omit<Table, 'notes'>> {
  const decoded = await decodeData(bytes, options.encoding, notes);
  const text = withoutFence(withoutPadding(decoded.text));
  refuseIfMarkup(text);
  let table: Omit<Table, 'notes'>;
  if (options.delimiter === undefined && isJson(text, fileName)) {
    refuseIdleKeys(options, 'JSON', ['sheet']);
    table = await (await import('./json')).readJson(text, options, notes);
  } else {
    refuseIdleKeys(options, 'text', ['sheet']);
    table = await (await import('./delimited')).readDelimited(text, fileName, options, notes);
  }
  const encoding = decoded.encoding.toUpperCase().replace('WINDOWS', 'Windows');
  return encoding === 'UTF-8' ? table : { ...table, format: `${table.format}, in ${encoding}` };
}

export async function readTable(bytes: Uint8Array, fileName: string, options: ReadOptions): Promise<Table> {
  if (bytes.length === 0) refuse('The file is empty.');
  const notes = new Notes();
  const container = containerOf(bytes);
  refuseIfOver(LARGEST[container === 'zip' ? 'workbook' : container], bytes.length, 'The file has');
  let table: Omit<Table, 'notes'>;
  if (container === 'zip') {
    refuseIdleKeys(options, 'a workbook', ['delimiter', 'encoding']);
    table = await (await import('./workbook')).readWorkbook(bytes, options, notes);
  } else if (container === 'parquet') {
    refuseIdleKeys(options, 'Parquet', ['sheet', 'delimiter', 'encoding', 'skip', 'header']);
    table = await (await import('./parquet')).readParquet(bytes, options, notes);
  } else {
    table = await readText(bytes, fileName, options, notes);
  }
  return { ...table, notes: notes.sentences };
}

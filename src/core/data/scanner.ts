// Splits delimited text into rows, as RFC 4180 has it, but with any line ends and no harm from a stray quote.
import { MOST_COLUMNS } from './limits';
import type { Notes } from './notes';
import type { Row, RowReader } from './rows';

const TAB = 0x09;
const LF = 0x0a;
const CR = 0x0d;
const SPACE = 0x20;
const QUOTE = 0x22;
const BACKSLASH = 0x5c;

/** Any run of white space. */
export const SPACES = ' ';
/** A tab, or two spaces or more, so that a value may hold single ones. */
export const GAPS = '  ';
/** One column. */
export const NO_DELIMITER = '\n';

const LINE_END = /[\r\n]/g;

/** Counts line ends of all three kinds. */
export function countBreaks(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  for (let at = text.indexOf('\r'); at >= 0; at = text.indexOf('\r', at + 1))
    if (text.charCodeAt(at + 1) !== LF) count++;
  return count;
}

export class Scanner implements RowReader {
  private at = 0;
  private line = 1;
  private breakAt = -1;
  private readonly row: Row = { cells: [], line: 0, isQuoted: false };
  private readonly separator: number;
  private readonly isAligned: boolean;

  constructor(
    private readonly text: string,
    private readonly delimiter: string,
    skip = 0,
    private readonly notes?: Notes,
  ) {
    this.separator = delimiter.charCodeAt(0);
    this.isAligned = this.separator === SPACE;
    while (this.line <= skip && this.at < text.length) this.passLineEnd(this.nextBreak(this.at));
  }

  next(): Row | undefined {
    const { text, row, separator, isAligned } = this;
    const { cells } = row;
    const end = text.length;
    let at = this.at;
    if (at >= end) return undefined;
    row.line = this.line;
    row.isQuoted = false;
    let count = 0;
    for (;;) {
      let code = at < end ? text.charCodeAt(at) : LF;
      while (code === SPACE || (code === TAB && separator !== TAB)) code = ++at < end ? text.charCodeAt(at) : LF;
      if (isAligned && count > 0 && (code === LF || code === CR)) break;
      let cell = code === QUOTE ? this.readQuoted(at) : undefined;
      if (cell === undefined) {
        const start = at;
        if (isAligned) at = this.endOfAligned(at);
        else while (code !== separator && code !== LF && code !== CR) code = ++at < end ? text.charCodeAt(at) : LF;
        cell = text.slice(start, at);
      } else {
        at = this.at;
        if (count === 0) row.isQuoted = true;
      }
      if (count <= MOST_COLUMNS) cells[count++] = cell;
      code = at < end ? text.charCodeAt(at) : LF;
      if (code === LF || code === CR) break;
      at++;
    }
    if (cells.length !== count) cells.length = count;
    this.passLineEnd(at);
    return row;
  }

  private passLineEnd(at: number): void {
    const { text } = this;
    this.at = at + (at + 1 < text.length && text.charCodeAt(at) === CR && text.charCodeAt(at + 1) === LF ? 2 : 1);
    this.line++;
  }

  /** The first line end after `from`. It is sought once a line, however many fields are quoted. */
  private nextBreak(from: number): number {
    if (this.breakAt < from) {
      LINE_END.lastIndex = from;
      this.breakAt = LINE_END.test(this.text) ? LINE_END.lastIndex - 1 : this.text.length;
    }
    return this.breakAt;
  }

  private endOfAligned(from: number): number {
    const { text } = this;
    for (let at = from; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === LF || code === CR || code === TAB) return at;
      if (code === SPACE && (this.delimiter === SPACES || text.charCodeAt(at + 1) <= SPACE)) return at;
    }
    return text.length;
  }

  /** Where the field ends, if the quote before `from` closes it, or else -1. */
  private endAfterQuote(from: number): number {
    const { text, separator } = this;
    for (let at = from; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === separator || code === LF || code === CR || (code === TAB && this.isAligned)) return at;
      if (code !== SPACE && code !== TAB) return -1;
    }
    return text.length;
  }

  /** Leaves `at` on the end of the field. A quote that does not close at the end of a field is ordinary text. */
  private readQuoted(open: number): string | undefined {
    const { text } = this;
    let value = '';
    let from = open + 1;
    for (let close = text.indexOf('"', from); close >= 0; close = text.indexOf('"', from)) {
      const end = this.endAfterQuote(close + 1);
      // R's write.table escapes with a backslash.
      const isEscaped = text.charCodeAt(close - 1) === BACKSLASH && close > from;
      const isDoubled = end < 0 && text.charCodeAt(close + 1) === QUOTE;
      if (end >= 0) {
        value += text.slice(from, close);
        const breaks = close > this.nextBreak(open) ? countBreaks(value) : 0;
        if (breaks > 0)
          this.notes?.list('A value in quotes runs over lines {}.', `${this.line} to ${this.line + breaks}`);
        this.line += breaks;
        this.at = end;
        return value;
      } else if (isDoubled && !(isEscaped && this.endAfterQuote(close + 2) >= 0)) {
        value += text.slice(from, close + 1);
        from = close + 2;
      } else if (isEscaped) {
        value += `${text.slice(from, close - 1)}"`;
        from = close + 1;
      } else break;
    }
    this.notes?.list('A stray or unclosed quote was kept as text on line {}.', String(this.line));
    return undefined;
  }
}

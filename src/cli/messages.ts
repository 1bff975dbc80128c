import type { Problem, Span } from '../core/result/problem';
import { problemsOf } from '../runtime/problems';
import { EXIT } from './exit';

const MOST_PROBLEMS = 20;
const LONGEST_LINE = 160;

/** A file's text must not steer the terminal. */
export const printable = (text: string): string => text.replace(/[^\P{Cc}\t]/gu, ' ');

function excerpt(text: string, { start, end }: Span): string {
  const whole = text.replace(/^\uFEFF/, '').split(/\r\n?|\n/, start.line)[start.line - 1] ?? '';
  const skipped = whole.length > LONGEST_LINE ? Math.max(start.column - LONGEST_LINE / 2, 0) : 0;
  const line = printable(whole.slice(skipped, skipped + LONGEST_LINE));
  if (line.trim() === '') return '';
  const from = start.column - 1 - skipped;
  const to = end.line === start.line ? Math.min(end.column - 1 - skipped, line.length) : line.trimEnd().length;
  const number = String(start.line).padStart(4);
  const marker = line.slice(0, from).replace(/[^\t]/g, ' ') + '^'.repeat(Math.max(to - from, 1));
  return `${number} | ${line}\n${' '.repeat(number.length)} | ${marker}\n`;
}

/** As compilers do, so that editors and CI can link to the place. */
export function renderProblems(file: string, text: string | undefined, problems: Problem[]): string {
  const shown = problems.slice(0, MOST_PROBLEMS).map(({ message, span }) => {
    const place = span ? `${file}:${span.start.line}:${span.start.column}` : file;
    return `${printable(`${place}: error: ${message}`)}\n${span && text ? excerpt(text, span) : ''}`;
  });
  const hidden = problems.length - shown.length;
  return shown.join('') + (hidden > 0 ? `... and ${hidden} more.\n` : '');
}

/** To standard error, which leaves standard output to the result. */
export const tell = (news: string): void =>
  void process.stderr.write(`${news.split('\n').map(printable).join('\n')}\n`);

/** Prints a failure under the name `origin`, with the lines of its text if that is known by then. */
export const attempt = (
  origin: string,
  work: () => Promise<number>,
  textOf?: () => string | undefined,
): Promise<number> =>
  work().catch((error) => (process.stderr.write(renderProblems(origin, textOf?.(), problemsOf(error))), EXIT.refused));

import { estimatesLayout, outputNames, outputTables, resultTables } from '../core/result/estimates';
import type { DataReport, Finding, Result } from '../core/result/result';
import type { SideTable } from '../core/result/tables';
import { describeData, describeRun, verdictOf } from '../core/result/wording';
import { printable } from './messages';

const WIDEST_PROSE = 100;
const MOST_IN_DETAIL = 4;
const MOST_NOTES = 5;

function wrap(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + word.length < width) lines[last] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}

/** The first column is aligned left, like a last one of text, and the others right. */
function align(rows: string[][], endsInText = false): string[] {
  const widths = rows[0].map((_, column) => rows.reduce((widest, row) => Math.max(widest, row[column].length), 0));
  const pad = (cell: string, i: number): string =>
    i === 0 ? cell.padEnd(widths[i]) : endsInText && i === widths.length - 1 ? cell : cell.padStart(widths[i]);
  return rows.map((row) => row.map(pad).join('  '));
}

function renderFinding({ severity, code, message, line }: Finding, file: string, width: number): string[] {
  return [
    `${line ? `${file}:${line}` : file}: ${severity}: ${code}`,
    ...wrap(message, width - 2).map((text) => `  ${text}`),
  ];
}

function renderEstimates(result: Result, names: string[]): string[] {
  const { subject, columns, cells, rowName } = estimatesLayout(result);
  const outputs = names.map((name) => result.outputs[name]);
  const isMarked = columns.map(({ isBad }) => isBad !== undefined && outputs.some(isBad));
  // A mark hangs to the right of its column, so that the digits stay in line.
  const mark = (text: string, i: number, isBad = false): string => (isMarked[i] ? text + (isBad ? '!' : ' ') : text);
  const rows = outputs.map((output, row) => [
    rowName ?? names[row],
    ...cells(output, names[row]).map((text, i) => mark(text, i, columns[i].isBad?.(output))),
  ]);
  const headings = [subject.heading, ...columns.map(({ heading }, i) => mark(heading, i))];
  return rows.length > 0 ? align([headings, ...rows]).map((line) => line.trimEnd()) : [];
}

const renderTable = ({ headings, rows, endsInText }: SideTable): string[] => align([headings, ...rows], endsInText);

/** An output's tables stand side by side, under its name. */
function renderDetail(result: Result, name: string): string[] {
  const tables = outputTables(result, name).map(renderTable);
  if (tables.length === 0) return [];
  const height = Math.max(...tables.map(({ length }) => length));
  const line = (i: number): string => tables.map((lines) => (lines[i] ?? '').padEnd(lines[0].length)).join('      ');
  return [`${name}:`, ...Array.from({ length: height }, (_, i) => `  ${line(i)}`.trimEnd())];
}

function renderDetails(result: Result, names: string[]): string[][] {
  const detailed = names.filter((name) => outputTables(result, name).length > 0);
  if (detailed.length <= MOST_IN_DETAIL) return detailed.map((name) => renderDetail(result, name));
  const subject = result.method === 'bootstrap' ? 'the other intervals and the jackknife' : 'the tables of each output';
  return [[`For ${subject}, add --json or list fewer outputs.`]];
}

function renderData(data: DataReport, width: number): string[] {
  const hidden = data.notes.length - MOST_NOTES;
  const notes = hidden > 1 ? [...data.notes.slice(0, MOST_NOTES), `--json has ${hidden} more notes.`] : data.notes;
  return [describeData(data), ...notes.flatMap((note) => wrap(note, width - 2).map((text) => `  ${text}`))];
}

export function renderResult(result: Result, file: string, terminalWidth = WIDEST_PROSE): string {
  const width = Math.min(terminalWidth || Infinity, WIDEST_PROSE);
  const { data, conclusion, model } = result.details;
  const names = outputNames(result);
  const paragraphs = [
    [
      result.partial ? `${result.title} (partial)` : result.title,
      describeRun(result),
      ...(data ? renderData(data, width) : []),
    ],
    conclusion ? wrap(conclusion, width) : [],
    model ? [model] : [],
    renderEstimates(result, names),
    ...renderDetails(result, names),
    ...resultTables(result).map(renderTable),
    ...result.findings.map((finding) => renderFinding(finding, file, width)),
    wrap(verdictOf(result).text, width),
  ];
  const texts = paragraphs.filter(({ length }) => length > 0).map((lines) => lines.map(printable).join('\n'));
  return `${texts.join('\n\n')}\n`;
}

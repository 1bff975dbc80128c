import { describeRun, formatOutput, formatPercent, TABLE_QUANTILES, verdictOf } from '../core/result/format';
import type { Finding, Result } from '../core/result/result';
import { printable } from './messages';

const WIDEST_PROSE = 100;

function wrap(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + word.length < width) lines[last] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}

/** The first column is aligned left and the others right. */
function align(rows: string[][]): string[] {
  const widths = rows[0].map((_, column) => rows.reduce((widest, row) => Math.max(widest, row[column].length), 0));
  return rows.map((row) =>
    row.map((cell, i) => (i === 0 ? cell.padEnd(widths[i]) : cell.padStart(widths[i]))).join('  '),
  );
}

function renderFinding({ severity, code, message, line }: Finding, file: string, width: number): string[] {
  return [
    '',
    `${line ? `${file}:${line}` : file}: ${severity}: ${code}`,
    ...wrap(message, width - 2).map((text) => `  ${text}`),
  ];
}

export function renderResult(result: Result, file: string, terminalWidth = WIDEST_PROSE): string {
  const quantiles = TABLE_QUANTILES.map((p) => (p === '0.5' ? 'median' : formatPercent(Number(p))));
  const header = ['output', 'estimate', '± error', `${formatPercent(result.level)} interval`, 'sd', ...quantiles];
  const rows = Object.entries(result.outputs).map(([name, output]) => {
    const cells = formatOutput(output, result.details);
    return [name, cells.estimate, cells.mcse, cells.interval, cells.sd, ...cells.quantiles];
  });
  const lines = [
    result.partial ? `${result.title} (partial)` : result.title,
    describeRun(result),
    '',
    ...align([header, ...rows]),
    ...result.findings.flatMap((finding) =>
      renderFinding(finding, file, Math.min(terminalWidth || Infinity, WIDEST_PROSE)),
    ),
    '',
    verdictOf(result).text,
  ];
  return `${lines.map(printable).join('\n')}\n`;
}

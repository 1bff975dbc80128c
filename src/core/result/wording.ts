// The sentences around a result's tables, in the terminal and in the panel alike.
import { UNFINISHED } from './convergence';
import { formatCount, formatDuration, pluralise } from './format';
import { presentationOf } from './presentations';
import type { DataReport, Result, Severity } from './result';

/** Whether another seed would give another result. */
export const dependsOnSeed = (result: Result): boolean => !presentationOf(result).isSeedless?.(result);

/** What the result is made of, in the singular. */
export const unitOf = (result: Result): string => presentationOf(result).unit?.(result) ?? 'draw';

/** As in "4 chains × 100 of 1,000 draws". */
export function describeWork(result: Result, planned = result.partial?.planned_draws): string {
  const [{ draws }, unit] = [result, unitOf(result)];
  const made = planned === undefined ? pluralise(draws, unit) : `${formatCount(draws)} of ${pluralise(planned, unit)}`;
  return presentationOf(result).work?.(result, made) ?? made;
}

/** How the result was made: "100,000 draws · seed 1 · 12 ms". */
export function describeRun(result: Result): string {
  const { seed, runs, timing } = result;
  const parts = [
    runs && `${pluralise(runs.length, 'run')}${result.partial ? ' so far' : ''}`,
    describeWork(result),
    ...(presentationOf(result).facts?.(result) ?? []),
    dependsOnSeed(result) && `seed ${seed}`,
    formatDuration(timing.compile_ms + timing.run_ms),
  ];
  return parts.filter(Boolean).join(' · ');
}

const MOST_COLUMNS_NAMED = 6;

/** What was read: "Read cars.csv (CSV) · 48 of 50 rows used · 2 columns: speed, dist". */
export function describeData({ file, format, rows, rows_used: used, columns }: DataReport): string {
  const source = file === undefined ? `Data ${format}` : `Read ${file} (${format})`;
  const all = rows === undefined ? [] : [pluralise(rows, 'row')];
  const size = used === undefined ? all : all.map((total) => `${formatCount(used)} of ${total} used`);
  const names = columns.length > MOST_COLUMNS_NAMED ? [...columns.slice(0, MOST_COLUMNS_NAMED - 1), '…'] : columns;
  const count = pluralise(columns.length, rows === undefined ? 'variable' : 'column');
  return [source, ...size, `${count}: ${names.join(', ')}`].join(' · ');
}

export interface Verdict {
  severity: Severity;
  text: string;
}

/** One line on how far the result can be trusted. */
export function verdictOf(result: Result): Verdict {
  const [errors, warnings] = ['error', 'warning'].map((severity) =>
    result.findings.filter((finding) => finding.severity === severity),
  );
  if (errors.length > 0) {
    const unread = errors.filter(({ code }) => code === 'column-unreadable').length;
    const breached = errors.filter(({ code }) => code === 'envelope-violated').length;
    const effects = [
      ...(unread > 0 ? [`${unread > 1 ? 'some columns' : 'a column'} could not be read`] : []),
      ...(breached > 0 ? ['the density rises above its envelope'] : []),
      ...(unread + breached < errors.length ? ['some results are undefined'] : []),
    ];
    return { severity: 'error', text: `${pluralise(errors.length, 'error')}: ${effects.join(', and ')}.` };
  }
  if (warnings.length > 0)
    return { severity: 'warning', text: `${pluralise(warnings.length, 'warning')}: read before you rely on this.` };
  if (result.findings.some(({ code }) => code === UNFINISHED))
    return { severity: 'warning', text: 'The chains are too short so far: do not rely on these figures.' };
  return { severity: 'info', text: `No warnings: ${presentationOf(result).allClear(result)}` };
}

/** The same for a run that may have been cut short, which earns no all-clear. */
export function closingVerdict(result: Result, isPartial: boolean): { severity: Severity | 'none'; text: string } {
  const { severity, text } = verdictOf(result);
  if (!isPartial) return { severity, text };
  return severity === 'info'
    ? { severity: 'none', text: `Cancelled before the end. No warnings on the ${unitOf(result)}s so far.` }
    : { severity, text: `Cancelled before the end. ${text}` };
}

/** In the reader's own language and time zone. */
export const describeMoment = (at: number): string =>
  new Date(at).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'medium' });

// A result in a few lines, for lists and tooltips.
import { formatPValue, formatToError } from './format';
import { mainOutput } from './main-output';
import { presentationOf } from './presentations';
import { bootstrapPrecision } from './presentations/bootstrap';
import type { Figure, Output, Result, Severity } from './result';
import type { Snapshot } from './run';
import { closingVerdict, describeRun } from './wording';

export interface Headline {
  title: string;
  method: string;
  isPartial: boolean;
  severity: Severity | 'none';
  verdict: string;
  /** The codes of its warnings and errors. */
  codes: string[];
  /** "100,000 draws · seed 1 · 12 ms". */
  work: string;
  /** The main output: `figures` is "5.003 ± 0.022", and `meaning` says what follows the ±. */
  main?: { name: string; figures: string; meaning: string };
}

const LONGEST_NAME = 200;

export const clip = (text: string, length: number): string =>
  text.length > length ? `${text.slice(0, length - 1).replace(/[\ud800-\udbff]$/, '')}…` : text;

/** Whether its estimates are values on the data, which no seed changes. Their error is then that of sampling. */
export const isOfData = (result: Result): boolean => Boolean(presentationOf(result).isOfData);

/** The error that belongs after an estimate's ±. */
export function errorOf(result: Result, { mcse, sd, n }: Output): Figure {
  if (!isOfData(result)) return mcse;
  return n === undefined ? sd : sd && sd / Math.sqrt(n);
}

/** "5.003 ± 0.022", or the estimate alone where it has no error. */
export function formatEstimate(result: Result, output: Output): string {
  const error = errorOf(result, output);
  const precision = result.method === 'bootstrap' ? bootstrapPrecision(output) : (error ?? output.sd);
  const estimate = (result.method === 'test' ? formatPValue : formatToError)(output.estimate, precision);
  return error && output.estimate !== null ? `${estimate} ± ${formatToError(error, error)}` : estimate;
}

function describeMain(result: Result, name: string): Headline['main'] {
  const output = result.outputs[name];
  const error = isOfData(result) ? 'standard error' : 'Monte Carlo error';
  return {
    name: result.method === 'test' ? 'p' : clip(name, LONGEST_NAME),
    figures: formatEstimate(result, output),
    meaning: errorOf(result, output) ? error : '',
  };
}

export function headlineOf(snapshot: Snapshot): Headline {
  const { result } = snapshot;
  const isPartial = result.partial !== undefined;
  const { severity, text } = closingVerdict(result, isPartial);
  const name = mainOutput(snapshot);
  return {
    title: clip(result.title, LONGEST_NAME),
    method: result.method,
    isPartial,
    severity,
    verdict: text,
    codes: [...new Set(result.findings.flatMap((finding) => (finding.severity === 'info' ? [] : finding.code)))],
    work: describeRun(result),
    main: name === undefined ? undefined : describeMain(result, name),
  };
}

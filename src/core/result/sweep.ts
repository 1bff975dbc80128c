// How the runs of a sweep are named.
import { formatNumber } from './format';
import type { Finding, Result, SweptRun } from './result';

type Constants = SweptRun['constants'];

/** An infinite one is text, since JSON has no such number. */
export function describeValue(value: Constants[string]): string {
  if (Array.isArray(value)) return `[${value.map(describeValue).join(', ')}]`;
  return typeof value === 'number' ? formatNumber(value, 10) : value;
}

export const describeConstants = (constants: Constants): string =>
  Object.entries(constants)
    .map(([name, value]) => `${name} = ${describeValue(value)}`)
    .join(', ');

export const sweptName = (output: string, constants: Constants): string =>
  `${output} (${describeConstants(constants)})`;

/** A sweep's own findings name only the first run that had each. These name every one. */
export const everyFinding = ({ findings, runs }: Result): Finding[] =>
  runs?.flatMap(({ constants, findings: own }) =>
    own.map((finding) => ({ ...finding, output: finding.output && sweptName(finding.output, constants) })),
  ) ?? findings;

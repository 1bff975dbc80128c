// What a difference amounts to, and which warnings stand in the way of saying.
import type { Difference, Judgement } from '../../result/comparison';
import { UNFINISHED } from '../../result/convergence';
import { variableOf } from '../../result/names';
import type { Finding, Result } from '../../result/result';
import { everyFinding } from '../../result/sweep';

/** These leave a run's error bars as they are. */
const HARMLESS = new Set([
  'variance-increased',
  'precision-not-reached',
  'rows-dropped',
  'data-redrawn',
  'small-expected-count',
]);

export const isWarning = ({ severity, code }: Finding): boolean => severity !== 'info' || code === UNFINISHED;

/**
 * Gives the codes of the findings that put an output's error in doubt. A finding names only the first element of a
 * vector that it concerns, and chains that fail for one output cannot be trusted for any.
 */
export function doubtsIn(result: Result): (output: string) => string[] {
  const general: string[] = [];
  const byVariable = new Map<string, string[]>();
  for (const { code, output } of everyFinding(result).filter(isWarning)) {
    if (HARMLESS.has(code)) continue;
    if (output === undefined || result.details.chains) general.push(code);
    else byVariable.set(variableOf(output), [...(byVariable.get(variableOf(output)) ?? []), code]);
  }
  return (output) => [...general, ...(byVariable.get(variableOf(output)) ?? [])];
}

export function judge({ estimate, interval: [low, high], basis }: Difference, doubts: string[]): Judgement {
  if (doubts.length > 0) return 'unreliable';
  if (basis === 'data' && estimate === 0) return 'same';
  if (low === null || high === null) return 'untested';
  if (basis === 'exact' || basis === 'lockstep') return estimate === 0 ? 'same' : 'differs';
  if (low > 0 || high < 0) return 'beyond';
  return basis === 'bound' ? 'undecided' : 'within';
}

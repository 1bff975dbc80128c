// What the status bar says of the present run.
import { clip } from '../core/result/headline';
import { headlineIn, snapshotOf } from '../core/result/packed';
import type { Progress, RunEnding } from '../core/result/run';
import { describeHeadline, signOf } from './history/labels';
import { inert } from './inert';

export interface Status {
  text: string;
  tooltip: string;
}

const CLICK = 'Click to show it.';
const LONGEST_PROBLEM = 300;

export function statusOfProgress(name: string, progress?: Progress): Status {
  const percent = progress?.total ? `${Math.floor((100 * progress.done) / progress.total)}%` : 'running';
  return { text: `$(loading~spin) Aleator: ${percent}`, tooltip: inert(`${name} is running. ${CLICK}`) };
}

export function statusOfEnding(name: string, ending: RunEnding): Status {
  if (ending.status === 'refused') {
    const problem = clip(ending.problems.at(0)?.message ?? '', LONGEST_PROBLEM);
    return { text: '$(error) Aleator: could not run', tooltip: inert([name, problem, CLICK].join('\n')) };
  }
  const snapshot = snapshotOf(ending);
  if (!snapshot)
    return {
      text: '$(debug-pause) Aleator: cancelled',
      tooltip: inert(`${name} was cancelled before it had figures.`),
    };
  const headline = headlineIn(snapshot);
  const gist = headline.isPartial ? 'cancelled' : headline.verdict.split(':')[0].toLowerCase();
  return { text: `$(${signOf(headline).icon}) Aleator: ${gist}`, tooltip: describeHeadline(headline, CLICK) };
}

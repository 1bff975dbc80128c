// What is amiss with the files, as opposed to the chains in them.
import type { FileOfDraws } from '../../data/draws/read';
import { listSome } from '../../data/notes';
import { formatCount, pluralise } from '../../result/format';
import type { Finding } from '../../result/result';
import { columnOf, lengthOf, type Sourced } from './assemble';

const warning = (code: string, message: string): Finding[] => [{ code, severity: 'warning', message }];

const nameOf = ({ file, chain }: Sourced): string =>
  chain.label === undefined ? file.file : `chain ${chain.label} of ${file.file}`;

/** A sampler that crashed leaves the same files as one that is at work. `empty` are those without so much as names. */
function shortOfPlan(sources: Sourced[], empty: FileOfDraws[]): Finding[] {
  const behind = sources.flatMap((source) => {
    const [length, { plannedDraws = 0 }] = [lengthOf(source), source.file];
    return length < plannedDraws
      ? `${nameOf(source)} has ${formatCount(length)} of ${pluralise(plannedDraws, 'draw')}`
      : [];
  });
  behind.push(...empty.map(({ file }) => `${file} has no draws`));
  if (behind.length === 0) return [];
  return warning(
    'files-unfinished',
    `The sampler is still at work, or was stopped: ${listSome(behind)}. The figures rest on as many draws as the ` +
      'shortest chain with any has. Wait for the rest, or find out why it stopped.',
  );
}

/** Stan changes its step size in every iteration of warm-up, and in none after, unless it is asked to jitter it. */
function warmupLeftIn(sources: Sourced[]): Finding[] {
  for (const source of sources) {
    const steps = columnOf(source, 'stepsize__') ?? new Float64Array();
    const adapting = steps.findLastIndex((step) => step !== steps[steps.length - 1]) + 1;
    if (adapting < 3 || steps.length - adapting < 3 || new Set(steps.subarray(0, 10)).size < 3) continue;
    return warning(
      'warmup-included',
      `The step size changes in the first ${pluralise(adapting, 'row')} of ${nameOf(source)}, so they look like warm-up, ` +
        "which biases every figure. Nothing marks them as such. Remove them, or name Stan's own files with their comments.",
    );
  }
  return [];
}

export const fileFindings = (sources: Sourced[], empty: FileOfDraws[]): Finding[] => [
  ...shortOfPlan(sources, empty),
  ...warmupLeftIn(sources),
];

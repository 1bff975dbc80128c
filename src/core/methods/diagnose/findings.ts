// What is amiss with the files, as opposed to the chains in them.
import { nameFiles } from '../../data/draws/draws';
import type { FileOfDraws } from '../../data/draws/read';
import { formatCount, pluralise } from '../../result/format';
import type { Finding } from '../../result/result';
import { warning } from '../draws/findings';
import { columnOf, lengthOf, type Sourced } from './assemble';

const nameOf = ({ file, chain }: Sourced): string =>
  chain.label === undefined ? file.file : `chain ${chain.label} of ${file.file}`;

/** A sampler that crashed leaves the same files as one that is at work. `empty` are those without so much as names. */
function shortOfPlan(sources: Sourced[], empty: FileOfDraws[]): Finding[] {
  const [last, ...others] = sources
    .filter((source) => lengthOf(source) < (source.file.plannedDraws ?? 0))
    .sort((a, b) => lengthOf(a) - lengthOf(b));
  const seen = [
    last && `${nameOf(last)} has ${formatCount(lengthOf(last))} of ${pluralise(last.file.plannedDraws ?? 0, 'draw')}`,
    others.length > 0 && `${formatCount(others.length)} more ${others.length > 1 ? 'are' : 'is'} short too`,
    empty.length > 0 && `there are no draws in ${nameFiles(empty.map(({ file }) => file))}`,
  ].filter(Boolean);
  if (seen.length === 0) return [];
  return [
    warning(
      'files-unfinished',
      `The sampler is still at work, or was stopped: ${seen.join(', and ')}. Wait for it, or find out why it stopped.`,
    ),
  ];
}

/** Stan changes its step size in every iteration of warm-up, and in none after, unless it is asked to jitter it. */
function warmupLeftIn(sources: Sourced[]): Finding[] {
  for (const source of sources) {
    const steps = columnOf(source, 'stepsize__') ?? new Float64Array();
    const adapting = steps.findLastIndex((step) => step !== steps[steps.length - 1]) + 1;
    if (adapting < 3 || steps.length - adapting < 3 || new Set(steps.subarray(0, 10)).size < 3) continue;
    return [
      warning(
        'warmup-included',
        `The step size changes in the first ${pluralise(adapting, 'row')} of ${nameOf(source)}, so they look like warm-up, ` +
          "which biases every figure. Nothing marks them as such. Remove them, or name Stan's own files with their comments.",
      ),
    ];
  }
  return [];
}

function weightsIgnored(sources: Sourced[]): Finding[] {
  const weighted = sources.find((source) => columnOf(source, '.log_weight'));
  if (!weighted) return [];
  return [
    warning(
      'weights-ignored',
      `The draws in ${nameOf(weighted)} have weights, in .log_weight, and these figures ignore them, so they describe the ` +
        "proposal and not the target. Resample them by weight first, as resample_draws does in R's posterior.",
    ),
  ];
}

export const fileFindings = (sources: Sourced[], empty: FileOfDraws[]): Finding[] => [
  ...shortOfPlan(sources, empty),
  ...warmupLeftIn(sources),
  ...weightsIgnored(sources),
];

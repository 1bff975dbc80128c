// What to tell the user when the weights cannot be trusted.
import type { Mark } from '../../compiler/program';
import { maths } from '../../kernels/kernels';
import { formatCount, formatNumber, formatToError, pluralise } from '../../result/format';
import type { Problem } from '../../result/problem';
import type { Finding } from '../../result/result';
import type { MeanEstimate } from '../../stats/mean';
import type { Tail } from '../../stats/tail';
import { warning, type Verdict } from '../draws/findings';
import { MOST_PARETO_K, type Weights, type WeightsFault } from './weights';

const WIDEN =
  "Move the proposal there or give it heavier tails, as student_t has. A mixture(...) with the model's own distribution bounds the weights.";
const OR_DROP = 'If the proposal was made for another output, list only that one under outputs.';

export const isHarmless = (verdict?: Verdict): boolean => !verdict || verdict.severity === 'info';

const degenerate = (message: string): Verdict => warning('weights-degenerate', message);

export function degenerateWeights(
  fault: WeightsFault,
  { ess, draws, paretoK }: Weights,
  hasProposal: boolean,
): Verdict {
  const seen = {
    few: `The weights of ${pluralise(draws, 'draw')} are worth only ${formatNumber(ess, 2)} even ones`,
    tail: `The weights have a heavy tail (Pareto k ${paretoK.toFixed(2)}, where above ${MOST_PARETO_K} is too much)`,
    unreached: 'Trial draws far from the proposal found a part of the target that it all but never reaches',
  }[fault];
  const advice = hasProposal
    ? `Centre the proposal on the target and make it a little wider, as student_t is${fault === 'few' ? '; raise draws' : ''}; or use method: mcmc.`
    : 'Add a proposal near the target, raise draws, or use method: mcmc.';
  return degenerate(`${seen}, so every estimate and the evidence may be off by far more than its error. ${advice}`);
}

export const gapInTarget = (line: number | undefined, name?: string): Verdict => ({
  ...warning(
    'proposal-support',
    `This proposal never draws some values that the model can take${name ? `, and on which ${name} depends` : ''}. ` +
      `That part is missing from ${name ? 'its estimate' : 'every estimate and from the evidence'}, and no error bar shows it. ` +
      'Use a proposal whose range covers that of the model.',
  ),
  line,
});

export const harmlessGap = ({ reach, missed, isPlain }: Weights): Finding => ({
  code: 'support-left-out',
  severity: 'info',
  message:
    `This proposal never draws some values that the model can take. In ${pluralise(reach.outsiders, 'trial draw')} among them, ` +
    `${isPlain ? 'every output was 0 or' : 'the weight was'} too small to matter.`,
  line: missed.line,
});

export const UNCHECKED: Verdict = {
  code: 'proposal-unchecked',
  severity: 'warning',
  message:
    'The model failed or ran too long on the trial draws that look for what the proposal misses. ' +
    'Make sure yourself that the proposal covers all of the model that bears on the outputs.',
};

/** For an event, counting as 0 is what is wanted. For an amount it may not be. */
export function unended(name: string, isEvent: boolean, { logMean }: Weights): Verdict {
  const message =
    `The mean weight is ${formatNumber(maths().exp(logMean), 2)}, and without the proposal a loop did not soon end, as when a walk ` +
    `escapes ruin. ${name} counts as 0 in all such runs`;
  return isEvent
    ? { code: 'runs-unended', severity: 'info', message: `${message}.` }
    : warning(
        'runs-unended',
        `${message}, so this is not its mean in the runs that end. For that, divide by their chance.`,
      );
}

export const heavyTerms = (name: string, { shape }: Tail): Verdict =>
  degenerate(
    `Weight × ${name} has a heavy tail (Pareto k ${shape.toFixed(2)}, one over its power; a finite variance needs k under 0.5): the proposal ` +
      `seldom goes where much of its mean comes from, so the estimate and its error cannot be trusted. ${WIDEN} ${OR_DROP}`,
  );

export const fewTerms = (name: string, { draws }: Weights): Verdict =>
  degenerate(
    `The mean of ${name} hangs on a handful of heavy draws among ${formatCount(draws)}, so its error cannot be trusted. ` +
      `Move the proposal to where ${name} matters, or raise draws at least tenfold. ${OR_DROP}`,
  );

export const unreached = (name: string): Verdict =>
  degenerate(
    `Trial draws far from the proposal found a region that adds more to the mean of ${name} than its error, and that the proposal ` +
      `all but never reaches, so the estimate leaves it out. ${WIDEN} ${OR_DROP}`,
  );

export const contradicted = (name: string, { estimate, mcse }: Omit<MeanEstimate, 'interval'>): Verdict =>
  degenerate(
    `Without the proposal the mean of ${name} is ${formatToError(estimate, mcse)} ± ${formatToError(mcse, mcse)}, far from this ` +
      `estimate. The proposal all but never reaches a part of the model that matters. ${WIDEN} ${OR_DROP}`,
  );

export function neverVaried(name: string, value: number, { kept }: Weights, isByDesign: boolean): Verdict {
  const message =
    `${name} was ${formatNumber(value)} in all ${pluralise(kept, 'draw')} that have a weight. Unless the model leaves it no choice, ` +
    'that is no proof, and weighted draws give no bound. Move the proposal to where it could differ.';
  return isByDesign ? { code: 'never-varied', severity: 'info', message } : warning('rare-event', message);
}

export const fewHits = (name: string, hits: number, { draws }: Weights): Verdict =>
  warning(
    'rare-event',
    `${name} differed from its usual value in only ${hits} of ${pluralise(draws, 'draw')}, too few to trust its error bar. ` +
      'Move the proposal until that happens in about half of them.',
  );

export const fewDraws = (name: string, { draws }: Weights): Verdict =>
  warning(
    'few-draws',
    `The mean of ${name} hangs on a handful of its ${pluralise(draws, 'draw')}, so its interval will miss more often than it says. ` +
      'Raise draws at least tenfold.',
  );

export const outOfRange = (name: string): Verdict =>
  warning(
    'out-of-range',
    `The mean of ${name} is beyond what a number can hold, which is about 1e-305 to 1e305. Rescale it. ` +
      'For the logarithm of a probability, put the event in condition(...) and read the log evidence.',
  );

export function undefinedWeights(marks: Mark[]): Finding[] {
  const lines = new Set(marks.filter(({ kind }) => kind === 'weight-undefined').map(({ span }) => span.start.line));
  return [...lines].map((line) => ({
    ...warning(
      'weight-undefined',
      'This line gave a density that was NaN or infinite in some draws, and they were given weight 0. That is right only if the ' +
        'model cannot take those values. Say so with lower, upper or condition(...), or mend the line.',
    ),
    line,
  }));
}

/** The last line that turned a draw away is the furthest that any draw got. */
export function noWeight(marks: Mark[], draws: number): Problem {
  const last = marks.findLast(({ kind }) => kind !== 'nan-tested');
  const cause = last?.kind === 'weight-undefined' ? 'This density was NaN or infinite' : 'This line had probability 0';
  return {
    message:
      `None of the ${pluralise(draws, 'draw')} has any weight, so there is nothing to report. ${cause} in all that came this far. ` +
      'Check it, propose values that the model can take, or raise draws.',
    span: last?.span,
  };
}

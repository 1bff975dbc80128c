// The table of a comparison, and the sentences around it.
import type { Basis, ComparedOutput, Comparison, Judgement } from './comparison';
import { formatCount, formatInterval, formatNumber, formatPercent, formatToError, UNDEFINED } from './format';
import type { Severity } from './result';

const JUDGEMENTS: Record<Judgement, string> = {
  beyond: 'beyond the noise',
  within: 'within the noise',
  undecided: 'cannot tell',
  same: 'the same',
  differs: 'differs',
  untested: 'not tested',
  unreliable: 'unreliable',
};

const BASES: Record<Basis, string> = {
  independent:
    'The runs share no random numbers, so their Monte Carlo errors combine as independent ones. That error says whether they compute different numbers, not whether the difference matters.',
  paired:
    'The runs have the same seed, so they share random numbers and are not independent. The Monte Carlo error of the difference is measured from matching batches of their draws.',
  bound:
    'An error marked ≤ is a bound: the sum of the two Monte Carlo errors, which holds however the runs are related. They may share random numbers, and these draws cannot be paired. Runs with different seeds give a sharper answer, except for draws made elsewhere.',
  lockstep:
    'Where the error is 0, the runs share their random numbers and differed by the same amount in every batch of draws. A case that no draw reached could still differ.',
  exact: 'A difference between two figures that have no Monte Carlo error has none either.',
  data: 'These estimates are values on the data, and have no Monte Carlo error. The ± is a standard error, and ≤ marks a bound on that of the difference. Nothing is tested, since two analyses may share rows and are then not independent samples. For a test, bootstrap the difference itself, or use Compare Groups.',
  none: 'A difference has no error where an estimate lacks one, or where a Monte Carlo estimate is set against a value on data.',
};

const isBound = ({ basis }: ComparedOutput): boolean => basis === 'bound' || basis === 'data';

/** The difference, its error, the judgement, the interval and both estimates. A narrow panel shows the first three. */
export function differenceCells(output: ComparedOutput): string[] {
  const { sides, estimate, error, interval, judgement, doubts } = output;
  const size = error === 0 || error === null ? formatNumber(estimate, 6) : formatToError(estimate, error);
  return [
    Number(size) > 0 ? `+${size}` : size,
    `${isBound(output) && error ? '≤ ' : ''}${formatToError(error, error)}`,
    JUDGEMENTS[judgement] + (doubts.length > 0 ? `: ${doubts.join(', ')}` : ''),
    error ? formatInterval(interval, error) : UNDEFINED,
    ...sides,
  ];
}

/** What each kind of error in the table means. */
export const explainErrors = ({ outputs }: Comparison): string[] =>
  [...new Set(Object.values(outputs).map(({ basis }) => basis))].map((basis) => BASES[basis]);

/** Below this many false alarms to expect, they are not worth a sentence. */
const FEWEST_BY_CHANCE = 0.45;

function describeChance(tested: number, level: number): string {
  const expected = tested * (1 - level);
  return expected < FEWEST_BY_CHANCE
    ? ''
    : ` At the ${formatPercent(level)} level, chance alone would put about ${formatNumber(expected, 2)} beyond the noise.`;
}

/** One line on all the differences. */
export function comparisonVerdict({ outputs, level }: Comparison): { severity: Severity | 'none'; text: string } {
  const all = Object.values(outputs);
  if (all.length === 0) return { severity: 'none', text: 'These runs have no output in common.' };
  const counts = Object.entries(JUDGEMENTS).flatMap(([judgement, words]) => {
    const count = all.filter((output) => output.judgement === judgement).length;
    return count > 0 ? { count, words: judgement === 'undecided' ? 'undecided' : words } : [];
  });
  const tally = counts.map(({ count, words }) => `${formatCount(count)} ${words.replace('differs', 'different')}`);
  const subject = all.length > 1 ? `${formatCount(all.length)} outputs in common` : 'One output in common';
  const tested = all.filter(({ judgement, basis }) => basis !== 'bound' && /beyond|within/.test(judgement)).length;
  const chance = all.some(({ judgement }) => judgement === 'beyond') ? describeChance(tested, level) : '';
  const isDoubted = all.some(({ doubts }) => doubts.length > 0);
  return {
    severity: isDoubted ? 'warning' : 'none',
    text: `${subject}: ${counts.length > 1 ? tally.join(', ') : counts[0].words}.${chance}${isDoubted ? ' Read the warnings first.' : ''}`,
  };
}

// Findings that any run of a block can give.
import type { Mark } from '../../compiler/program';
import { formatCount, listWords, pluralise } from '../../result/format';
import { refuse } from '../../result/problem';
import type { Finding } from '../../result/result';
import type { Moments } from '../../stats/moments';
import type { Tail } from '../../stats/tail';
import type { Reported } from './outputs';
import { MAX_ELEMENTS, MAX_WIDTH, type Shape, type Unfit } from './recording';

export type Verdict = Pick<Finding, 'code' | 'severity' | 'message' | 'line' | 'moreDraws'>;

export const warning = (code: string, message: string): Verdict => ({ code, severity: 'warning', message });

/** `noun` is what one draw is called, and `line` where the fault began. */
export function nonFinite(
  name: string,
  { nans, infinities, count }: Pick<Moments, 'nans' | 'infinities' | 'count'>,
  line: number | undefined,
  noun: string,
  advice: string,
): Verdict {
  const kind = nans && infinities ? 'NaN or infinite' : nans ? 'NaN (undefined)' : 'infinite';
  const causes = nans
    ? 'a log or square root of a negative number, 0/0, or the mean of an empty vector'
    : 'a division by 0, log(0) or an overflow';
  const message =
    `${name} was ${kind} in ${formatCount(nans + infinities)} of ${pluralise(count, noun)}` +
    `${line ? `, starting on line ${line}` : ''}, so they cannot be summarised. Look for ${causes}. ${advice}`;
  return { code: 'non-finite', severity: 'error', message, line };
}

export function heavyTail(name: string, { side, shape }: Tail): Verdict {
  const meaning =
    shape >= 0.9
      ? 'Its mean may not exist at all, and then more draws will not settle the estimate.'
      : 'Its variance looks infinite, so the error bar is likely too narrow.';
  return warning(
    'heavy-tail',
    `${name} has a heavy ${side} tail (Pareto k ${shape.toFixed(2)}, one over its power; a finite variance needs k under 0.5). ${meaning} ` +
      'Rely on its quantiles, report a probability or a logarithm instead, or bound it.',
  );
}

/** One finding for each code among a variable's elements, so that a long vector does not bury the rest. */
export function gatherFindings(verdicts: { name: string; verdict: Verdict }[], line: number | undefined): Finding[] {
  const codes = new Set(verdicts.map(({ verdict }) => verdict.code));
  return [...codes].map((code) => {
    const [first, ...others] = verdicts.filter(({ verdict }) => verdict.code === code);
    const names = others.map(({ name }) => name);
    const listed = names.length > 4 ? [...names.slice(0, 3), `${names.length - 3} more elements`] : names;
    const message = first.verdict.message + (names.length > 0 ? ` The same goes for ${listWords(listed)}.` : '');
    return { ...first.verdict, message, output: first.name, line: first.verdict.line ?? line };
  });
}

/** From the marks that a run has set. */
export function hiddenNaNs(marks: Mark[]): Finding[] {
  const lines = new Set(marks.filter(({ kind }) => kind === 'nan-tested').map(({ span }) => span.start.line));
  return [...lines].map((line) => ({
    code: 'nan-tested',
    severity: 'warning',
    message:
      `A value that is tested, compared or sorted was NaN (undefined) in some draws. That still gave an answer, ` +
      'which may have put those draws on the wrong side. Check the inputs first, as in x > 0 and log(x) > 1.',
    line,
  }));
}

/** One for each reported variable. */
interface Accounts {
  accounts: { unfit?: Unfit }[];
}

function describeUnfit({ name, rank }: Reported, unfit: Unfit): string {
  const size = ({ rows, columns }: Shape): string => (rank === 2 ? `${rows} by ${columns}` : formatCount(rows));
  if (unfit.reason === 'too-many')
    return `With ${name}, the outputs would have over ${formatCount(MAX_WIDTH)} elements in all. List fewer under outputs.`;
  const seen =
    unfit.reason === 'ragged'
      ? `The length of ${name} changes from draw to draw (${unfit.shapes.map(size).join(', then ')}), and an output's may not`
      : `${name} has ${size(unfit.shape)} elements, and an output may have at most ${formatCount(MAX_ELEMENTS)}`;
  return `${seen}. Report a summary of it, such as sum(${name}).`;
}

/** A variable that cannot be reported is an error if the user asked for it, or if there is no other. */
export function refuseUnfit({ accounts }: Accounts, reported: Reported[]): void {
  const isNothingLeft = accounts.every(({ unfit }) => unfit);
  accounts.forEach(({ unfit }, i) => {
    if (unfit && (reported[i].isListed || isNothingLeft || unfit.reason === 'too-many'))
      refuse(describeUnfit(reported[i], unfit), reported[i].span);
  });
}

export function leftOut({ accounts }: Accounts, reported: Reported[]): Finding[] {
  return accounts.flatMap(({ unfit }, i): Finding[] =>
    unfit
      ? [
          {
            code: 'output-left-out',
            severity: 'info',
            message: describeUnfit(reported[i], unfit),
            line: reported[i].line,
          },
        ]
      : [],
  );
}

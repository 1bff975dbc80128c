import { formatCount, formatNumber, listSome, pluralise } from '../../result/format';
import type { Finding } from '../../result/result';
import { isGapKnown } from './details';
import { periodOf } from './exact/classes';
import type { Exact, MarkovPlan, Tally } from './plan';
import { stepsNeeded, type Share } from './shares';
import type { Source } from './source/source';

/** States that hold less of the time than this, all together, are only rare. */
const NOTABLE_SHARE = 0.05;
const FEW_OBSERVED = 20;

const note = (code: string, message: string): Finding => ({ code, severity: 'info', message });

function sequenceFindings({ counts, names, size }: Source): Finding[] {
  if (!counts) return [];
  const totals = names.map((_, i) => counts.subarray(i * size, (i + 1) * size).reduce((a, b) => a + b));
  const [unleft, scarce] = [names.filter((_, i) => totals[i] === 0), names.filter((_, i) => totals[i] < FEW_OBSERVED)];
  const estimated = `The matrix is estimated from ${pluralise(
    totals.reduce((a, b) => a + b),
    'step',
  )}, so all that follows from it has sampling error, which the Monte Carlo error leaves out.`;
  if (unleft.length > 0) {
    const message = `${unleft[0]} was never seen to take a step, so it is taken to be absorbing, and the chain ends up there. If it can be left, remove its last observation.`;
    return [{ code: 'state-never-left', severity: 'warning', message }];
  }
  if (scarce.length === 0) return [note('chain-estimated', estimated)];
  const message = `${estimated} Fewer than ${FEW_OBSERVED} steps start from ${listSome(scarce)}, so a step that was never seen may well be possible. Observe for longer, or merge states.`;
  return [{ code: 'few-transitions', severity: 'warning', message }];
}

/** `hasOneFate` says that the start leads to only one closed class. */
export function chainFindings(plan: MarkovPlan, source: Source, { gap }: Exact, hasOneFate: boolean): Finding[] {
  const [period, closed] = [periodOf(plan.classes), plan.classes.filter(({ isClosed }) => isClosed).length];
  const findings = sequenceFindings(source);
  if (source.isDrawn) {
    const message =
      'transition draws random numbers, once. The figures are exact for the matrix that this seed gave, and another seed gives others.';
    findings.push(note('matrix-drawn', message));
  }
  if (closed > 1) {
    const path = hasOneFate
      ? ''
      : ' One path ends up in only one of them, so its shares of time estimate nothing, and have no error.';
    const message = `There are ${formatCount(closed)} closed classes, so the long run depends on the start, and no stationary distribution is unique.${path}`;
    findings.push(note('several-closed-classes', message));
  }
  if (period > 1) {
    const message = `The chain has period ${formatCount(period)}, so its distribution may go round for ever without settling. The shares of time still settle.`;
    findings.push(note('chain-periodic', message));
  }
  if (!isGapKnown(gap)) {
    const message =
      'The spectral gap is left out: it is so small, or so sensitive to rounding, that its digits would mean nothing. The other figures do not rest on it.';
    findings.push(note('gap-unknown', message));
  }
  return findings.map((finding) => ({ ...finding, line: source.span.start.line }));
}

/** `limit` and `variances` are exact. */
export function pathFindings(
  tally: Tally,
  shares: Share[],
  { names, span }: Source,
  limit: Float64Array,
  variances: Float64Array,
): Finding[] {
  const rough = names.map((_, state) => state).filter((state) => shares[state].isRough);
  if (rough.length === 0) return [];
  const listed = listSome(rough.map((state) => names[state]));
  const instead =
    tally.cycles > 0
      ? 'Their errors are widened to what the matrix implies.'
      : 'It has no whole cycle to give any error.';
  const { line } = span.start;
  if (rough.reduce((sum, state) => sum + limit[state], 0) < NOTABLE_SHARE)
    return [
      {
        ...note('rare-states', `The path was too seldom in ${listed} for its cycles to give an error. ${instead}`),
        line,
      },
    ];
  const needed = Math.max(
    ...rough.map((state) => (limit[state] * names.length > 0.1 ? stepsNeeded(limit[state], variances[state]) : 0)),
  );
  const factor = Math.max((2 * needed) / tally.steps, 10);
  const isInReach = factor * tally.steps < 1e11;
  const fix = isInReach
    ? `Raise draws to about ${formatNumber(Number((factor * tally.steps).toPrecision(1)))}.`
    : 'No path that can be run would be long enough.';
  const message = `A path of ${pluralise(tally.steps, 'step')} is too short for this chain, so the simulated shares of ${listed} may be far off. ${instead} The exact figures hold. ${fix}`;
  return [{ code: 'path-too-short', severity: 'warning', message, line, ...(isInReach && { moreDraws: factor }) }];
}

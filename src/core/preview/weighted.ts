// Weighted draws in a preview. As they come they show the proposal, so they are never pictured or described as they are.
import { NOT_REACHED, type Watch } from '../methods/draws/watch';
import type { Summary } from '../methods/method';
import type { DrawsTable } from '../result/draws-table';
import { formatOutput, formatToError, UNDEFINED } from '../result/format';
import type { Hint } from '../result/preview';
import type { Output } from '../result/result';
import { effectiveSize } from '../stats/weighted-moments';
import { pick, resample, sumAndSquares, weightsFromLogs } from '../stats/weighted-sample';
import { formatAlone, hintsOf } from './hints';

const OF_WEIGHTS = ['weights-degenerate', 'proposal-support', 'runs-unended'];

/**
 * Draws that stand for the target without weights; none, if the weights cannot picture it. They are half the effective
 * number, so that an error which takes them for independent also covers that of the resampling.
 */
export function unweighted(table: DrawsTable): DrawsTable {
  const { weights: given, blocks, names } = table;
  if (!given) return table;
  const weights = weightsFromLogs(given.logs);
  const effective = effectiveSize(sumAndSquares(weights));
  const size = effective > 0.999 * weights.length ? weights.length : Math.floor(effective / 2);
  const positions = resample(weights, given.areFaithful ? size : 0);
  return { names, hasChains: false, blocks: [blocks[0].map((column) => pick(column, positions))] };
}

function describe(output: Output, isFlag: boolean): Pick<Hint, 'text' | 'detail'> {
  const { estimate, mcse } = output;
  const [low, , high] = formatOutput(output).quantiles;
  const hasRange = !isFlag && low !== UNDEFINED && high !== UNDEFINED && low !== high;
  const rest = isFlag ? ' · 0 or 1' : hasRange ? ` · 90% ${low} to ${high}` : '';
  return {
    text: `mean ${formatAlone(estimate, mcse)}${rest}`,
    detail:
      `Weighted mean ${formatToError(estimate, mcse)} ± ${formatToError(mcse, mcse)}.` +
      (hasRange ? ` 90% of the weight lies from ${low} to ${high}.` : ''),
  };
}

/** `summary` is that of the run which made the table. It alone can judge a mean that the weights suit but in part. */
export function weightedHints(table: DrawsTable, watches: Watch[], summary: Summary | undefined): Hint[] {
  const resampled = unweighted(table);
  const doubts = summary?.findings.filter(({ code, severity }) => severity !== 'info' && OF_WEIGHTS.includes(code));
  return watches.flatMap((watch): Hint[] => {
    const { column, span, name, last } = watch;
    const [usual] = hintsOf(resampled, [watch], 'resampled draw');
    const values = table.blocks[0][table.names.indexOf(column)] ?? [];
    const output = summary?.outputs[column];
    const isAlwaysReached = values.every((value) => value !== NOT_REACHED);
    const isDoubted = doubts?.some((doubt) => !doubt.output || (isAlwaysReached && doubt.output === column));
    const hint = ({ text, detail }: Pick<Hint, 'text' | 'detail'>): Hint[] => [
      { at: span.end, name, text: (last ? 'last: ' : '') + text, detail, thumbnail: usual?.thumbnail },
    ];
    if (isDoubted)
      return hint({
        text: 'no figure from these weights',
        detail:
          'In the few draws of a preview, the weights do not give its mean. That matters only if it is an output.',
      });
    const isUnremarkable = !summary?.findings.some(
      (finding) => finding.output === column && finding.severity !== 'info',
    );
    if (output?.mcse && isAlwaysReached && isUnremarkable)
      return hint(
        describe(
          output,
          values.every((value) => value === 0 || value === 1),
        ),
      );
    return usual ? [usual] : [];
  });
}

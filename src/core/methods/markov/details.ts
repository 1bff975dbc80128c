// The exact figures, as a result gives them.
import { figure, type Details, type Figure } from '../../result/result';
import { periodOf } from './exact/classes';
import type { Gap } from './exact/gap';
import { counting } from './exact/workspace';
import type { Exact, MarkovPlan } from './plan';
import type { Source } from './source/source';

/** A view has no use for a larger matrix, which would take long to send to it. */
const MOST_STATES_IN_VIEW = 100;

export const isGapKnown = ({ value, error }: Gap): boolean => error <= Math.min(1e-4, value / 100);

export function exactDetails(
  plan: MarkovPlan,
  source: Source,
  exact: Exact,
  variances: Float64Array,
  isForView: boolean,
): Details {
  const { size, classes, shares, steps } = plan;
  const { names, counts } = source;
  const rowsOf = <Cell>(cell: (at: number, row: number) => Cell): Cell[][] =>
    counting(size).map((row) => counting(size).map((column) => cell(row * size + column, row)));
  const [isIrreducible, isUnique] = [classes.length === 1, classes.filter(({ isClosed }) => isClosed).length === 1];
  const totals = counting(size).map((i) => counts?.subarray(i * size, (i + 1) * size).reduce((a, b) => a + b) ?? 0);
  const observed = totals.reduce((a, b) => a + b);
  const errorAt = (at: number, row: number): Figure =>
    figure(Math.sqrt((plan.matrix[at] * (1 - plan.matrix[at])) / totals[row]));
  const matrices = (): Details => ({
    transition: rowsOf((at) => plan.matrix[at]),
    hitting_time: rowsOf((at) => figure(exact.hitting[at])),
    absorption: isIrreducible ? null : rowsOf((at) => exact.absorption.chances[at]),
    ...(counts && { transition_counts: rowsOf((at) => counts[at]), transition_se: rowsOf(errorAt) }),
  });
  return {
    states: names,
    irreducible: isIrreducible,
    period: periodOf(classes),
    classes: classes.map(({ states }) => states.map((state) => names[state])),
    closed: classes.map(({ isClosed }) => isClosed),
    stationary: isUnique ? shares : null,
    ...(counts && {
      stationary_se: isIrreducible ? Array.from(variances, (variance) => figure(Math.sqrt(variance / observed))) : null,
    }),
    reversible: isUnique ? exact.isBalanced : null,
    spectral_gap: isGapKnown(exact.gap) ? Math.min(exact.gap.value, 1) : null,
    return_time: shares.map((share) => figure(1 / share)),
    absorption_time: isIrreducible ? null : Array.from(exact.absorption.times, figure),
    ...(exact.after && { steps, distribution: Array.from(exact.after) }),
    ...((!isForView || size <= MOST_STATES_IN_VIEW) && matrices()),
  };
}

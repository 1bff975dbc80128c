import type { Inputs } from '../../../config/inputs';
import { check } from '../../../language/check/check';
import { readDistributionCall } from '../../../language/distribution-call';
import type { Expression } from '../../../language/syntax';
import { namesIn } from '../../../language/uses';
import { refuse } from '../../../result/problem';
import { hidden, template } from '../../draws/template';

export interface Hypothesis {
  name: string;
  isContinuous: boolean;
  /** The constants and columns that its parameters read. */
  reads: string[];
  /** The columns among them: its parameters are then fitted to the data. */
  columns: string[];
}

/** Checks the `distribution` key, which must be one distribution of a number. */
export function checkHypothesis(distribution: Expression, inputs: Inputs): Hypothesis {
  const { family } = readDistributionCall(distribution);
  const { statements, functions, scope } = check(
    template('p = cdf(D, 0)', distribution.span, { D: distribution }),
    inputs.givens,
  );
  const binding = scope.get(hidden('p'));
  if (binding?.state === 'typed' && binding.type.rank > 0)
    refuse('The parameters of distribution must be single numbers.', distribution.span);
  const reads = [...namesIn(statements, functions)];
  const columns = reads.filter((name) => inputs.isColumn(name) && inputs.givens.get(name)?.rank);
  return { name: family.name, isContinuous: family.values === 'continuous', reads, columns };
}

/** Its parameters are computed from the sample's own column alone, so each draw can fit them again. */
export const isRefittable = ({ columns }: { columns: string[] }, sample: Expression): boolean =>
  columns.length > 0 && sample.kind === 'name' && columns.every((column) => column === sample.name);

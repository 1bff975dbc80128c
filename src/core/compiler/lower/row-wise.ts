// What treats each row of a resample by itself, such as log(x) or x - y, is a resample of a column too. That column is
// computed once, from the data, and so its sums and its order are as quick to find as those of the data's own.
import { overloadsOf } from '../../language/functions/catalogue';
import type { Call, Expression, ExpressionOf } from '../../language/syntax';
import { childrenOf } from '../../language/uses';
import { allocate, spend, stored } from './arrays';
import { evaluate, siteOf, type Frame, type Site } from './frame';
import { isFixedName, once } from './once';
import { arrayOf, resampled, type ArrayOperand, type Operand } from './operand';

const ELEMENT_WISE: Expression['kind'][] = [
  'number',
  'string',
  'negate',
  'not',
  'arithmetic',
  'comparison',
  'and',
  'or',
];

function isElementWise({ name, args }: Call, frame: Frame): boolean {
  const overloads = overloadsOf(name).filter(({ parameters }) => parameters.length === args.length);
  return (
    !frame.checked?.functions.has(name) && overloads.length > 0 && overloads.every(({ result }) => result === 'any')
  );
}

/** The whole resamples that an expression reads, by name, provided that it treats each of their rows by itself. */
function resamplesIn(expression: Expression, frame: Frame): Map<string, ArrayOperand> | undefined {
  // The data has then been through the same code, so no row can fail that a guard would have kept out.
  if (!frame.unit.layout.tables.rows || !frame.unit.b.block.isCertain || frame.parameters) return undefined;
  const found = new Map<string, ArrayOperand>();
  const isRowWise = (part: Expression): boolean => {
    if (part.kind !== 'name') {
      const suits = part.kind === 'call' ? isElementWise(part, frame) : ELEMENT_WISE.includes(part.kind);
      return suits && childrenOf(part).every(isRowWise);
    }
    const operand = frame.variables.get(part.name)?.operand;
    if (!operand || operand.rank === 0) return isFixedName(frame, part.name);
    found.set(part.name, operand);
    return operand.resample?.isWhole === true;
  };
  return isRowWise(expression) && found.size > 0 ? found : undefined;
}

/** Nothing if the expression is not of that kind. `compute` lowers it in the plain way. */
export function lowerRowWise(
  site: Site,
  expression: Expression,
  frame: Frame,
  compute: (frame: Frame) => Operand,
): Operand | undefined {
  const resamples = [...(resamplesIn(expression, frame) ?? [])];
  const { resample, rows } = resamples.at(0)?.[1] ?? {};
  if (!resample || !rows) return undefined;
  const variables = new Map(frame.variables);
  for (const [name, { element, resample: own = resample }] of resamples)
    variables.set(name, { operand: { ...own.column, element } });
  const [column] = once(site, () => [compute({ ...frame, variables })]);
  return resampled(site.b, rows, { ...resample, column: stored(site, arrayOf(column)) });
}

/** Whether this is x[mask] with both parts row by row, as in x[group == "a"]. */
export function isRowFilter({ target, indices: [index] }: ExpressionOf<'index'>, frame: Frame): boolean {
  return !!index && !!frame.checked?.masks.has(index) && [target, index].every((part) => resamplesIn(part, frame));
}

/** A shorter list of rows, for the same column. */
export function lowerRowFilter(expression: ExpressionOf<'index'>, frame: Frame): Operand {
  const site = siteOf(frame, expression.span);
  const { b } = site;
  const [values, mask] = childrenOf(expression).map((part) => arrayOf(evaluate(part, frame)));
  if (!values.resample || !mask.resample) throw new Error('Only a resample can be filtered by its rows');
  const chosen = allocate(site, values).address;
  spend(b, 3, values.rows);
  const count = b.call('keepRows', chosen, mask.resample.column.address, mask.resample.chosen, values.rows);
  return resampled(b, count, { column: values.resample.column, chosen, isWhole: false });
}

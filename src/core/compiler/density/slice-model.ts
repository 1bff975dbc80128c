import type { CheckedBlock } from '../../language/check/check';
import type { Statement } from '../../language/syntax';
import { UseFinder } from '../../language/uses';

/** The statements of a model that it takes to compute what `later` reads, and the `wanted` names. */
export function neededFor(
  model: Statement[],
  later: Statement[],
  wanted: string[],
  { functions }: CheckedBlock,
): Statement[] {
  const uses = new UseFinder(functions);
  const needed = new Set(wanted);
  const include = (statement: Statement): void => {
    const { reads, writes } = uses.of(statement);
    for (const name of [...reads, ...writes]) needed.add(name);
  };
  later.forEach(include);
  const isNeeded = (statement: Statement): boolean => {
    const sets = [...uses.of(statement).writes].some((name) => needed.has(name));
    if (sets) include(statement);
    return sets;
  };
  return model.toReversed().filter(isNeeded).reverse();
}

// An output that depends on a draw and never varied is either a rare event that did not happen, or fixed by the way
// the model is built. Only a warning can guard against the first, and it must not cry wolf at the second.
import type { CheckedBlock } from '../../language/check/check';
import { innerStatements, type Statement } from '../../language/syntax';
import { UseFinder } from '../../language/uses';
import { isZeroOrOne, type Moments } from '../../stats/moments';
import type { Reported } from '../draws/outputs';

/** Takes the moments of each element of a variable. */
export type DesignJudge = (variable: Reported, elements: Moments[]) => boolean;

export function createDesignJudge({ statements, functions }: CheckedBlock, reported: Reported[]): DesignJudge {
  const finder = new UseFinder(functions);
  const namesTested = (block: Statement[], kind: 'while' | 'condition'): string[] =>
    block.flatMap((statement) => {
      const test = statement.kind === 'while' ? statement.test : statement.kind === 'condition' && statement.value;
      return [
        ...(test && statement.kind === kind ? finder.of(test).reads : []),
        ...namesTested(innerStatements(statement), kind),
      ];
    });
  const [stoppedOn, conditionedOn] = [namesTested(statements, 'while'), namesTested(statements, 'condition')];

  return (variable, elements) => {
    const { name, rank, isListed } = variable;
    const holdsAmounts = !elements.every(isZeroOrOne);
    // Such as the start of a path.
    if (rank > 0 && holdsAmounts && elements.some(({ min, max }) => min < max)) return true;
    if (isListed) return false;
    if (conditionedOn.includes(name)) return true;
    // A loop ends where its test says, though a single 0 or 1 there is more likely the outcome that is being asked about.
    if (stoppedOn.includes(name)) return holdsAmounts || rank > 0;
    return holdsAmounts && variable !== reported.at(-1);
  };
}

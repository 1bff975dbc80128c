// Lines that change nothing, and were surely meant to.
import type { CheckedBlock } from '../../language/check/check';
import { nearest } from '../../language/nearest';
import { allStatements, placeSetBy, type Expression, type Statement } from '../../language/syntax';
import { UseFinder } from '../../language/uses';
import { refuse } from '../../result/problem';
import type { Finding } from '../../result/result';

const startsWithMinus = (value: Expression): boolean =>
  value.kind === 'negate' || (value.kind === 'arithmetic' && startsWithMinus(value.left));

/** For a block whose value nothing reports. */
export function refuseStrandedMinus(block: Statement[]): void {
  const last = block[block.length - 1];
  if (block.length > 1 && last.kind === 'value' && startsWithMinus(last.value))
    refuse('Nothing uses this line. To go on from the line before, end that line with -.', last.span);
}

/** A name that only a branch or a loop sets, that nothing reads, and that is much like another. */
export function misspeltNames({ statements, functions, scope }: CheckedBlock, reported: string[]): Finding[] {
  const finder = new UseFinder(functions);
  const used = new Set([...reported, ...statements.flatMap((statement) => [...finder.of(statement).reads])]);
  return allStatements(statements).flatMap((statement): Finding[] => {
    const name = statement.kind === 'assign' ? placeSetBy(statement)?.name : undefined;
    const binding = name === undefined || used.has(name) ? undefined : scope.get(name);
    const meant = name && binding?.state === 'typed' && binding.mayBeUnset && nearest(name, used);
    if (!meant) return [];
    const message = `${name} is set here and never used, so this line changes nothing. Did you mean ${meant}?`;
    return [{ code: 'name-unused', severity: 'warning', message, line: statement.span.start.line }];
  });
}

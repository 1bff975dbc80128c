// Copies what each statement defines into a variable of its own, which a run can then report like any other.
import { textValue } from '../../config/document';
import type { CheckedBlock } from '../../language/check/check';
import { allStatements, assignment, innerStatements, placeOf, rewriteStatements } from '../../language/syntax';
import type { Expression, Statement } from '../../language/syntax';
import type { Span } from '../../result/problem';

/** What a watch holds in a draw that never came to its statement. */
export const NOT_REACHED = -1.234e300;

export interface Watch {
  /** The output that holds its draws. */
  column: string;
  span: Span;
  name?: string;
  /** Where the statement defines many numbers in a draw, the one that is watched. */
  last?: 'pass' | 'element';
  /** It is a draw or a comparison, so that never varying is news. */
  isChance: boolean;
}

export interface Watched {
  /** The settings that replace the file's. */
  changes: object;
  watches: Watch[];
}

type Blocks = Record<string, Statement[]>;

/** An empty vector leaves the watch as it was. */
function copyOfLast(column: string, vector: Expression): Statement {
  const { span } = vector;
  const length: Expression = { kind: 'call', name: 'length', nameSpan: span, args: [{ value: vector, span }], span };
  const copy = assignment(column, { kind: 'index', target: vector, indices: [length], span });
  return { kind: 'if', test: length, then: [copy], otherwise: [], span };
}

function withCopies(block: Statement[], watches: Watch[]): Statement[] {
  const bySpan = new Map(watches.map((watch) => [watch.span, watch]));
  const starts = allStatements(block).flatMap(({ span }) => {
    const watch = bySpan.get(span);
    return watch ? assignment(watch.column, { kind: 'number', value: NOT_REACHED, span: { ...span } }) : [];
  });
  const copied = rewriteStatements(block, (statement) => {
    const watch = bySpan.get(statement.span);
    if (watch && statement.kind === 'value') return assignment(watch.column, statement.value);
    if (!watch || !('left' in statement)) return statement;
    const { column, last } = watch;
    return [statement, last === 'element' ? copyOfLast(column, statement.left) : assignment(column, statement.left)];
  });
  return [...starts, ...copied];
}

function findWatches(
  statements: Statement[],
  definitions: CheckedBlock['definitions'],
  isInLoop = false,
): Omit<Watch, 'column'>[] {
  return statements.flatMap((statement) => {
    const { kind, span } = statement;
    const inner = innerStatements(statement);
    if (inner.length > 0) return findWatches(inner, definitions, isInLoop || kind !== 'if');
    const type = definitions.get(span);
    const place = 'left' in statement ? placeOf(statement.left) : undefined;
    const isVector = !place?.indices && type?.rank === 1;
    if (!type?.isRandom || type.element.kind === 'text' || (type.isRowwise && isVector)) return [];
    const last = isVector && place ? 'element' : isInLoop ? 'pass' : undefined;
    return { span, name: place?.name, last, isChance: kind === 'draw' || type.element.kind === 'logical' };
  });
}

/** `check` takes the blocks, by their keys, as they would be in the settings. */
export function watchBlocks(blocks: Blocks, check: (blocks: Blocks) => CheckedBlock): Watched {
  const rewrite = (watches: Watch[]): Blocks =>
    Object.fromEntries(Object.entries(blocks).map(([key, block]) => [key, withCopies(block, watches)]));
  const candidates = findWatches(Object.values(blocks).flat(), check(blocks).definitions).map((watch, i) => ({
    ...watch,
    column: `\0${i}`,
  }));
  // A statement may set a matrix, or many elements at once.
  const { scope } = check(rewrite(candidates));
  const watches = candidates.filter(({ column }) => scope.get(column)?.state === 'typed');
  return { changes: { ...rewrite(watches), outputs: watches.map(({ column }) => textValue(column)) }, watches };
}

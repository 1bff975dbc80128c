// Reads a user's block as a function of one variable.
import { check, type CheckedBlock } from '../../language/check/check';
import { lookUp } from '../../language/check/scope';
import { allStatements, assignment, type Expression, type Statement } from '../../language/syntax';
import { describeRank, givenNumber, type Given } from '../../language/types';
import { namesIn, UseFinder } from '../../language/uses';
import { joinSpans, refuse, Refusal, type Span } from '../../result/problem';

/** The variable that holds a curve's value. */
export const VALUE = '`value';

export interface CurveSource {
  /** The key that holds the block, for messages. */
  key: string;
  variable: string;
  block: Statement[];
  /** Its value where a `condition` fails. Without one, conditions are refused. */
  outside?: number;
  mayDraw?: boolean;
}

export interface CheckedCurve extends CurveSource {
  checked: CheckedBlock;
  /** The constants and columns that it may read. */
  reads: string[];
  draws: boolean;
  span: Span;
}

/** The statements before a block's value, and that value. A block may also end by naming it. */
export function splitValue({ key, variable, block }: CurveSource): [Statement[], Expression] {
  const last = block[block.length - 1];
  if (last.kind === 'value') return [block.slice(0, -1), last.value];
  if (last.kind === 'assign' && last.left.kind === 'name') return [block.slice(0, -1), last.value];
  return refuse(`${key} must end with its value: an expression in ${variable}, on a line of its own.`, last.span);
}

/** What follows a condition runs only where it holds. */
function guard(statements: Statement[]): Statement[] {
  const at = statements.findIndex(({ kind }) => kind === 'condition');
  const condition = statements[at];
  if (condition?.kind !== 'condition') return statements;
  const then = guard(statements.slice(at + 1));
  return [...statements.slice(0, at), { kind: 'if', test: condition.value, then, otherwise: [], span: condition.span }];
}

/** An unknown name is most often the variable, by another letter. */
function checkIn(
  { key, variable }: CurveSource,
  statements: Statement[],
  givens: ReadonlyMap<string, Given>,
): CheckedBlock {
  try {
    return check(statements, new Map([...givens, [variable, givenNumber(0)]]));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const advice = `${key} is a function of ${variable}. Write that, or give this name a value under constants.`;
    throw new Refusal(
      error.problems.map((problem) => ({
        ...problem,
        message: problem.message.replace(/^(Unknown name ".*"\.) Give it a value first.*/, `$1 ${advice}`),
      })),
    );
  }
}

export function checkCurve(source: CurveSource, givens: ReadonlyMap<string, Given>): CheckedCurve {
  const { key, variable, block, outside } = source;
  const [before, value] = splitValue(source);
  const body = [...before.filter(({ kind }) => kind !== 'function'), assignment(VALUE, value)];
  const guarded =
    outside !== undefined && body.some(({ kind }) => kind === 'condition')
      ? [assignment(VALUE, { kind: 'number', value: outside, span: value.span }), ...guard(body)]
      : body;
  for (const { kind, span } of allStatements(guarded)) {
    if (kind === 'condition') refuse(`condition has no place here in ${key}. Use ifelse instead.`, span);
    if (kind === 'target') refuse(`${key} takes no target +=. Add up the terms, and end with their sum.`, span);
  }
  const statements = [...before.filter(({ kind }) => kind === 'function'), ...guarded];
  const checked = checkIn(source, statements, givens);
  const finder = new UseFinder(checked.functions);
  const random = allStatements(statements).findLast((statement) => finder.of(statement).isPerDraw);
  if (random && !source.mayDraw)
    refuse(`${key} must be a fixed function of ${variable}, so it cannot draw.`, random.span);
  const { rank, element } = lookUp(checked.scope, VALUE, value.span);
  if (rank > 0 || element.kind === 'text') {
    const what = rank > 0 ? `${describeRank(rank)}. Combine its elements, as with sum or prod` : 'text';
    refuse(`${key} must be one number for each ${variable}, but this is ${what}.`, value.span);
  }
  const reads = [...namesIn(statements, checked.functions)].filter((name) => name !== variable);
  return { ...source, checked, reads, draws: random !== undefined, span: joinSpans(block[0].span, value.span) };
}

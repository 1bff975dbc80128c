// The stage that measures sensitivity.
import { compileDraws, type DrawsRequest } from '../../../compiler/compile-draws';
import { check, type CheckedBlock } from '../../../language/check/check';
import { allStatements, assignment, placeOf, type Statement } from '../../../language/syntax';
import { listWords } from '../../../result/format';
import { refuse, type Span } from '../../../result/problem';
import type { Finding } from '../../../result/result';
import { hidden, isHidden } from '../build';
import type { Stage } from '../stage';
import type { Inputs } from './summary';

const MOST_INPUTS = 500;
const RANKED_DRAWS = 100_000;
const FEWEST_CYCLES = 1000;
/** It costs at most about this many times the main run. */
const COST = 4;

export interface Subject {
  /** The model as it is written. */
  checked: CheckedBlock;
  request: DrawsRequest;
  correlated: { names: string[]; rewrite(statements: Statement[]): Statement[] };
  draws: number;
  span?: Span;
}

export function sensitivityStage({ checked, request, correlated, draws, span }: Subject): {
  stage: Stage;
  inputs: Inputs;
} {
  const all = allStatements(checked.statements);
  const drawn = all.flatMap((statement) => (statement.kind === 'draw' && placeOf(statement.left)?.name) || []);
  const numbers: string[] = [];
  // The value is taken where it is drawn, since the name may be given another.
  const copied = checked.statements.flatMap((statement) => {
    const name = statement.kind === 'draw' && statement.left.kind === 'name' && statement.left.name;
    if (!name || checked.definitions.get(statement.span)?.rank !== 0 || drawn.indexOf(name) !== drawn.lastIndexOf(name))
      return statement;
    return [statement, assignment(hidden('input', numbers.push(name) - 1), statement.left, { ...statement.span })];
  });
  const hasCondition = all.some(({ kind }) => kind === 'condition');
  const program = compileDraws({
    ...request,
    checked: check(correlated.rewrite(copied), request.givens),
    recorded: [
      ...request.recorded,
      ...numbers.map((_, i) => ({ name: hidden('input', i), span: checked.statements[0].span })),
    ],
    inputs: hasCondition ? undefined : 'replayed',
  });
  const swapped = program.inputs?.names ?? [];
  const names = [...new Set([...drawn, ...swapped.filter((name) => !isHidden(name))])];
  if (names.length === 0)
    refuse('The model draws nothing, so there is no input to be sensitive to. Remove sensitivity.', span);
  if (names.length > MOST_INPUTS)
    refuse(`Sensitivity takes at most ${MOST_INPUTS} inputs. Draw those that belong together as one vector.`, span);

  const without = hasCondition
    ? 'A condition ties the inputs together, so they have'
    : `${listWords(correlated.names)} are correlated, so they have`;
  const message = `${without} no Sobol indices, which need independence. The rank correlations and the tornado include what comes through the other inputs.`;
  const notes: Finding[] =
    hasCondition || correlated.names.length > 0
      ? [{ code: 'sensitivity-limited', severity: 'info', message, line: span?.start.line }]
      : [];
  const cycle = swapped.length + 2;
  const cycles = Math.min(draws, Math.max(Math.ceil((COST * draws) / cycle), FEWEST_CYCLES));
  const shared = {
    program,
    outputs: request.recorded.length,
    firstControl: program.recorders.length,
    retains: RANKED_DRAWS,
  };
  const stage: Stage = hasCondition
    ? { ...shared, draws: Math.min(draws, 1e6), retains: undefined }
    : { ...shared, draws: cycle * cycles, design: { kind: 'swap', size: cycle, cycle } };
  return { stage, inputs: { names, numbers, notes } };
}

// The rare events that a model names, and whose chance is known without drawing: a count that is seldom anything but 0,
// and a continuous input beyond a number with which it is compared.
import { foldExpression } from '../../../compiler/fold-constant';
import type { CheckedBlock } from '../../../language/check/check';
import { readDistributionCall } from '../../../language/distribution-call';
import { allStatements, placeSetBy, quoteName } from '../../../language/syntax';
import type { Call, Expression, Statement, StatementOf } from '../../../language/syntax';
import type { Given } from '../../../language/types';
import { nodesOf, UseFinder } from '../../../language/uses';
import { formatNumber } from '../../../result/format';
import { unlessRefused } from '../../../result/problem';
import { call, isHidden, number } from '../build';

export interface RareEvent {
  statement: StatementOf<'draw'>;
  /** It draws a vector, and each element has the chance. */
  isVector: boolean;
  /** Of one number, given that the event happens. */
  distribution: Call;
  chance: number;
  /** As in "u < 0.001". */
  text: string;
}

const LARGEST_CHANCE = 0.1;
/** Each costs a little compiling. */
const MOST_EXAMINED = 100;

type Fold = (expression: Expression) => number | undefined;

/** An expression may read the constants, and the names that the model sets once from those. */
function folderFor(
  { statements, functions }: CheckedBlock,
  givens: ReadonlyMap<string, Given>,
  timesSet: Map<string, number>,
): Fold {
  const uses = new UseFinder(functions);
  const definitions = new Map<string, Statement>();
  const isKnown = (part: Expression): boolean =>
    [...uses.of(part).reads].every((name) => definitions.has(name) || !timesSet.has(name));
  for (const statement of statements) {
    if (statement.kind !== 'assign' || statement.left.kind !== 'name' || timesSet.get(statement.left.name) !== 1)
      continue;
    if (isKnown(statement.value)) definitions.set(statement.left.name, statement);
  }
  return (expression) => {
    if (expression.kind === 'number') return expression.value;
    if (!isKnown(expression)) return undefined;
    const needed = new Set(uses.of(expression).reads);
    for (const [name, definition] of [...definitions].reverse())
      if (needed.has(name)) for (const read of uses.of(definition).reads) needed.add(read);
    const before = [...definitions].flatMap(([name, definition]) => (needed.has(name) ? definition : []));
    return unlessRefused(() => foldExpression(expression, givens, [...functions.values(), ...before]));
  };
}

/** For each name, what it is compared with by size. */
function thresholdsIn(statements: Statement[]): Map<string, Expression[]> {
  const found = new Map<string, Expression[]>();
  const note = (side: Expression, other: Expression): void => {
    if (side.kind === 'name' && !found.get(side.name)?.push(other)) found.set(side.name, [other]);
  };
  for (const node of statements.flatMap(nodesOf)) {
    if (node.kind !== 'comparison') continue;
    node.operators.forEach((operator, i) => {
      if (operator === '==' || operator === '!=') return;
      note(node.operands[i], node.operands[i + 1]);
      note(node.operands[i + 1], node.operands[i]);
    });
  }
  return found;
}

/** The rarest first. */
export function findRareEvents(model: CheckedBlock, givens: ReadonlyMap<string, Given>): RareEvent[] {
  const statements = allStatements(model.statements);
  const timesSet = new Map<string, number>();
  for (const statement of statements) {
    const name = statement.kind === 'for' ? statement.name : placeSetBy(statement)?.name;
    if (name !== undefined) timesSet.set(name, (timesSet.get(name) ?? 0) + 1);
  }
  const fold = folderFor(model, givens, timesSet);
  const thresholds = thresholdsIn(model.statements);
  let examined = 0;

  const eventsOf = (statement: StatementOf<'draw'>): RareEvent[] => {
    const { left, span } = statement;
    const name = placeSetBy(statement)?.name ?? '';
    const binding = model.scope.get(name);
    const { call: written, family, lower, upper, algorithm } = readDistributionCall(statement.distribution);
    const isWhole = family.values === 'whole';
    if (binding?.state !== 'typed' || isHidden(name) || lower || upper || algorithm) return [];
    const rank = left.kind === 'name' ? binding.type.rank : 0;
    if (rank === 2 || (!isWhole && (family.values !== 'continuous' || timesSet.get(name) !== 1))) return [];
    const single = { ...written, args: written.args.filter((argument) => argument.name !== 'size') };

    const eventAt = (cut: number, side: 'lower' | 'upper', end: number, text: string): RareEvent[] => {
      const chance = fold(call(side === 'lower' ? 'sf' : 'cdf', span, single, number(cut, span))) ?? NaN;
      if (!(chance > 0 && chance < LARGEST_CHANCE)) return [];
      const distribution = { ...single, args: [...single.args, { name: side, value: number(end, span), span }] };
      return [{ statement, isVector: rank === 1, distribution, chance, text: `${quoteName(name)} ${text}` }];
    };
    if (isWhole) {
      if (examined++ >= MOST_EXAMINED) return [];
      return [...eventAt(0, 'lower', 1, '> 0'), ...(family.name === 'bernoulli' ? eventAt(0, 'upper', 0, '== 0') : [])];
    }
    const cuts = (thresholds.get(name) ?? []).flatMap((threshold) =>
      examined++ < MOST_EXAMINED ? (fold(threshold) ?? []) : [],
    );
    return [...new Set(cuts)].flatMap((cut) => [
      ...eventAt(cut, 'lower', cut, `> ${formatNumber(cut, 15)}`),
      ...eventAt(cut, 'upper', cut, `< ${formatNumber(cut, 15)}`),
    ]);
  };
  return statements
    .flatMap((statement) => (statement.kind === 'draw' ? eventsOf(statement) : []))
    .sort((a, b) => a.chance - b.chance);
}

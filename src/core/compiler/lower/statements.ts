import { placeOf, type Statement, type StatementOf } from '../../language/syntax';
import { joinElements, NUMBER } from '../../language/types';
import { copy, demandSameExtent, stored } from './arrays';
import { assignBlame } from './blame';
import { lowerFor, lowerIf, lowerWhile } from './control';
import { lowerDraw } from './distributions/uses';
import { evaluate, siteOf, type Frame, type Site } from './frame';
import { select, writeSelection, type Selection } from './indexing';
import { isFixedName, once } from './once';
import { arrayOf, numberOf, scalar, type ArrayOperand, type Extent, type Operand } from './operand';
import { bind, makeWritable, read } from './variables';

export function lowerStatements(statements: Statement[], frame: Frame): void {
  for (let next = 0; next < statements.length;) {
    const fixed = frame.unit.isOnce ? [] : fixedRun(statements, next, frame);
    if (fixed.length > 0) lowerOnce(fixed, frame);
    else lowerStatement(statements[next], frame);
    next += Math.max(fixed.length, 1);
  }
}

/** The statements from `start` on that do the same in every draw. */
function fixedRun(statements: Statement[], start: number, frame: Frame): Statement[] {
  const written = new Set<string>();
  const isFixed = (name: string): boolean =>
    written.has(name) || !frame.variables.has(name) || isFixedName(frame, name);
  let end = start;
  for (; end < statements.length; end++) {
    const statement = statements[end];
    const { reads, writes, isPerDraw } = frame.uses.of(statement);
    // A loop or an if may leave a variable as it was, so the old value counts as read.
    const inputs = statement.kind === 'assign' ? [...reads] : [...reads, ...writes];
    if (isPerDraw || !inputs.every(isFixed)) break;
    for (const name of writes) written.add(name);
  }
  return statements.slice(start, end);
}

function lowerOnce(statements: Statement[], frame: Frame): void {
  const site = siteOf(frame, statements[0].span);
  // Buffers of its own keep the results safe from later assignments to the same names.
  const inner: Frame = { ...frame, variables: new Map(frame.variables), homes: new Map() };
  const written = [...new Set(statements.flatMap((statement) => [...frame.uses.of(statement).writes]))];
  const results = once(site, () => {
    lowerStatements(statements, inner);
    return written.flatMap((name) => {
      const variable = inner.variables.get(name);
      return variable ? [variable.operand, ...(variable.isSet ? [scalar(variable.isSet)] : [])] : [];
    });
  });
  for (const name of written) {
    const variable = inner.variables.get(name);
    const [operand, isSet] = results.splice(0, variable ? (variable.isSet ? 2 : 1) : 0);
    if (variable) frame.variables.set(name, { operand, isSet: isSet && numberOf(isSet) });
    else frame.variables.delete(name);
  }
}

function lowerStatement(statement: Statement, frame: Frame): void {
  if (!frame.origin) frame.unit.layout.beginStatement();
  if (!frame.origin && frame.unit.intercept?.(statement, frame)) return;
  lowerPlainly(statement, frame);
}

/** As it would be in a model that runs forward. */
export function lowerPlainly(statement: Statement, frame: Frame): void {
  const site = siteOf(frame, statement.span);
  switch (statement.kind) {
    case 'assign':
      return assign(site, frame, statement, () => evaluate(statement.value, frame));
    case 'draw':
      return draw(site, frame, statement, (wanted) => lowerDraw(statement.distribution, frame, wanted));
    case 'condition':
      return condition(site, evaluate(statement.value, frame));
    case 'if':
      return lowerIf(statement, frame);
    case 'for':
      return lowerFor(statement, frame);
    case 'while':
      return lowerWhile(statement, frame);
    case 'function':
      return;
    default:
      throw new Error(`A ${statement.kind} statement cannot be compiled here`);
  }
}

/** The part of an array that a statement sets. */
export interface Part {
  whole: ArrayOperand;
  selection: Selection;
}

export function assign(
  site: Site,
  frame: Frame,
  statement: StatementOf<'assign' | 'draw'>,
  compute: (part?: Part) => Operand,
): void {
  const { left } = statement;
  const name = placeOf(left)?.name ?? '';
  const traced = (value: Operand): Operand => {
    if (frame.unit.blame && !frame.origin) assignBlame(site, frame, statement, value);
    return value;
  };
  if (left.kind !== 'index') return bind(site, frame, name, traced(compute()));
  makeWritable(site, frame, name);
  const whole = stored(site, arrayOf(read(site, frame, name)));
  const selection = select(whole, left, frame);
  const value = traced(compute({ whole, selection }));
  // The value may be made of the very elements that it replaces, so it is finished first.
  writeSelection(site, whole.address, selection, value.rank === 0 || value.isFixed ? value : copy(site, value));
  const element = joinElements(whole.element, value.element) ?? NUMBER;
  frame.variables.set(name, { operand: { ...whole, element }, isAtHome: true });
}

/** `produce` is told the extent that a distribution of one number must fill, if there is one. */
export function draw(
  site: Site,
  frame: Frame,
  statement: StatementOf<'draw'>,
  produce: (wanted?: Extent, part?: Part) => Operand,
): void {
  const column = frame.checked?.redraws.has(statement) ? evaluate(statement.left, frame) : undefined;
  assign(site, frame, statement, (part) => {
    if (!column || column.rank === 0) return produce(part?.selection.extent, part);
    const drawn = produce(column);
    demandSameExtent(site, column, arrayOf(drawn));
    return drawn;
  });
}

function condition({ b, unit, span }: Site, test: Operand): void {
  const rejected = unit.layout.mark('rejected', span);
  b.when(b.op('not', b.isTrue(numberOf(test))), () => {
    b.storeCell(rejected, b.bool(true));
    b.append({ op: 'skip' }, 'void');
  });
  // What follows may never be reached, so its faults are no longer certain.
  for (let block: typeof b.block | undefined = b.block; block; block = block.parent) block.isCertain = false;
}

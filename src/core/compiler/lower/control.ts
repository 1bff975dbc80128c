// Branches and loops. Each variable that they write crosses their joins as a few plain values.
import type { Loop, Statement, StatementOf } from '../../language/syntax';
import { joinElements, NUMBER } from '../../language/types';
import { formatCount } from '../../result/format';
import { refuse } from '../../result/problem';
import { constantOf, type Block, type Node } from '../ir/ir';
import { MAX_COUNT } from '../ir/values';
import { copy } from './arrays';
import { failureAt } from './failures';
import { evaluate, siteOf, type Frame, type Site } from './frame';
import { arrayOf, numberOf, scalar, type Operand } from './operand';
import { lowerRange } from './ranges';
import { pack, unpack, type Crossing } from './variables';

const ENDLESS =
  'this loop does not seem to end: it was stopped after seconds of work in a single draw. ' +
  'Make sure that its test can become false, or raise loop_limit if it really is that long.';

const MOST_PASSES = 1e12;

/** How often a block runs, going by the loops whose counts are known when compiling. */
const passesOf = (block?: Block): number =>
  block ? ((block.index?.op === 'variable' ? block.index.below : undefined) ?? 1) * passesOf(block.parent) : 1;

const fork = (frame: Frame): Frame => ({ ...frame, variables: new Map(frame.variables) });

export function lowerIf(statement: StatementOf<'if'>, frame: Frame): void {
  const site = siteOf(frame, statement.span);
  const { b } = site;
  const test = b.isTrue(numberOf(evaluate(statement.test, frame)));
  const lowerArm = (statements: Statement[], isThen: boolean): { block: typeof b.block; frame: Frame } => {
    const arm = { block: b.arm(test, isThen), frame: fork(frame) };
    b.within(arm.block, () => frame.unit.execute(statements, arm.frame));
    return arm;
  };
  const arms = [lowerArm(statement.then, true), lowerArm(statement.otherwise, false)];

  const crossings: Crossing[] = [];
  for (const name of frame.uses.of(statement).writes) {
    const [first, second = first] = arms.flatMap((arm) => arm.frame.variables.get(name)?.operand ?? []);
    const element = first && first.rank === second.rank && joinElements(first.element, second.element);
    frame.variables.delete(name);
    if (element) crossings.push({ name, rank: first.rank, element });
  }
  const [then, otherwise] = arms.map((arm) =>
    b.within(arm.block, () => crossings.map((crossing) => pack(site, arm.frame, crossing))),
  );
  const pairs = then.flat().map((value, i): [Node, Node] => [value, otherwise.flat()[i]]);
  const joined = b.join(test, arms[0].block, arms[1].block, pairs);
  crossings.forEach((crossing, i) => unpack(site, frame, crossing, joined.splice(0, then[i].length)));
}

/** How the variables that a loop writes go round it. */
class Circuit {
  readonly initial: Node[];
  private readonly crossings: Crossing[] = [];
  private readonly entry: Node[];
  /** Whether each packed value can change. Those that cannot stay known inside the loop, as a vector's length may. */
  private readonly changes: boolean[];

  constructor(
    private readonly site: Site,
    loop: Loop,
    frame: Frame,
  ) {
    const { writes, replaces } = frame.uses.of(loop);
    const scope = frame.checked?.loopScopes.get(loop);
    for (const name of writes) {
      const binding = scope?.get(name);
      const rank = frame.variables.get(name)?.operand.rank;
      // A formula is not checked. What it first sets inside a loop stays there.
      if (!scope && rank !== undefined) this.crossings.push({ name, rank, element: NUMBER });
      else if (binding?.state === 'typed') this.crossings.push({ name, ...binding.type });
      else frame.variables.delete(name);
    }
    const packed = this.crossings.map((crossing) => pack(site, frame, crossing));
    this.changes = packed.flatMap((values, i) => {
      const { name, rank } = this.crossings[i];
      const [isSet] = values;
      const canChange = replaces.has(name);
      return [canChange && constantOf(isSet) !== 1, canChange, canChange && rank === 2].slice(0, values.length);
    });
    this.entry = packed.flat();
    this.initial = this.entry.filter((_, i) => this.changes[i]);
  }

  enter(frame: Frame, carried: Node[]): Frame {
    let next = 0;
    const values = this.entry.map((value, i) => (this.changes[i] ? carried[next++] : value));
    for (const crossing of this.crossings)
      unpack(this.site, frame, crossing, values.splice(0, crossing.rank === 0 ? 2 : 3));
    return frame;
  }

  leave(frame: Frame): Node[] {
    return this.crossings.flatMap((crossing) => pack(this.site, frame, crossing)).filter((_, i) => this.changes[i]);
  }
}

function countersOf({ over }: StatementOf<'for'>, site: Site, frame: Frame): { count: Node; at(index: Node): Operand } {
  if (over.kind === 'range') {
    const { count, at } = lowerRange(over, frame, MAX_COUNT);
    return { count, at: (index) => scalar(at(index)) };
  }
  const given = arrayOf(evaluate(over, frame));
  // The body may write to the vector that the loop runs over.
  const values = given.isFixed ? given : copy(site, given);
  return { count: values.rows, at: (index) => scalar(values.at(index), values.element) };
}

export function lowerFor(loop: StatementOf<'for'>, frame: Frame): void {
  const site = siteOf(frame, loop.span);
  const { b } = site;
  const { count, at } = countersOf(loop, site, frame);
  const passesInAll = passesOf(b.block) * (constantOf(count) ?? 1);
  if (passesInAll > MOST_PASSES)
    refuse(
      `With the loops around it, this one makes over ${formatCount(MOST_PASSES)} passes in each draw, which would take hours. Shorten them.`,
      site.span,
    );
  const circuit = new Circuit(site, loop, frame);
  const results = b.loop(count, circuit.initial, (index, carried) => {
    const inner = circuit.enter(fork(frame), carried);
    inner.variables.set(loop.name, { operand: at(index) });
    frame.unit.execute(loop.body, inner);
    return circuit.leave(inner);
  });
  circuit.enter(frame, results);

  // A counter that is known afterwards does not stop a later loop of the same name from being done once.
  const passes = constantOf(count) ?? 0;
  const isWritten = loop.body.some((statement) => frame.uses.of(statement).writes.has(loop.name));
  if (passes > 0 && loop.over.kind === 'range' && !isWritten && frame.variables.has(loop.name)) {
    frame.variables.set(loop.name, { operand: at(b.int(passes - 1)) });
  }
}

export function lowerWhile(loop: StatementOf<'while'>, frame: Frame): void {
  const site = siteOf(frame, loop.span);
  const { b } = site;
  const circuit = new Circuit(site, loop, frame);
  const inner = fork(frame);
  const holds = (carried: Node[]): Node => b.isTrue(numberOf(evaluate(loop.test, circuit.enter(inner, carried))));
  const pass = (): Node[] => {
    frame.unit.execute(loop.body, inner);
    return circuit.leave(inner);
  };
  circuit.enter(
    frame,
    b.loopWhile(
      circuit.initial,
      holds,
      pass,
      frame.unit.layout.failure({ ...failureAt(site, [ENDLESS]), limit: 'work' }),
    ),
  );
}

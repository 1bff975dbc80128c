// The user's own moves: a proposal, whose density is worked out in both directions, or a sweep of full conditionals.
import { placeOf, type Statement, type StatementOf } from '../../language/syntax';
import { NUMBER } from '../../language/types';
import type { Node } from '../ir/ir';
import { demandSameExtent, reduce, shareable } from '../lower/arrays';
import { prepare } from '../lower/distributions/prepare';
import { lowerDraw } from '../lower/distributions/uses';
import { demand, message } from '../lower/failures';
import { siteOf, type Frame, type Site, type Unit } from '../lower/frame';
import { readSelection, select } from '../lower/indexing';
import {
  arrayOf,
  elementAt,
  inMemory,
  lengthOf,
  recipe,
  scalar,
  vectorExtent,
  type Extent,
  type Operand,
} from '../lower/operand';
import { draw } from '../lower/statements';
import { read } from '../lower/variables';
import { StateLowering, type Subject } from './state-lowering';

/** For each element of a variable that holds parameters, its coordinate, or −1. */
function coordinatesIn(site: Site, { layout }: Subject, name: string, value: Operand): Operand {
  const { b, unit } = site;
  const sites = layout.sites.filter((candidate) => candidate.name === name);
  if (value.rank === 0) return scalar(b.number(sites[0].offset));
  const table: number[] = [];
  for (const { offset, length } of sites) for (let i = offset; i < offset + length; i++) table[layout.positions[i]] = i;
  const address = b.int(unit.layout.place(Float64Array.from(table, (coordinate = -1) => coordinate)));
  return recipe(value, NUMBER, (i) =>
    b.choose(
      b.op('intLess', i, b.int(table.length)),
      () => b.load(address, i),
      () => b.number(-1),
    ),
  );
}

function forEachElement({ b }: Site, like: Operand, visit: (index: Node) => void): void {
  if (like.rank === 0) visit(b.int(0));
  else b.loop(lengthOf(b, like), [], (i) => (visit(i), []));
}

/** Writes a variable's parameters to the state, after a block has set it. `before` is what the model made of it. */
export function writeBack(site: Site, subject: Subject, name: string, before: Operand, after: Operand): void {
  const { b } = site;
  if (before.rank !== 0) demandSameExtent({ ...site, label: name }, before, arrayOf(after));
  const coordinates = coordinatesIn(site, subject, name, before);
  forEachElement(site, after, (i) => {
    const coordinate = elementAt(coordinates, i);
    b.when(b.op('>=', coordinate, b.number(0)), () =>
      b.store(b.int(subject.state), b.op('toInt', coordinate), elementAt(after, i)),
    );
  });
}

/** Where a proposal keeps what its two directions share. */
export interface ProposalMemory {
  /** The state that is proposed; on the way back, the state that was left. */
  other: number;
  /** For each coordinate, how often it was proposed: up on the way out, and down on the way back. */
  moves: number;
  /** The draws that are not of parameters, each after the line that made it. The way back must make the same. */
  choices: { address: number; capacity: number; count: number };
}

export class ProposalLowering extends StateLowering {
  constructor(
    subject: Subject,
    unit: Unit,
    private readonly memory: ProposalMemory,
    private readonly isReturn: boolean,
  ) {
    super(subject, unit);
    unit.b.storeCell(memory.choices.count, unit.b.int(0));
  }

  override intercept(statement: Statement, frame: Frame): boolean {
    if (statement.kind !== 'draw' || (statement.role && statement.role !== 'proposal'))
      return super.intercept(statement, frame);
    const site = siteOf(frame, statement.span);
    const scoreAt = (value: Operand): Operand => {
      const terms = this.logDensity(site, statement, prepare(statement.distribution, frame, 'score'), value);
      site.b.append({ op: 'score' }, 'void', [terms.rank === 0 ? terms.value : reduce(site.b, terms, 'add')]);
      return value;
    };
    if (statement.role) scoreAt(this.propose(site, statement, frame));
    else draw(site, frame, statement, (wanted) => scoreAt(this.choose(site, statement, frame, wanted)));
    return true;
  }

  private propose(site: Site, { left, distribution }: StatementOf<'draw'>, frame: Frame): Operand {
    const { b } = site;
    const { name = '' } = placeOf(left) ?? {};
    const whole = coordinatesIn(site, this.subject, name, read(site, frame, name));
    const picked =
      left.kind === 'index' ? readSelection(site, arrayOf(whole), select(arrayOf(whole), left, frame)) : whole;
    const coordinates = shareable(site, picked);
    const [other, moves] = [b.int(this.memory.other), b.int(this.memory.moves)];
    const drawn = this.isReturn
      ? undefined
      : shareable(site, lowerDraw(distribution, frame, coordinates.rank === 0 ? undefined : coordinates));
    if (drawn?.rank && coordinates.rank !== 0) demandSameExtent(site, coordinates, drawn);
    const at = (i: Node): Node => b.op('toInt', elementAt(coordinates, i));
    forEachElement(site, coordinates, (i) => {
      const coordinate = at(i);
      demand(
        site,
        b.op('intLess', b.int(-1), coordinate),
        () =>
          message`this proposes an element of ${name} that is not a parameter. Propose only those that are, as in ${name}[2:n].`,
      );
      const before = b.load(moves, coordinate);
      b.store(moves, coordinate, b.op('add', before, b.number(drawn ? 1 : -1)));
      if (!drawn) return;
      demand(
        site,
        b.op('==', before, b.number(0)),
        () => message`an element of ${name} is proposed twice in one move. Give each one ~.`,
      );
      b.store(other, coordinate, elementAt(drawn, i));
    });
    return (
      drawn ??
      (coordinates.rank === 0
        ? scalar(b.load(other, at(b.int(0))))
        : recipe(coordinates, NUMBER, (i) => b.load(other, at(i))))
    );
  }

  private choose(site: Site, statement: StatementOf<'draw'>, frame: Frame, wanted?: Extent): Operand {
    const { b } = site;
    const { address, capacity, count } = this.memory.choices;
    // The way back draws too, but only to learn the shape.
    const drawn = shareable(site, lowerDraw(statement.distribution, frame, wanted));
    const length = drawn.rank === 0 ? b.int(1) : lengthOf(b, drawn);
    const before = b.loadCell(count, 'i32');
    const after = b.op('intAdd', b.op('intAdd', before, length), b.int(1));
    demand(
      site,
      b.op('intLess', after, b.int(capacity)),
      () =>
        message`the proposal makes too many draws besides those of parameters. Use fewer than ${b.int(capacity >> 1)}.`,
    );
    b.storeCell(count, after);
    const { line, column } = statement.span.start;
    const signature = b.op('add', b.number(line * 2 ** 40 + column * 2 ** 28), b.op('fromInt', length));
    const kept = inMemory(
      b,
      drawn.rank === 0 ? vectorExtent(b, length) : drawn,
      NUMBER,
      b.offset(b.int(address + 8), before),
    );
    if (this.isReturn) {
      b.leaveUnless(b.op('==', b.load(b.int(address), before), signature));
      return drawn.rank === 0 ? scalar(kept.at(b.int(0))) : kept;
    }
    b.store(b.int(address), before, signature);
    forEachElement(site, drawn, (i) => b.store(kept.address, i, elementAt(drawn, i)));
    return drawn;
  }
}

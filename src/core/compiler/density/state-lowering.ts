// The forms of a model that read its parameters from a state whose layout is known.
import type { Model } from '../../language/model';
import type { Statement } from '../../language/syntax';
import { NUMBER } from '../../language/types';
import { constantOf, countedLoopsAround, type Node } from '../ir/ir';
import type { Distribution } from '../lower/distributions/distribution';
import { demand, message } from '../lower/failures';
import type { Frame, Site, Unit } from '../lower/frame';
import { inMemory, lengthOf, vectorExtent, type ArrayOperand, type Operand } from '../lower/operand';
import { ModelLowering, type Occasion } from './model-lowering';
import type { StateLayout } from './state';

/** What every function of one model's program shares. */
export interface Subject {
  model: Model;
  layout: StateLayout;
  /** The address of the state. */
  state: number;
}

/** Computes the model's variables, and no density. */
export class StateLowering extends ModelLowering {
  protected readonly scores: boolean = false;
  private readonly cursors: number[];
  /** The first coordinate of the site that was lowered last. */
  protected start: Node;

  constructor(
    protected readonly subject: Subject,
    { b, layout }: Unit,
  ) {
    super(subject.model, (number) => subject.layout.sites[number].isFree);
    this.start = b.int(0);
    this.cursors = subject.layout.sites.map(() => layout.cell());
    subject.layout.sites.forEach(({ runs }, i) => runs !== 1 && b.storeCell(this.cursors[i], b.int(0)));
  }

  override intercept(statement: Statement, frame: Frame): boolean {
    const isOnlyScored =
      ['target', 'condition'].includes(statement.kind) ||
      (statement.kind === 'draw' && statement.role === 'observation');
    return (isOnlyScored && !this.scores) || super.intercept(statement, frame);
  }

  protected add({ b }: Site, terms: Operand): void {
    if (terms.rank !== 0) b.forEach(lengthOf(b, terms), (i) => terms.at(i));
  }

  protected coordinates(occasion: Occasion): (index: Node, distribution: Distribution) => Node {
    const { site, extent } = occasion;
    const { b } = site;
    if (extent) return this.vectorCoordinates(occasion, lengthOf(b, extent)).at;
    const { offset } = this.subject.layout.sites[occasion.number];
    const within = this.advance(occasion, b.int(1));
    return () => b.load(b.int(this.subject.state + 8 * offset), within);
  }

  protected vectorCoordinates(occasion: Occasion, count: Node): ArrayOperand {
    const { b } = occasion.site;
    const { offset } = this.subject.layout.sites[occasion.number];
    const address = b.offset(b.int(this.subject.state + 8 * offset), this.advance(occasion, count));
    return inMemory(b, vectorExtent(b, count), NUMBER, address);
  }

  /** How many of the site's coordinates come before these. */
  private advance({ site, number }: Occasion, count: Node): Node {
    const { b } = site;
    const { name, offset, length, runs } = this.subject.layout.sites[number];
    const loops = countedLoopsAround(b.block);
    const runsEveryPass = loops?.reduce((passes, { below = 0 }) => passes * below, 1) === runs;
    let before = b.int(0);
    let fits = b.op('intEqual', count, b.int(length));
    if (runs !== 1 && loops && runsEveryPass && (constantOf(count) ?? NaN) * runs === length) {
      const pass = loops.reduce(
        (earlier, loop) => b.op('intAdd', b.op('intMultiply', earlier, b.int(loop.below ?? 0)), loop),
        before,
      );
      [before, fits] = [b.op('intMultiply', pass, count), b.bool(true)];
    } else if (runs !== 1) {
      before = b.loadCell(this.cursors[number], 'i32');
      const after = b.op('intAdd', before, count);
      b.storeCell(this.cursors[number], after);
      fits = b.op('intLess', after, b.int(length + 1));
    }
    demand(
      site,
      fits,
      () => message`the length of ${name} is not the same here as in the other arm. Give it the same in both.`,
    );
    this.start = b.op('intAdd', b.int(offset), before);
    return before;
  }
}

/** Computes the log density, by scores. */
export class ScoreLowering extends StateLowering {
  protected override readonly scores = true;

  protected override add({ b }: Site, terms: Operand): void {
    const score = (term: Node): unknown => b.append({ op: 'score' }, 'void', [term]);
    if (terms.rank === 0) score(terms.value);
    else b.forEach(lengthOf(b, terms), (i) => score(terms.at(i)));
  }

  protected override condition({ b }: Site, holds: Node): void {
    b.leaveUnless(holds);
  }
}

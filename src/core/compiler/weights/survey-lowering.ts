// An element of `zeros` that has been given a value is observed by `~`, and one that has not is drawn. Only running
// the model can tell which. This form starts such arrays as −0, and stops where a draw meets anything else.
import { placeOf, setsToZeros, type Statement } from '../../language/syntax';
import { NUMBER } from '../../language/types';
import type { Node } from '../ir/ir';
import { mapElements, reduce } from '../lower/arrays';
import { demand, message } from '../lower/failures';
import { evaluate, siteOf, type Frame, type Unit } from '../lower/frame';
import { assign } from '../lower/statements';
import { WeightLowering, type Duties } from './weight-lowering';

export class SurveyLowering extends WeightLowering {
  constructor(
    unit: Unit,
    duties: Duties,
    /** The arrays whose elements are both set and drawn. */
    private readonly names: string[],
  ) {
    super(unit, duties);
  }

  protected override intercept(statement: Statement, frame: Frame): boolean {
    const site = siteOf(frame, statement.span);
    const { b } = site;
    if (statement.kind === 'assign' && this.names.includes(setsToZeros(statement) ?? '')) {
      assign(site, frame, statement, () =>
        mapElements(site, [evaluate(statement.value, frame)], NUMBER, () => b.number(-0)),
      );
      return true;
    }
    const place = statement.kind === 'draw' && statement.role !== 'observation' && placeOf(statement.left);
    if (place && place.indices && this.names.includes(place.name)) {
      const hasValue = (x: Node): Node =>
        b.op('fromBool', b.op('!=', b.op('divide', b.number(1), x), b.number(-Infinity)));
      const taken = mapElements(site, [evaluate(statement.left, frame)], NUMBER, hasValue);
      const isFresh = b.op('not', b.isTrue(taken.rank === 0 ? taken.value : reduce(b, taken, 'add')));
      demand(site, isFresh, () => message`this element of ${place.name} has a value already.`, 'taken');
    }
    return super.intercept(statement, frame);
  }
}

// Draws from, and log densities under, a distribution whose arguments have been evaluated once.
import { NUMBER } from '../../language/types';
import type { Node } from '../ir/ir';
import { commonExtent, copy, reduce, shareable, stored } from '../lower/arrays';
import type { Prepared } from '../lower/distributions/prepare';
import { logDensityAt, vectorLogDensity } from '../lower/distributions/uses';
import { applyFormula } from '../lower/formulas';
import { arrayOf, elementAt, extentOf, inMemory, recipe, scalar, vectorExtent } from '../lower/operand';
import type { Extent, Operand } from '../lower/operand';

/** Of one draw, if that is an array. */
export function extentOfDraw({ family, parameters, extent }: Prepared): Extent | undefined {
  if (family.values !== 'vector') return extent;
  return extentOf(arrayOf([...parameters.values()].filter(({ rank }) => rank === 1)[0]));
}

export function drawFrom({ site, family, formulas, parameters, element }: Prepared, extent?: Extent): Operand {
  if (family.values === 'vector')
    return shareable(site, { ...applyFormula(site, formulas.draw ?? '', parameters), element: NUMBER });
  if (!extent) return scalar(element(site.b.int(0)).draw());
  const draws = recipe(extent, NUMBER, (i) => element(i).draw());
  return shareable(site, copy(site, draws));
}

/** Summed over the elements, or over the rows of a matrix of vectors. NaN where the arguments are not valid. */
export function totalLogDensity(prepared: Prepared, value: Operand): Node {
  const { site } = prepared;
  const { b } = site;
  if (prepared.family.values !== 'vector') {
    const extent = commonExtent(site, prepared.extent ? [value, prepared.extent] : [value]);
    const at = (i: Node): Node =>
      b.select(prepared.isValid(i), logDensityAt(site, prepared.element(i), elementAt(value, i)), b.number(NaN));
    return extent ? reduce(b, recipe(extent, NUMBER, at), 'add') : at(b.int(0));
  }
  const whole = stored(site, arrayOf(shareable(site, value)));
  if (whole.rank === 1) return vectorLogDensity(site, prepared, whole);
  const rowAt = (i: Node): Operand =>
    inMemory(b, vectorExtent(b, whole.columns), NUMBER, b.offset(whole.address, b.op('intMultiply', i, whole.columns)));
  return b.loop(whole.rows, [b.number(0)], (i, [sum]) => [
    b.op('add', sum, vectorLogDensity(site, prepared, rowAt(i))),
  ])[0];
}

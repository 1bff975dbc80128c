// What a model does with a distribution: draws from it, or asks for its density, cdf or quantile.
import type { Call, Expression } from '../../../language/syntax';
import { NUMBER } from '../../../language/types';
import type { Node } from '../../ir/ir';
import { commonExtent, copy, demandSameExtent, shareable } from '../arrays';
import { demandDomain, message } from '../failures';
import { applyFormula } from '../formulas';
import { evaluate, siteOf, type Frame, type Site } from '../frame';
import { arrayOf, elementAt, numberOf, recipe, scalar, type Extent, type Operand } from '../operand';
import { compute, probabilityOf, type Distribution, type PointFunction } from './distribution';
import { prepare, type Prepared } from './prepare';

/** 0.29 * 100 falls just short of 29, and must not be taken for 28. */
const SNAP_TO_WHOLE = 'ifelse(abs(x - round(x)) <= min(1e-13 * abs(x), 1e-3), round(x), x)';

/** `wanted` is the extent of the place that is drawn into, which a distribution of one number fills. */
export function lowerDraw(expression: Expression, frame: Frame, wanted?: Extent): Operand {
  const { site, family, formulas, parameters, element, extent = wanted } = prepare(expression, frame, 'draw');
  if (family.values === 'vector') return { ...applyFormula(site, formulas.draw ?? '', parameters), element: NUMBER };
  if (!extent) return scalar(element(site.b.int(0)).draw());
  return copy(
    site,
    recipe(extent, NUMBER, (i) => element(i).draw()),
  );
}

export function lowerDistributionFunction({ name, span }: Call, [d, argument]: Expression[], frame: Frame): Operand {
  const site = siteOf(frame, span, name);
  const { b } = site;
  const prepared = prepare(d, frame);
  const point = evaluate(argument, frame);
  if (prepared.family.values === 'vector') {
    const logDensity = vectorLogDensity(site, prepared, shareable(site, point));
    return scalar(name === 'pdf' ? b.kernel('exp', logDensity) : logDensity);
  }
  const at = (i: Node): Node => {
    const [distribution, x] = [prepared.element(i), elementAt(point, i)];
    if (name === 'quantile') return quantile(site, distribution, x);
    return pointAt(site, distribution, (name === 'logpdf' ? 'logPdf' : name) as PointFunction, x);
  };
  const extent = commonExtent(site, prepared.extent ? [prepared.extent, point] : [point]);
  return extent ? copy(site, recipe(extent, NUMBER, at)) : scalar(at(b.int(0)));
}

/** The log density at a value that the user computed. */
export const logDensityAt = (site: Site, distribution: Distribution, x: Node): Node =>
  pointAt(site, distribution, 'logPdf', x);

function pointAt(site: Site, distribution: Distribution, name: PointFunction, x: Node): Node {
  const snapped = distribution.values === 'whole' ? compute(site, SNAP_TO_WHOLE, { x }) : x;
  return site.b.select(site.b.op('==', x, x), distribution.at(name, snapped), x);
}

export function vectorLogDensity(site: Site, { formulas, parameters }: Prepared, x: Operand): Node {
  const [vector] = [...parameters.values()].filter(({ rank }) => rank === 1);
  demandSameExtent(site, arrayOf(vector), arrayOf(x));
  return numberOf(applyFormula(site, formulas.logPdf, new Map([...parameters, ['x', x]])));
}

function quantile(site: Site, distribution: Distribution, p: Node): Node {
  const { b } = site;
  const [zero, one] = [b.number(0), b.number(1)];
  demandDomain(
    site,
    b.op('and', b.op('>=', p, zero), b.op('<=', p, one)),
    () => message`p must be between 0 and 1, but it is ${p}.`,
  );
  return b.choose(
    b.op('and', b.op('>', p, zero), b.op('<', p, one)),
    () => distribution.quantile(probabilityOf(b, p)),
    () => b.select(b.op('==', p, zero), ...distribution.support()),
  );
}

import type { Expression, ExpressionOf } from '../../language/syntax';
import { joinElements, NUMBER } from '../../language/types';
import { constantOf, type Node } from '../ir/ir';
import { allocate, mapElements, matrixExtent, placeGiven, reduce, stored, toLength, write } from './arrays';
import { lowerCall } from './calls';
import { demand, message } from './failures';
import { siteOf, type Frame, type Site } from './frame';
import { lowerIndex } from './indexing';
import { isFixedName, once } from './once';
import { arrayOf, recipe, scalar, vectorExtent, type Extent, type Operand } from './operand';
import { arithmetic, comparison, connective, mapTruths } from './operators';
import { matrixProduct } from './primitives/matrices';
import { lowerRange } from './ranges';
import { isRowFilter, lowerRowFilter, lowerRowWise } from './row-wise';
import { read } from './variables';

export function lowerExpression(expression: Expression, frame: Frame): Operand {
  const site = siteOf(frame, expression.span);
  const compute = (inner = frame): Operand => {
    const operand = lowerAfresh(expression, site, inner);
    const isWatched = frame.checked?.mayHideNaN.has(expression) && !frame.isGuarded && !frame.unit.rejects;
    return isWatched ? watchForNaN(site, operand) : operand;
  };
  const rowWise = lowerRowWise(site, expression, frame, compute);
  if (rowWise) return rowWise;
  if (frame.unit.isOnce || ['number', 'string', 'name'].includes(expression.kind)) return compute();
  const { reads, isPerDraw } = frame.uses.of(expression);
  const isFixed = !isPerDraw && [...reads].every((name) => isFixedName(frame, name));
  return isFixed ? once(site, () => [compute()])[0] : compute();
}

function lowerAfresh(expression: Expression, site: Site, frame: Frame): Operand {
  const { b } = site;
  const lower = (part: Expression): Operand => lowerExpression(part, frame);
  switch (expression.kind) {
    case 'number':
      return scalar(b.number(expression.value));
    case 'string':
      return scalar(b.number(1), { kind: 'text', levels: [expression.value] });
    case 'name':
      return frame.parameters?.get(expression.name) ?? read(site, frame, expression.name);
    case 'list':
      return lowerList(expression, site, frame);
    case 'negate':
      return mapElements(site, [lower(expression.operand)], NUMBER, (x) => b.op('negate', x));
    case 'not':
      return mapTruths(site, [lower(expression.operand)], (x) => b.op('not', b.isTrue(x)));
    case 'and':
    case 'or':
      return connective(expression, frame);
    case 'arithmetic':
      return arithmetic(site, expression.operator, lower(expression.left), lower(expression.right));
    case 'product':
      return matrixProduct(site, lower(expression.left), lower(expression.right));
    case 'range': {
      const { count, at } = lowerRange(expression, frame, frame.unit.maxLength);
      return recipe(vectorExtent(b, count), NUMBER, at);
    }
    case 'comparison':
      return comparison(expression, frame);
    case 'index':
      return (isRowFilter(expression, frame) ? lowerRowFilter : lowerIndex)(expression, frame);
    case 'call':
      return lowerCall(expression, frame);
  }
}

/** A comparison with NaN is simply false, which would turn an undefined value into a plausible probability. */
function watchForNaN(site: Site, operand: Operand): Operand {
  const { b, unit } = site;
  const watched = operand.rank === 0 ? operand : stored(site, operand);
  const flags = mapTruths(site, [watched], (x) => b.op('!=', x, x));
  const count = flags.rank === 0 ? flags.value : reduce(b, flags, 'add');
  b.when(b.isTrue(count), () => b.storeCell(unit.layout.mark('nan-tested', site.span), b.bool(true)));
  return watched;
}

/** Vectors alone are the rows of a matrix. Numbers, with any vectors among them, are joined into one vector. */
function lowerList({ items }: ExpressionOf<'list'>, site: Site, frame: Frame): Operand {
  const { b } = site;
  const parts = items.map((item) => lowerExpression(item, frame));
  const element = parts.reduce((all, part) => joinElements(all, part.element) ?? NUMBER, parts[0]?.element ?? NUMBER);
  const starts: Node[] = [b.number(0)];
  for (const part of parts) {
    starts.push(b.op('add', starts[starts.length - 1], part.rank === 0 ? b.number(1) : b.op('fromInt', part.rows)));
  }

  let extent: Extent = vectorExtent(b, toLength(site, starts[parts.length], 'the length'));
  if (parts.length > 0 && parts.every(({ rank }) => rank === 1)) {
    const [width, ...others] = parts.map((part) => arrayOf(part).rows);
    for (const other of others) {
      const explain = (): ReturnType<typeof message> =>
        message`the rows of a matrix must be equally long, but these have ${width} and ${other} elements. To join vectors, use concat(x, y).`;
      demand(site, b.op('intEqual', width, other), explain);
    }
    extent = matrixExtent(site, b.int(parts.length), width);
  }

  const known = parts.flatMap((part) => (part.rank === 0 ? constantOf(part.value) : part.known && [...part.known]));
  const [rows, columns] = [constantOf(extent.rows), constantOf(extent.columns)];
  if (rows !== undefined && columns !== undefined && known.every((value) => value !== undefined)) {
    return placeGiven(frame.unit, { rank: extent.rank, element, rows, columns, values: Float64Array.from(known) });
  }
  const list = allocate(site, extent, element);
  parts.forEach((part, i) => {
    const start = b.op('toInt', starts[i]);
    if (part.rank === 0) b.store(list.address, start, part.value);
    else write(b, b.offset(list.address, start), part);
  });
  return list;
}

// The sum, mean or length of x[mask], in one SIMD pass that never lists the chosen elements.
import type { Expression } from '../../language/syntax';
import type { Node } from '../ir/ir';
import { evaluate, siteOf, type Frame, type Site } from './frame';
import { demandMaskFits } from './indexing';
import { arrayOf, scalar, type Operand } from './operand';
import { isRowFilter } from './row-wise';

export function summariseMasked(site: Site, name: string, argument: Expression, frame: Frame): Operand | undefined {
  if (!['sum', 'mean', 'length'].includes(name) || argument.kind !== 'index' || argument.indices.length > 1)
    return undefined;
  const [index] = argument.indices;
  if (!index || !frame.checked?.masks.has(index) || frame.parameters || isRowFilter(argument, frame)) return undefined;
  const { b } = site;
  const { target } = argument;
  const [values, mask] = [target, index].map((part) => arrayOf(evaluate(part, frame)));
  const description = `elements of ${target.kind === 'name' ? target.name : 'this vector'}`;
  demandMaskFits({ site: siteOf(frame, index.span), size: values.rows, description }, mask);
  const pass = (i: Node, [total, count]: Node[]): Node[] => {
    const isChosen = b.isTrue(mask.at(i));
    return [
      b.op('add', total, b.select(isChosen, values.at(i), b.number(0))),
      b.op('add', count, b.op('fromBool', isChosen)),
    ];
  };
  const [total, count] = b.loop(values.rows, [b.number(0), b.number(0)], pass, true);
  return scalar(name === 'sum' ? total : name === 'length' ? count : b.op('divide', total, count));
}

import { placeOf } from '../../language/syntax';
import type { Node } from '../ir/ir';
import { message, type Message } from '../lower/failures';
import type { Site } from '../lower/frame';
import { splitPosition } from '../lower/indexing';
import { elementAt } from '../lower/operand';
import type { Scored } from './model-lowering';

const MOST_ARGUMENTS_SHOWN = 3;

/** As in "the value -2 of y[2] has no density under exponential(rate = 0.5)." */
export function explain(site: Site, { statement, prepared, x, index, extent }: Scored, verb: string): Message {
  const { b } = site;
  const { left } = statement;
  const name = placeOf(left)?.name;
  const fillers: (string | Node)[] = [];
  if ('rank' in x) fillers.push(`the vector ${name ?? 'on the left'}`);
  else if (left.kind === 'name' && extent) {
    const indices = (extent.rank === 1 ? [index] : splitPosition(site, extent, index)).map((i) =>
      b.op('intAdd', i, b.int(1)),
    );
    fillers.push(`the value `, x, ` of ${name}[`, ...indices.flatMap((i, k) => (k > 0 ? [',', i] : [i])), ']');
  } else fillers.push('the value ', x, name ? ` of ${name}` : '');
  const numbers = [...prepared.parameters].filter(
    (_, i) => !(prepared.alternative ?? prepared.family).parameters[i].shape,
  );
  const shown = numbers
    .slice(0, MOST_ARGUMENTS_SHOWN)
    .flatMap(([key, operand], i) => [`${i > 0 ? ', ' : ''}${key} = `, elementAt(operand, index)]);
  const bounds = prepared.lower || prepared.upper ? ' within its bounds' : '';
  fillers.push(` ${verb} ${prepared.family.name}`, ...(shown.length > 0 ? ['(', ...shown, ')'] : []), `${bounds}.`);
  return message(Array<string>(fillers.length + 1).fill(''), ...fillers);
}

// How adjoints pass through the kernels that work on whole arrays.
import type { Node, NodeOf } from '../ir/ir';
import type { Site } from '../lower/frame';
import type { Activity } from './activity';
import { refuseGradient } from './partials';
import type { Tape } from './tape';

export interface Sweep {
  site: Site;
  tape: Tape;
  activity: Activity;
  /** Where the adjoints of the memory at a forward address lie. */
  shadowOf(address: Node): Node;
}

export function reverseCall(call: NodeOf<'call'>, { site, tape, activity, shadowOf }: Sweep): void {
  const { b } = site;
  const { block = b.block, args } = call;
  const recall = (i: number): Node => tape.recall(args[i]);
  /** A copy of an argument's elements, from before the call or after it. */
  const saved = (i: number, rows: Node, columns: Node, when: 'before' | 'after'): Node => {
    const next = when === 'before' ? call : block.nodes[block.nodes.indexOf(call) + 1];
    const copy = tape.insert(block, next, () => {
      const count = b.op('intMultiply', rows, columns);
      const address = tape.reserve(count);
      b.call('copyValues', address, args[i], count);
      return address;
    });
    return tape.recall(copy);
  };
  const clear = (i: number, count: Node): unknown =>
    activity.holds(args[i]) || b.call('clearValues', shadowOf(args[i]), count);

  switch (call.name) {
    case 'dotRows':
    case 'combineRows': {
      if (!activity.holds(args[2])) return;
      const transposed = call.name === 'dotRows' ? 'combineRows' : 'dotRows';
      return void b.call(transposed, shadowOf(args[2]), recall(1), shadowOf(args[0]), recall(3), recall(4));
    }
    case 'factorCholesky': {
      if (!activity.holds(args[0])) return;
      const factor = saved(0, args[2], args[2], 'after');
      b.call('reverseCholesky', shadowOf(args[1]), shadowOf(args[0]), factor, recall(2));
      return void clear(1, b.op('intMultiply', recall(2), recall(2)));
    }
    case 'solveSystem': {
      if (!activity.holds(args[1])) return;
      const [matrix, solution] = [saved(0, args[2], args[2], 'before'), saved(1, args[2], args[3], 'after')];
      b.call('reverseSolve', shadowOf(args[0]), shadowOf(args[1]), matrix, solution, recall(2), recall(3));
      return void clear(0, b.op('intMultiply', recall(2), recall(2)));
    }
    case 'replaceByRanks':
    case 'replaceByLevels':
    case 'replaceByPlaces':
      // They move in steps, so nothing passes on to the values that they replaced.
      if (activity.holds(args[0])) b.call('clearValues', shadowOf(args[0]), recall(args.length - 1));
      return;
    case 'fitLinear':
    case 'fitLogistic':
      if (activity.holds(args[1])) refuseGradient(site, call.name === 'fitLinear' ? 'fit_linear' : 'fit_logistic');
      if (activity.holds(args[0])) b.call('clearValues', shadowOf(args[0]), recall(4));
      return;
    default:
      // What the others write is never read as a smooth function.
      return;
  }
}

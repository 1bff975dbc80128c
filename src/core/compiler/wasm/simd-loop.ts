// Runs an independent loop two passes at a time. Logical values become lane masks.
import { constantOf, reductionOf, type Node, type NodeOf } from '../ir/ir';
import { OPERATIONS } from '../ir/operations';
import type { Code } from './code';
import { OP, simd, SIMD } from './encoding';

const SHORTEST_WORTH_SIMD = 4;

export function suitsSimd({ isIndependent, index, body, carries, args: [count] }: NodeOf<'for'>): boolean {
  const hasSimdForm = (node: Node): boolean => {
    if (node.op === 'load' || node.op === 'store') return node.args[1] === index && node.args[0] !== index;
    if (node.op !== 'pure' || node.type === 'i32') return false;
    return OPERATIONS[node.name].simd !== undefined || node.name === 'fromBool';
  };
  const isLong = (constantOf(count) ?? Infinity) >= SHORTEST_WORTH_SIMD;
  return isIndependent && isLong && body.nodes.every(hasSimdForm) && carries.every(reductionOf);
}

/**
 * A true min or max takes many steps, to get NaN and the sign of 0 right. Against a constant, the pseudo-minimum or
 * pseudo-maximum takes one, and differs only in that max(−0, 0) stays −0.
 */
export function simdFormOf({ name, args }: NodeOf<'pure'>): { inputs: Node[]; instructions: number[] } {
  const inputs = constantOf(args[0]) === undefined ? args : args.toReversed();
  const bound = name === 'min' || name === 'max' ? constantOf(inputs[1]) : undefined;
  if (bound === undefined || Number.isNaN(bound) || Object.is(bound, -0))
    return { inputs: args, instructions: simd(OPERATIONS[name].simd ?? SIMD.and) };
  const sign = name === 'max' && bound === 0 ? simd(OPERATIONS.abs.simd ?? 0) : [];
  return { inputs, instructions: [...simd(name === 'min' ? SIMD.pseudoMin : SIMD.pseudoMax), ...sign] };
}

/** Goes on from the loop's index and carried values while two passes remain, and leaves them up to date. */
export function emitSimdLoop(code: Code, { index, body, carries, args: [count] }: NodeOf<'for'>): void {
  const pairs = new Map<Node, number>();
  const pairOf = (node: Node): number => {
    if (!pairs.has(node)) pairs.set(node, code.newLocal('v128'));
    return pairs.get(node) ?? 0;
  };
  const reductions = carries.flatMap((carry) => {
    const reduction = reductionOf(carry);
    return reduction ? { ...carry, ...reduction } : [];
  });
  const one = code.newLocal('v128');
  code.number(1).write(...simd(SIMD.splatF64));
  code.set(one);
  for (const { current, neutral } of reductions) {
    code.number(neutral).write(...simd(SIMD.splatF64));
    code.set(pairOf(current));
  }
  for (const node of body.nodes) {
    for (const input of node.op === 'pure' ? node.args : node.args.slice(2)) {
      if (pairs.has(input)) continue;
      if (input.type === 'f64') code.push(input).write(...simd(SIMD.splatF64));
      else
        code
          .int(0)
          .push(input)
          .write(OP.i32Sub, ...simd(SIMD.splatI32));
      code.set(pairOf(input));
    }
    if (node.op !== 'store') pairOf(node);
  }

  const emit = (node: Node): void => {
    if (node.op === 'pure' && node.name === 'select' && Object.is(constantOf(node.args[1]), 0)) {
      code
        .get(pairOf(node.args[0]))
        .get(pairOf(node.args[2]))
        .write(...simd(SIMD.and))
        .set(pairOf(node));
      return;
    }
    if (node.op === 'pure') {
      const { inputs, instructions } = simdFormOf(node);
      for (const input of inputs) code.get(pairOf(input));
      if (node.name === 'fromBool') code.get(one);
      code.write(...instructions).set(pairOf(node));
      return;
    }
    const immediates = code.element(node.args[0], index);
    if (node.op === 'load') code.write(...simd(SIMD.load), ...immediates).set(pairOf(node));
    else code.get(pairOf(node.args[2])).write(...simd(SIMD.store), ...immediates);
  };
  code.repeatWhile(
    () => code.push(index).int(1).write(OP.i32Add).push(count).write(OP.i32LtS),
    () => {
      body.nodes.forEach(emit);
      for (const { current, next } of reductions) code.get(pairOf(next)).set(pairOf(current));
      code.increase(code.localOf(index), 2);
    },
  );

  for (const { name, current } of reductions) {
    code.push(current).write(...simd(SIMD.splatF64));
    for (const lane of [0, 1]) {
      code.get(pairOf(current)).write(...simd(SIMD.extractF64), lane, ...simd(SIMD.splatF64));
      code.write(...simd(OPERATIONS[name].simd ?? 0));
    }
    code.write(...simd(SIMD.extractF64), 0).define(current);
  }
}

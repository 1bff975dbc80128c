import type { KernelName } from '../../kernels/kernels';
import {
  CHUNK,
  walk,
  type Block,
  type HostFunction,
  type IrFunction,
  type Node,
  type NodeOf,
  type Stream,
} from '../ir/ir';
import { OPERATIONS } from '../ir/operations';
import { FAILURE_VALUES } from '../program';
import { Code } from './code';
import { I64_FROM_F64, OP, simd, SIMD, unsigned } from './encoding';
import { shareLocals } from './locals';
import { emitSimdLoop, simdFormOf, suitsSimd } from './simd-loop';
import { workOf } from './work';

export type Callee = KernelName | HostFunction | IrFunction;

export interface Linking {
  indexOf(callee: Callee): number;
  /** How much work one run of a guarded loop may do. */
  loopLimit: number;
}

export function emitFunction(ir: IrFunction, linking: Linking): Code {
  return new FunctionEmitter(ir, linking).emit();
}

/** The streams that a loop advances, provided that it holds no loop and makes no other call that returns. */
function soleCallsOf(loop: Node): Stream[] {
  const streams: Stream[] = [];
  let isPlain = true;
  walk(loop, (node) => {
    if (node.op === 'advance') streams.push(node.stream);
    const isCall = node.op !== 'pure' && 'name' in node && node.name !== 'fail';
    if (isCall || ('carries' in node && node !== loop)) isPlain = false;
  });
  return isPlain ? streams : [];
}

class FunctionEmitter {
  private readonly code: Code;
  private readonly cursors = new Map<Stream, number>();
  private readonly work: number;
  private isCountingWork = false;
  private areBuffersStocked = false;
  private skipLabel?: number;

  constructor(
    private readonly ir: IrFunction,
    private readonly linking: Linking,
  ) {
    this.code = new Code(ir.parameters, shareLocals(ir));
    this.work = this.code.newLocal('i64');
  }

  emit(): Code {
    const { code, cursors, ir } = this;
    for (const top of ir.body.nodes) {
      walk(top, (node) => node.op === 'advance' && cursors.set(node.stream, code.newLocal('i32')));
    }
    for (const [{ cursor }, local] of cursors) code.int(cursor).write(OP.i32Load, 2, 0).set(local);
    this.block(ir.body);
    this.saveCursors();
    return ir.result ? code.push(ir.result) : code;
  }

  private saveCursors(): Code {
    for (const [{ cursor }, local] of this.cursors) this.code.int(cursor).get(local).write(OP.i32Store, 2, 0);
    return this.code;
  }

  private block({ nodes }: Block): void {
    for (const node of nodes) {
      this.node(node);
      if (node.type !== 'void') this.code.define(node);
    }
  }

  private call(callee: Callee, args: Node[]): void {
    this.code.push(...args).write(OP.call, ...unsigned(this.linking.indexOf(callee)));
    if (callee === 'fail') this.code.write(OP.unreachable);
  }

  private node(node: Node): unknown {
    const { code } = this;
    const { args } = node;
    switch (node.op) {
      case 'pure':
        return this.pure(node);
      case 'sample':
        code.int(node.generator);
        return this.call(node.name, args);
      case 'kernel':
      case 'call':
      case 'host':
        return this.call(node.name, args);
      case 'load':
      case 'store': {
        const immediates = code.element(args[0], args[1]);
        return code.push(...args.slice(2)).write(node.op === 'load' ? OP.f64Load : OP.f64Store, ...immediates);
      }
      case 'loadInt':
        return code.write(OP.i32Load, ...code.element(args[0], args[1], 2));
      case 'loadCell':
        return code.int(node.address).write(node.type === 'f64' ? OP.f64Load : OP.i32Load, 2, 0);
      case 'storeCell':
        code.int(node.address).push(args[0]);
        return code.write(args[0].type === 'f64' ? OP.f64Store : OP.i32Store, 2, 0);
      case 'spend':
        return this.spend(() => code.push(args[0]).write(...I64_FROM_F64));
      case 'skip':
        return code.branch(OP.br, this.skipLabel ?? 0);
      case 'leave':
        return this.saveCursors().push(args[0]).write(OP.return);
      case 'advance':
        return this.advance(node);
      case 'if':
        return this.branch(node);
      case 'for':
        return this.forLoop(node);
      case 'while':
        return this.whileLoop(node);
      default:
        throw new Error(`A ${node.op} stands in a block`);
    }
  }

  /** V8 makes branches of f64.min, f64.max and a select of doubles, and random data mispredicts them. */
  private pure(node: NodeOf<'pure'>): void {
    const { code } = this;
    const { name, args, type } = node;
    const { opcode } = OPERATIONS[name];
    if (opcode) {
      code.push(...args).write(...opcode);
    } else if (name !== 'select') {
      const { inputs, instructions } = simdFormOf(node);
      for (const input of inputs) code.push(input).write(...simd(SIMD.splatF64));
      code.write(...instructions, ...simd(SIMD.extractF64), 0);
    } else if (type === 'f64') {
      for (const choice of args.slice(0, 2)) code.push(choice).write(OP.i64BitsOfF64);
      code.push(args[2]).write(OP.select, OP.f64FromBits);
    } else {
      code.push(...args).write(OP.select);
    }
  }

  private spend(pushAmount: () => void): void {
    if (!this.isCountingWork) return;
    pushAmount();
    this.code.get(this.work).write(OP.i64Add).set(this.work);
  }

  private advance({ stream, args }: NodeOf<'advance'>): void {
    const { code } = this;
    const cursor = this.cursors.get(stream) ?? 0;
    if (!this.areBuffersStocked) {
      code.get(cursor).int(CHUNK).write(OP.i32Eq);
      code.nest(OP.if, () => {
        this.call(stream.refill, args);
        code.int(0).set(cursor);
      });
    }
    code.get(cursor).increase(cursor, 1);
  }

  private branch({ then, otherwise, merges, args: [test] }: NodeOf<'if'>): void {
    const { code } = this;
    const arm = (block: Block, side: 'then' | 'otherwise'): void => {
      if (block.nodes.length > 0) this.spend(() => code.long(workOf(block)));
      this.block(block);
      code.assign(merges.map((merge) => [merge.result, merge[side]]));
    };
    code.push(test).nest(OP.if, () => {
      arm(then, 'then');
      code.write(OP.else);
      arm(otherwise, 'otherwise');
    });
  }

  /**
   * Writes a loop whose pass ends by branching, back to the label that it is given or out.
   *
   * A call anywhere in a loop makes V8 keep the loop's variables in memory, however seldom it is made. So a loop
   * whose only calls are refills is written twice: without them while every buffer has stock, and once with them.
   */
  private repeat(loop: Node, pass: (top: number) => void): void {
    const { code } = this;
    const streams = soleCallsOf(loop);
    code.nest(OP.loop, (top) => {
      if (streams.length > 0) {
        code.nest(OP.block, (restock) =>
          code.nest(OP.loop, (stocked) => {
            for (const stream of streams)
              code
                .get(this.cursors.get(stream) ?? 0)
                .int(CHUNK)
                .write(OP.i32Eq)
                .branch(OP.brIf, restock);
            this.areBuffersStocked = true;
            pass(stocked);
            this.areBuffersStocked = false;
          }),
        );
      }
      pass(top);
    });
  }

  private forLoop(loop: NodeOf<'for'>): void {
    const { code } = this;
    const { index, body, carries } = loop;
    const [count] = loop.args;
    this.spend(() => code.push(count).write(OP.i64FromI32).long(workOf(body)).write(OP.i64Mul));
    code.int(0).define(index);
    code.assign(carries.map(({ current, initial }) => [current, initial]));
    if (suitsSimd(loop)) emitSimdLoop(code, loop);
    code.push(index, count).write(OP.i32LtS);
    code.nest(OP.if, (exit) =>
      this.repeat(loop, (top) => {
        code.nest(OP.block, (label) => {
          const outer = this.skipLabel;
          this.skipLabel ??= label;
          this.block(body);
          this.skipLabel = outer;
          code.assign(carries.map(({ current, next }) => [current, next]));
        });
        code.increase(code.localOf(index), 1);
        code.push(index, count).write(OP.i32LtS).branch(OP.brIf, top).branch(OP.br, exit);
      }),
    );
    code.assign(carries.map(({ result, current }) => [result, current]));
  }

  /** Each loop has its own deadline, so of two nested loops the one that does not end is blamed. */
  private whileLoop(loop: NodeOf<'while'>): void {
    const { head, test, body, carries, guard } = loop;
    const { code, work } = this;
    const wasCountingWork = this.isCountingWork;
    const deadline = code.newLocal('i64');
    if (guard !== undefined) code.get(work).long(this.linking.loopLimit).write(OP.i64Add).set(deadline);
    this.isCountingWork ||= guard !== undefined;
    code.assign(carries.map(({ current, initial }) => [current, initial]));
    code.nest(OP.block, (exit) =>
      this.repeat(loop, (top) => {
        this.block(head);
        code.push(test).write(OP.i32Eqz).branch(OP.brIf, exit);
        this.block(body);
        code.assign(carries.map(({ current, next }) => [current, next]));
        this.spend(() => code.long(workOf(head) + workOf(body)));
        if (guard === undefined) return void code.branch(OP.br, top);
        code.get(deadline).get(work).write(OP.i64GtS).branch(OP.brIf, top).int(guard);
        for (let i = 0; i < FAILURE_VALUES; i++) code.number(0);
        this.call('fail', []);
      }),
    );
    this.isCountingWork = wasCountingWork;
    code.assign(carries.map(({ result, current }) => [result, current]));
  }
}

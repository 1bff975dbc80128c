import { constantOf, type Node } from '../ir/ir';
import { float64, list, OP, signed, sized, TYPE_CODES, unsigned, type WasmType } from './encoding';

/** The body of one function while it is written: its bytes, its locals and its open blocks. */
export class Code {
  private readonly bytes: number[] = [];
  private readonly types: WasmType[] = [];
  private readonly locals = new Map<Node, number>();
  private depth = 0;

  /** `owners` names, for a value, another whose local it shares. */
  constructor(
    private readonly parameters: Node[],
    private readonly owners: ReadonlyMap<Node, Node>,
  ) {
    for (const parameter of parameters) this.localOf(parameter);
  }

  write(...bytes: number[]): this {
    this.bytes.push(...bytes);
    return this;
  }

  newLocal(type: WasmType): number {
    return this.types.push(type) - 1;
  }

  localOf(value: Node): number {
    const node = this.owners.get(value) ?? value;
    let local = this.locals.get(node);
    if (local === undefined) this.locals.set(node, (local = this.newLocal(node.type as WasmType)));
    return local;
  }

  get(local: number): this {
    return this.write(OP.localGet, ...unsigned(local));
  }

  set(local: number): this {
    return this.write(OP.localSet, ...unsigned(local));
  }

  int(value: number): this {
    return this.write(OP.i32Const, ...signed(value));
  }

  long(value: number): this {
    return this.write(OP.i64Const, ...signed(value));
  }

  number(value: number): this {
    return this.write(OP.f64Const, ...float64(value));
  }

  push(...nodes: Node[]): this {
    for (const node of nodes) {
      if (node.op !== 'constant') this.get(this.localOf(node));
      else if (node.type === 'f64') this.number(node.value);
      else this.int(node.value);
    }
    return this;
  }

  /** Takes the top of the stack as the node's value. */
  define(node: Node): this {
    return this.set(this.localOf(node));
  }

  /** Sets all the targets at once, since one may be the source of another. */
  assign(pairs: [target: Node, source: Node][]): void {
    for (const [, source] of pairs) this.push(source);
    for (const [target] of pairs.toReversed()) this.define(target);
  }

  increase(local: number, by: number): this {
    return this.get(local).int(by).write(OP.i32Add).set(local);
  }

  /** Pushes the varying part of an element's address, and gives the immediates that complete it. */
  element(address: Node, index: Node, log2Size = 3): number[] {
    const fixed = constantOf(address);
    this.push(index).int(log2Size).write(OP.i32Shl);
    if (fixed === undefined) this.push(address).write(OP.i32Add);
    return [log2Size, ...unsigned(fixed ?? 0)];
  }

  /** Writes a `block`, `loop` or `if`. The label that it hands on is for `branch`. */
  nest(opcode: number, inside: (label: number) => void): void {
    this.write(opcode, OP.noResult);
    inside(++this.depth);
    this.depth--;
    this.write(OP.end);
  }

  branch(opcode: number, label: number): this {
    return this.write(opcode, ...unsigned(this.depth - label));
  }

  /** A loop with its test at the bottom, behind the same test. */
  repeatWhile(test: () => void, pass: () => void): void {
    test();
    this.nest(OP.if, () =>
      this.nest(OP.loop, (top) => {
        pass();
        test();
        this.branch(OP.brIf, top);
      }),
    );
  }

  get localCount(): number {
    return this.types.length;
  }

  finish(): number[] {
    const declarations = list(this.types.slice(this.parameters.length).map((type) => [1, TYPE_CODES[type]]));
    return sized(declarations.concat(this.bytes, OP.end));
  }
}

// Within loops whose counts are known, a node that reads only their indices and the data has, for every pass, a value
// that can be worked out when compiling.
import type { Layout } from '../layout';
import type { Node, NodeOf } from './ir';
import { OPERATIONS } from './operations';

export type Index = NodeOf<'variable'>;

/** A value for each pass of some loops, outermost first. */
export interface Table {
  loops: Index[];
  values: Float64Array;
}

const MAX_CELLS = 4e6;

const passesOf = (loops: Index[]): number => loops.reduce((passes, { below = 0 }) => passes * below, 1);

/** An address without the offsets that were added to it. */
export function baseOf(address: Node): Node {
  return address.op === 'pure' && address.name === 'intAdd' ? baseOf(address.args[0]) : address;
}

/** The values for each pass of `loops`, which include the table's own. */
function spread(table: Table, loops: Index[]): Float64Array {
  if (table.loops.length === loops.length) return table.values;
  const values = new Float64Array(passesOf(loops));
  if (table.loops.length === 0) return values.fill(table.values[0]);
  const steps = loops.map((loop) =>
    table.loops.includes(loop) ? passesOf(table.loops.slice(table.loops.indexOf(loop) + 1)) : 0,
  );
  let next = 0;
  const fill = (depth: number, start: number): void => {
    for (let i = 0; i < (loops[depth].below ?? 0); i++) {
      if (depth + 1 < loops.length) fill(depth + 1, start + i * steps[depth]);
      else values[next++] = table.values[start + i * steps[depth]];
    }
  };
  fill(0, 0);
  return values;
}

export class Tables {
  private readonly domains = new Map<Node, Index[] | undefined>();
  private readonly tables = new Map<Node, Table>();

  constructor(private readonly layout: Layout) {}

  /** The loops on which the nodes depend, if they depend on nothing else. No value is computed. */
  loopsOf(nodes: Node[]): Index[] | undefined {
    const loops = new Set<Index>();
    for (const node of nodes) {
      if (!this.domains.has(node)) this.domains.set(node, this.findLoops(node));
      const own = this.domains.get(node);
      if (!own) return undefined;
      for (const loop of own) loops.add(loop);
    }
    const ordered = [...loops].sort((a, b) => a.id - b.id);
    return passesOf(ordered) <= MAX_CELLS ? ordered : undefined;
  }

  /** A function of the nodes, for every pass. Nothing unless they can be tabulated. */
  apply(compute: (...values: number[]) => number | boolean, nodes: Node[]): Table | undefined {
    const loops = this.loopsOf(nodes);
    return loops && this.tabulate(compute, nodes, loops);
  }

  private tabulate(compute: (...values: number[]) => number | boolean, nodes: Node[], loops: Index[]): Table {
    const [a, b = a, c = a, d = a, e = a, f = a] = nodes.map((node) => spread(this.tableOf(node), loops));
    const values = new Float64Array(a.length);
    for (let i = 0; i < values.length; i++) values[i] = +compute(a[i], b[i], c[i], d[i], e[i], f[i]);
    return { loops, values };
  }

  private dataOf({ args: [address] }: Node): ReturnType<Layout['dataAt']> {
    const base = baseOf(address);
    return base.op === 'constant' ? this.layout.dataAt(base.value) : undefined;
  }

  private findLoops(node: Node): Index[] | undefined {
    if (node.op === 'constant') return [];
    if (node.op === 'variable') return node.below ? [node] : undefined;
    return node.op === 'pure' || (node.op === 'load' && this.dataOf(node)) ? this.loopsOf(node.args) : undefined;
  }

  private tableOf(node: Node): Table {
    let table = this.tables.get(node);
    if (!table) this.tables.set(node, (table = this.compute(node)));
    return table;
  }

  private compute(node: Node): Table {
    if (node.op === 'constant') return { loops: [], values: Float64Array.of(node.value) };
    if (node.op === 'variable') return { loops: [node], values: new Float64Array(node.below ?? 0).map((_, i) => i) };
    const loops = this.loopsOf(node.args) ?? [];
    if (node.op === 'pure') return this.tabulate(OPERATIONS[node.name].fold, node.args, loops);
    const { address: start = 0, values = [] } = this.dataOf(node) ?? {};
    // A pass that would read beyond the data is stopped before it does, so any value will do for it.
    return this.tabulate((address, index) => values[(address - start) / 8 + index] ?? NaN, node.args, loops);
  }
}

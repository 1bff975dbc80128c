// For variance reduction: every number is drawn by inversion, from a uniform that the kernels' design arranges.
import { placeSetBy, type Statement } from '../../language/syntax';
import type { Builder } from '../ir/builder';
import type { Block, Node } from '../ir/ir';
import type { Layout } from '../layout';

/** A place that may draw more often than this takes its dimensions from the common pool. */
const MOST_FIXED = 1e6;

export interface InputMap {
  /** How many dimensions belong to places that draw a known number of times. */
  fixed: number;
  /** The variables that are drawn, in order. */
  names: string[];
  /** For each of the program's generators, which serve what has no quantile: its place among `names`. */
  owners: number[];
}

export class DesignedInputs {
  private readonly map: InputMap = { fixed: 0, names: [], owners: [] };
  private current = '';
  private places = 0;

  /** `draw` is the body of the loop over draws. */
  constructor(
    private readonly b: Builder,
    private readonly layout: Layout,
    private readonly draw: Block,
  ) {}

  enter(statement: Statement): void {
    this.finish();
    this.current = placeSetBy(statement)?.name ?? `line ${statement.span.start.line}`;
  }

  uniform(): Node {
    const { b, layout, map } = this;
    const passes = this.passes();
    const first = passes <= MOST_FIXED ? (map.fixed += passes) - passes : -1;
    const args = [first, this.input()].map((value) => b.number(value));
    const generator = layout.place(Float64Array.of(this.places++, 0));
    return b.append({ op: 'sample', name: 'nextInput', generator }, 'f64', args);
  }

  finish(): InputMap {
    const { map, layout } = this;
    while (map.owners.length < layout.tables.generators.length) map.owners.push(this.input());
    return map;
  }

  private input(): number {
    const { names } = this.map;
    return names.includes(this.current) ? names.indexOf(this.current) : names.push(this.current) - 1;
  }

  /** The most times that the present block runs in one draw. */
  private passes(): number {
    let passes = 1;
    for (let block: Block | undefined = this.b.block; block && block !== this.draw; block = block.parent)
      if (block.isLoop) passes *= (block.index?.op === 'variable' ? block.index.below : undefined) ?? Infinity;
    return passes;
  }
}

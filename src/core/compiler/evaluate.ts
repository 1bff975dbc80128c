// Runs a block once, and hands back some of its variables whole.
import type { Given } from '../language/types';
import { assemble } from './assemble';
import type { DrawsRequest } from './compile-draws';
import { stored } from './lower/arrays';
import { siteOf } from './lower/frame';
import { recipe, vectorExtent } from './lower/operand';
import { createFrame, createUnit } from './lower/unit';
import { read } from './lower/variables';
import { Machine } from './machine';
import type { Mark } from './program';

export interface Evaluation {
  values: Map<string, Given>;
  marks: Mark[];
}

/** Far from the number of any task. */
const OWN_TASK = 2 ** 52;

/** Compiles now, and runs when asked. The block must hold no `condition`, and nothing in it varies. */
export function compileEvaluation({
  checked,
  givens,
  recorded,
  loopLimit,
}: DrawsRequest): (seed: number) => Evaluation {
  const unit = createUnit();
  const { b, layout } = unit;
  const unvarying = new Map([...givens].map(([name, given]) => [name, { ...given, varies: undefined }]));
  const frame = createFrame(
    unit,
    checked,
    unvarying,
    recorded.map(({ name }) => name),
  );
  unit.execute(checked.statements, frame);
  const results = recorded.map(({ name, span }) => {
    const site = siteOf(frame, span);
    const operand = read(site, frame, name);
    const array = stored(
      site,
      operand.rank === 0 ? recipe(vectorExtent(b, b.int(1)), operand.element, () => operand.value) : operand,
    );
    const cells = [array.address, array.rows, array.columns].map((part) => {
      const cell = layout.cell();
      b.storeCell(cell, part);
      return cell;
    });
    return { name, rank: operand.rank, element: operand.element, cells };
  });
  const program = assemble({ parameters: [], body: b.block }, b, layout, loopLimit);

  return (seed) => {
    const machine = new Machine(program);
    machine.seed(seed, OWN_TASK);
    machine.run();
    const values = results.map(({ name, rank, element, cells }): [string, Given] => {
      const [address, rows, columns] = cells.map((cell) => machine.readInt(cell));
      return [name, { rank, element, rows, columns, values: machine.doubles(address, rows * columns).slice() }];
    });
    return { values: new Map(values), marks: machine.marks().map((i) => program.marks[i]) };
  };
}

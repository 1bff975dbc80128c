// Runs work on the data alone while compiling. Its results are then constants, and so are the lengths that follow
// from them, which lets the builder drop checks and tabulate.
import { assemble } from '../assemble';
import { expose, readExposed } from '../expose';
import { constantOf, inputsOf, walkBlock, type Block, type Node } from '../ir/ir';
import { placeGiven } from '../lower/arrays';
import type { Site, Unit } from '../lower/frame';
import { numberOf, scalar, type Operand, type Scalar } from '../lower/operand';
import { Machine } from '../machine';

function isWithin(node: Node, block: Block): boolean {
  let holder = node.block;
  while (holder && holder !== block) holder = holder.parent;
  return holder === block;
}

/** It says whether a variable has been set, and is no number. */
const isFlag = (result: Operand): result is Scalar => result.rank === 0 && result.value.type === 'bool';

/** What it gives throws if the work fails, although the model might never have reached it. */
export function precomputer(site: Site, loopLimit: number): Unit['precompute'] {
  const { b, unit } = site;
  return (block, results) => {
    const parts = results.flatMap((result) =>
      result.rank === 0 ? result.value : [result.address, result.rows, result.columns],
    );
    walkBlock(block, (node) => parts.push(...inputsOf(node)));
    if (!parts.every((part) => part.op === 'constant' || isWithin(part, block))) return undefined;

    block.parent = undefined;
    const exposed = b.within(block, () =>
      results.map((result) => expose(site, isFlag(result) ? scalar(b.op('fromBool', result.value)) : result)),
    );
    const program = assemble({ run: { main: { parameters: [], body: block }, builder: b } }, unit.layout, loopLimit);
    const read = new Set(
      parts.map((part) => (part.type === 'i32' ? unit.layout.dataAt(constantOf(part) ?? 0) : undefined)),
    );
    const machine = new Machine({ ...program, data: program.data.filter((placed) => read.has(placed)) });
    machine.run();
    return exposed.map((value, i) => {
      const known = placeGiven(unit, readExposed(machine, value));
      return isFlag(results[i]) ? scalar(b.isTrue(numberOf(known))) : known;
    });
  };
}

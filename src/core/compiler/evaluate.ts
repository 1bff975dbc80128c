// Runs a block once, and hands back some of its variables whole.
import type { Given } from '../language/types';
import { assemble } from './assemble';
import type { DrawsRequest } from './compile-draws';
import { expose, readExposed } from './expose';
import { MAX_LENGTH } from './lower/arrays';
import { siteOf } from './lower/frame';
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
  maxLength = MAX_LENGTH,
}: DrawsRequest & { maxLength?: number }): (seed: number, repeat?: number) => Evaluation {
  const unit = { ...createUnit(), maxLength };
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
    return { name, exposed: expose(site, read(site, frame, name)) };
  });
  const program = assemble({ run: { main: { parameters: [], body: b.block }, builder: b } }, layout, loopLimit);

  return (seed, repeat = 0) => {
    const machine = new Machine(program);
    machine.seed(seed, OWN_TASK + repeat);
    machine.run();
    const values = new Map(results.map(({ name, exposed }) => [name, readExposed(machine, exposed)]));
    return { values, marks: machine.marks().map((i) => program.marks[i]) };
  };
}

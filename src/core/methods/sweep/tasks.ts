// The tasks of each cell follow those of the one before. Each keeps its own numbers, so all cells draw alike.
import { isStream, type Stream, type TaskMaker } from '../method';

export interface SweepPlan {
  cells: { plan: unknown; firstTask: number }[];
}

export interface SweepPart {
  cell: number;
  part: unknown;
  /** Its task has more to yield. */
  isInterim?: boolean;
}

export const isSweepPlan = (plan: unknown): plan is SweepPlan =>
  typeof plan === 'object' && plan !== null && 'cells' in plan;

function* relay(cell: number, stream: Stream): Stream<SweepPart> {
  for (;;) {
    const { value: part, done } = stream.next();
    if (done) return { cell, part };
    yield { cell, part, isInterim: true };
  }
}

export function loadSweep(maker: TaskMaker, { cells }: SweepPlan): (task: number) => SweepPart | Stream<SweepPart> {
  let loaded: { cell: number; run(task: number): unknown } | undefined;
  return (task) => {
    const cell = cells.findLastIndex(({ firstTask }) => firstTask <= task);
    if (loaded?.cell !== cell) loaded = { cell, run: maker.load(cells[cell].plan) };
    const part = loaded.run(task - cells[cell].firstTask);
    return isStream(part) ? relay(cell, part) : { cell, part };
  };
}

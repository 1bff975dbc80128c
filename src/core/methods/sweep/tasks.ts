// The tasks of each cell follow those of the one before. Each keeps its own numbers, so all cells draw alike.
import type { Stream, TaskMaker } from '../method';
import { withTag, type Tagged } from '../tagging';

export interface SweepPlan {
  cells: { plan: unknown; firstTask: number }[];
}

export type SweepPart = Tagged<{ cell: number }>;

export const isSweepPlan = (plan: unknown): plan is SweepPlan =>
  typeof plan === 'object' && plan !== null && 'cells' in plan;

export function loadSweep(maker: TaskMaker, { cells }: SweepPlan): (task: number) => SweepPart | Stream<SweepPart> {
  let loaded: { cell: number; run(task: number): unknown } | undefined;
  return (task) => {
    const cell = cells.findLastIndex(({ firstTask }) => firstTask <= task);
    if (loaded?.cell !== cell) loaded = { cell, run: maker.load(cells[cell].plan) };
    return withTag({ cell }, loaded.run(task - cells[cell].firstTask));
  };
}

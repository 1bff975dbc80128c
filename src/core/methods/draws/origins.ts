// Finds the line on which an output first went NaN or infinite, which is often not the line that sets it. The task
// that failed is run again with tracing compiled in; its draws are the same, since each place has its own generator.
import { compileDraws, type DrawsProgram, type DrawsRequest } from '../../compiler/compile-draws';
import type { DrawsPart } from './recording';

/** Gives the line to blame for a recorded variable, by its position, in a task. */
export type OriginFinder = (variable: number, task: number) => number | undefined;

/** `load` readies the method's tasks for another program. */
export function createOriginFinder(
  request: DrawsRequest,
  load: (program: DrawsProgram) => (task: number) => DrawsPart,
): OriginFinder {
  const found = new Map<number, number[]>();
  let run: ReturnType<typeof load> | undefined;
  return (variable, task) => {
    run ??= load(compileDraws({ ...request, recordsBlame: true, loopLimit: 8 * request.loopLimit }));
    const lines = found.get(task) ?? run(task).recordings.map(({ moments }) => moments[0].max);
    found.set(task, lines);
    return lines[variable] || undefined;
  };
}

import { Refusal } from '../../result/problem';
import type { SweptRun } from '../../result/result';
import { describeConstants } from '../../result/sweep';

/** Says which of a sweep's runs was refused. The error keeps its class. */
export function blameCell(constants: SweptRun['constants'], error: unknown): never {
  for (const problem of error instanceof Refusal ? error.problems : [])
    problem.message = `With ${describeConstants(constants)}: ${problem.message}`;
  throw error;
}

export function inCell<T>(constants: SweptRun['constants'], work: () => T): T {
  try {
    return work();
  } catch (error) {
    return blameCell(constants, error);
  }
}

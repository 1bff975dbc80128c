import type { DrawsProgram } from '../../compiler/compile-draws';
import type { DrawsPart } from '../draws/recording';
import { DrawRunner } from '../draws/runner';
import type { TaskMaker } from '../method';
import { batchOf } from '../schedule';

export interface SimulatePlan {
  program: DrawsProgram;
  seed: number;
  draws: number;
}

export const simulateTasks: TaskMaker<SimulatePlan, DrawsPart> = {
  load(plan) {
    const runner = new DrawRunner(plan.program);
    return (task) => runner.run(batchOf(plan, task));
  },
};

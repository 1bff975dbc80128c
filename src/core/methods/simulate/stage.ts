// One batch of draws of one program. A run is its main stage, and then those of `compare` and `sensitivity`.
import type { DrawsProgram } from '../../compiler/compile-draws';
import type { DrawsPart } from '../draws/recording';
import { Schedule } from '../schedule';
import type { Design } from './designs/design';

export interface Stage {
  program: DrawsProgram;
  draws: number;
  /** Absent for independent draws with no controls. */
  design?: Design;
  /** How many of the recorded variables are outputs. Hidden ones follow, and last the controls. */
  outputs: number;
  firstControl: number;
  /** It draws a form of its own, as hit-or-miss does, and records the plain one after the outputs. */
  isOwnForm?: boolean;
  /** How many draws are wanted for quantiles and plots, if not as many as there is room for. */
  retains?: number;
}

export interface SimulatePlan {
  seed: number;
  stages: Stage[];
}

export interface StagePart extends DrawsPart {
  /** By recorded variable, where the stage has a design. */
  sums?: Float64Array[];
}

export const scheduleOf = ({ design }: Stage): Schedule => new Schedule(design?.cycle);

/** The number of each stage's first task, and then how many there are in all. */
export function firstTasks(stages: Stage[]): number[] {
  const firsts = [0];
  for (const stage of stages) firsts.push(firsts[firsts.length - 1] + scheduleOf(stage).count(stage.draws));
  return firsts;
}

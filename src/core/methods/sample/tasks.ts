import type { TaskMaker } from '../method';
import { batchOf, taskSize } from '../schedule';
import { COMPARED_DRAWS, type SamplePart, type SamplePlan } from './plan';
import { deriving, recordingX } from './recorders';
import { loadSampler } from './samplers';

export const sampleTasks: TaskMaker<SamplePlan, SamplePart> = {
  load(plan) {
    const sampler = loadSampler(plan.scheme);
    const record = (plan.isOnlyX ? recordingX : deriving)(plan.program);
    return (task) => {
      const batch = batchOf(plan, task);
      const { x, ...tally } = sampler(plan.seed, task, batch.draws, taskSize(task, Infinity));
      return { ...record(x, batch), ...tally, compared: x.slice(0, Math.max(COMPARED_DRAWS - batch.before, 0)) };
    };
  },
};

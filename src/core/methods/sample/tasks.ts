import { DrawRunner } from '../draws/runner';
import type { TaskMaker } from '../method';
import { batchOf, taskSize } from '../schedule';
import { COMPARED_DRAWS, type SamplePart, type SamplePlan } from './plan';
import { loadSampler } from './samplers';

export const sampleTasks: TaskMaker<SamplePlan, SamplePart> = {
  load(plan) {
    const sampler = loadSampler(plan.scheme);
    const runner = new DrawRunner(plan.program);
    const { machine } = runner;
    const inlet = plan.program.rewritten ?? 0;
    const feed = { x: new Float64Array() as Float64Array, next: 0 };
    const supply = (): void => machine.writeDouble(inlet, feed.x[feed.next++]);
    return (task) => {
      const batch = batchOf(plan, task);
      const { x, ...tally } = sampler(plan.seed, task, batch.draws, taskSize(task, Infinity));
      Object.assign(feed, { x, next: 0 });
      const compared = x.slice(0, Math.max(COMPARED_DRAWS - batch.before, 0));
      return { ...runner.run({ ...batch, supply }), ...tally, compared };
    };
  },
};

import type { Method, TaskMaker } from './method';
import type { Piloting } from './piloting';
import { isSweepPlan, loadSweep } from './sweep/tasks';
import { isSharePlan, loadShare } from './tagging';

export interface MethodParts {
  method(): Promise<Method>;
  tasks(): Promise<TaskMaker>;
  /** Absent where a run cannot be cut short. */
  pilot?(): Promise<Piloting>;
}

/** Every method. Each half loads when it is needed, so a task thread starts without the parser and the compiler. */
export const METHODS: ReadonlyMap<string, MethodParts> = new Map<string, MethodParts>([
  [
    'simulate',
    {
      method: async () => (await import('./simulate/method')).simulate,
      tasks: async () => (await import('./simulate/tasks')).simulateTasks,
      pilot: async () => (await import('./simulate/pilot')).simulatePilot,
    },
  ],
  [
    'integrate',
    {
      method: async () => (await import('./integrate/method')).integrate,
      tasks: async () => (await import('./simulate/tasks')).simulateTasks,
      pilot: async () => (await import('./integrate/pilot')).integratePilot,
    },
  ],
  [
    'sample',
    {
      method: async () => (await import('./sample/method')).sample,
      tasks: async () => (await import('./sample/tasks')).sampleTasks,
      pilot: async () => (await import('./sample/pilot')).samplePilot,
    },
  ],
  [
    'importance',
    {
      method: async () => (await import('./importance/method')).importance,
      tasks: async () => (await import('./importance/tasks')).importanceTasks,
      pilot: async () => (await import('./importance/pilot')).importancePilot,
    },
  ],
  [
    'bootstrap',
    {
      method: async () => (await import('./bootstrap/method')).bootstrap,
      tasks: async () => (await import('./bootstrap/tasks')).bootstrapTasks,
      pilot: async () => (await import('./bootstrap/pilot')).bootstrapPilot,
    },
  ],
  [
    'test',
    {
      method: async () => (await import('./test/method')).test,
      tasks: async () => (await import('./test/tasks')).testTasks,
      pilot: async () => (await import('./test/pilot')).testPilot,
    },
  ],
  [
    'describe',
    {
      method: async () => (await import('./describe/method')).describe,
      tasks: async () => (await import('./describe/tasks')).describeTasks,
    },
  ],
  [
    'mcmc',
    {
      method: async () => (await import('./mcmc/method')).mcmc,
      tasks: async () => (await import('./mcmc/tasks')).mcmcTasks,
      pilot: async () => (await import('./mcmc/pilot')).mcmcPilot,
    },
  ],
  [
    'diagnose',
    {
      method: async () => (await import('./diagnose/method')).diagnose,
      tasks: async () => (await import('./diagnose/tasks')).diagnoseTasks,
    },
  ],
  [
    'markov',
    {
      method: async () => (await import('./markov/method')).markov,
      tasks: async () => (await import('./markov/tasks')).markovTasks,
      pilot: async () => (await import('./markov/pilot')).markovPilot,
    },
  ],
  [
    'optimize',
    {
      method: async () => (await import('./optimize/method')).optimize,
      tasks: async () => (await import('./optimize/tasks')).optimizeTasks,
      pilot: async () => (await import('./optimize/pilot')).optimizePilot,
    },
  ],
  [
    'fit',
    {
      method: async () => (await import('./fit/method')).fit,
      tasks: async () => (await import('./fit/tasks')).fitTasks,
    },
  ],
  [
    'generator',
    {
      method: async () => (await import('./generator/method')).generator,
      tasks: async () => (await import('./generator/tasks')).generatorTasks,
      pilot: async () => (await import('./generator/pilot')).generatorPilot,
    },
  ],
]);

export const DEFAULT_METHOD = 'simulate';

/** Readies a method's tasks for a job's plan. */
export async function loadTasks(method: string, plan: unknown): Promise<(task: number) => unknown> {
  if (isSharePlan(plan)) return loadShare(await loadTasks(method, plan.whole), plan);
  const maker = await METHODS.get(method)?.tasks();
  if (!maker) throw new Error(`There is no method ${method}`);
  return isSweepPlan(plan) ? loadSweep(maker, plan) : maker.load(plan);
}

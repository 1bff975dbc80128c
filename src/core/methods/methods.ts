import type { Method, TaskMaker } from './method';
import type { Piloting } from './piloting';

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
]);

export const DEFAULT_METHOD = 'simulate';

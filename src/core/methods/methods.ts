import type { Method, TaskMaker } from './method';

export interface MethodParts {
  method(): Promise<Method>;
  tasks(): Promise<TaskMaker>;
}

/** Every method. Each half loads when it is needed, so a task thread starts without the parser and the compiler. */
export const METHODS: ReadonlyMap<string, MethodParts> = new Map<string, MethodParts>([
  [
    'simulate',
    {
      method: async () => (await import('./simulate/method')).simulate,
      tasks: async () => (await import('./simulate/tasks')).simulateTasks,
    },
  ],
  [
    'bootstrap',
    {
      method: async () => (await import('./bootstrap/method')).bootstrap,
      tasks: async () => (await import('./bootstrap/tasks')).bootstrapTasks,
    },
  ],
  [
    'test',
    {
      method: async () => (await import('./test/method')).test,
      tasks: async () => (await import('./test/tasks')).testTasks,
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

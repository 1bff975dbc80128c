import type { Method, TaskMaker } from './method';

export interface MethodParts {
  method(): Promise<Method>;
  tasks(): Promise<TaskMaker>;
}

/** Every method. Each half loads when it is needed, so a task thread starts without the parser and the compiler. */
export const METHODS: ReadonlyMap<string, MethodParts> = new Map([
  [
    'simulate',
    {
      method: async () => (await import('./simulate/method')).simulate,
      tasks: async () => (await import('./simulate/tasks')).simulateTasks,
    },
  ],
]);

export const DEFAULT_METHOD = 'simulate';

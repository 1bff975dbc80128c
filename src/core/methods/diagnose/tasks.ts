import type { TaskMaker } from '../method';

/** The draws are made already, so there are no tasks. */
export const diagnoseTasks: TaskMaker = { load: () => () => undefined };

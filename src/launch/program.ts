// The one program behind the command line and every thread. Each loads only its own part.
import type { Role } from '../runtime/start-thread';

export const PARTS: Record<Role | 'cli', () => Promise<unknown>> = {
  cli: () => import('../cli/main'),
  engine: () => import('../runtime/engine-thread'),
  task: () => import('../runtime/task-thread'),
  pilot: () => import('../runtime/pilot-thread'),
  assist: () => import('../runtime/assist-thread'),
  files: () => import('../runtime/files-thread'),
  history: () => import('../runtime/history-thread'),
};

export const loadApi = () => import('../api/api');

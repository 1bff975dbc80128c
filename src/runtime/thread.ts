// The one bundle behind every thread, since each would otherwise carry a copy of the core. It loads only its role.
import type { Role } from './start-thread';

const ROLES: Record<Role, () => Promise<unknown>> = {
  engine: () => import('./engine-thread'),
  task: () => import('./task-thread'),
  pilot: () => import('./pilot-thread'),
  assist: () => import('./assist-thread'),
  history: () => import('./history-thread'),
};

void ROLES[process.argv.at(-1) as Role]();

import { parentPort } from 'node:worker_threads';
import { problemsOf } from './problems';
import type { TaskNews } from './task-protocol';
import { serveTasks } from './task-server';

const send = (news: TaskNews): void => parentPort?.postMessage(news);

parentPort?.on(
  'message',
  serveTasks(send, (task, error) => send({ task, problems: problemsOf(error) })),
);

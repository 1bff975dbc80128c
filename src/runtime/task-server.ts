// Runs the tasks that it is sent, one after another. Those that stream take turns.
import { setImmediate } from 'node:timers/promises';
import { isStream } from '../core/methods/method';
import { loadTasks } from '../core/methods/methods';
import type { TaskNews, ToTaskThread } from './task-protocol';

export function serveTasks(
  send: (news: TaskNews) => void,
  fail: (task: number, error: unknown) => void,
): (message: ToTaskThread) => void {
  let loaded: Promise<(task: number) => unknown> | undefined;

  async function perform(task: number): Promise<void> {
    const own = loaded;
    try {
      const outcome = (await own)?.(task);
      if (!isStream(outcome)) return send({ task, part: outcome });
      for (let isInterim = true; isInterim && loaded === own; await setImmediate()) {
        const { value: part, done } = outcome.next();
        isInterim = !done;
        send({ task, part, isInterim });
      }
    } catch (error) {
      fail(task, error);
    }
  }

  return (message) => {
    if (message.type === 'task') return void perform(message.task);
    loaded = message.type === 'load' ? loadTasks(message.method, message.plan) : undefined;
    // A failure to load is reported by each task that awaits it.
    const announce = (): void => send({ isReady: true });
    loaded?.then(announce, announce);
  };
}

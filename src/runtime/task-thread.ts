// A thread that runs tasks, one after another. Those that stream take turns.
import { setImmediate } from 'node:timers/promises';
import { parentPort } from 'node:worker_threads';
import { isStream } from '../core/methods/method';
import { loadTasks } from '../core/methods/methods';
import { problemsOf } from './problems';
import type { TaskOutcome, ToTaskThread } from './task-protocol';

type Runner = (task: number) => unknown;

let loaded: Promise<Runner> | undefined;

const send = (outcome: TaskOutcome): void => parentPort?.postMessage(outcome);

async function perform(task: number): Promise<void> {
  try {
    const outcome = (await loaded)?.(task);
    if (!isStream(outcome)) return send({ task, part: outcome });
    for (let isInterim = true; isInterim; await setImmediate()) {
      const { value: part, done } = outcome.next();
      isInterim = !done;
      send({ task, part, isInterim });
    }
  } catch (error) {
    send({ task, problems: problemsOf(error) });
  }
}

parentPort?.on('message', (message: ToTaskThread) => {
  if (message.type === 'task') return void perform(message.task);
  loaded = message.type === 'load' ? loadTasks(message.method, message.plan) : undefined;
  // A failure to load is reported by each task that awaits it.
  loaded?.catch(() => undefined);
});

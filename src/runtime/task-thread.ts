// A thread that runs tasks, one after another.
import { parentPort } from 'node:worker_threads';
import { METHODS } from '../core/methods/methods';
import { problemsOf } from './problems';
import type { TaskOutcome, ToTaskThread } from './task-protocol';

type Runner = (task: number) => unknown;

let loaded: Promise<Runner> | undefined;

async function load(method: string, plan: unknown): Promise<Runner> {
  const maker = await METHODS.get(method)?.tasks();
  if (!maker) throw new Error(`There is no method ${method}`);
  return maker.load(plan);
}

async function perform(task: number): Promise<TaskOutcome> {
  try {
    return { task, part: (await loaded)?.(task) };
  } catch (error) {
    return { task, problems: problemsOf(error) };
  }
}

parentPort?.on('message', (message: ToTaskThread) => {
  if (message.type === 'task') return void perform(message.task).then((outcome) => parentPort?.postMessage(outcome));
  loaded = message.type === 'load' ? load(message.method, message.plan) : undefined;
  // A failure to load is reported by each task that awaits it.
  loaded?.catch(() => undefined);
});

// Those who run tasks: a task thread, or the coordinator's own thread.
import { Refusal } from '../core/result/problem';
import type { Pool } from './pool';
import type { TaskNews, ToTaskThread } from './task-protocol';
import { serveTasks } from './task-server';

export interface Hand {
  post(message: ToTaskThread): void;
  dismiss(isBusy: boolean): void;
}

export function threadHand(pool: Pool, onNews: (news: TaskNews) => void, onFailure: (error: Error) => void): Hand {
  const thread = pool.take();
  let isDead = false;
  const onDeath = (cause: unknown): void => {
    isDead = true;
    onFailure(
      cause instanceof Error
        ? cause
        : new Refusal([{ message: 'A thread of this run was stopped from outside. Run it again.' }]),
    );
  };
  thread.on('message', onNews).on('error', onDeath).on('exit', onDeath);
  return {
    post: (message) => thread.postMessage(message),
    dismiss(isBusy) {
      thread.off('message', onNews).off('error', onDeath).off('exit', onDeath);
      pool.giveBack(thread, isBusy || isDead);
    },
  };
}

/** Before each task, this thread attends to other threads, timers and signals. */
export function ownHand(onNews: (news: TaskNews) => void): Hand {
  let isDismissed = false;
  const tell = (news: TaskNews): void => void (isDismissed || onNews(news));
  const serve = serveTasks(tell, (task, error) => tell({ task, error }));
  return {
    post: (message) => void setImmediate(() => isDismissed || serve(message)),
    dismiss() {
      isDismissed = true;
      serve({ type: 'unload' });
    },
  };
}

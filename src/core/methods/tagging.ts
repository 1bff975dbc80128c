// Parts that say where they are from, for those who gather the tasks of several jobs, or only some tasks of one.
import { isStream, type Stream } from './method';

/** `isInterim` says that its task has more to yield. */
export type Tagged<Tag> = Tag & { part: unknown; isInterim?: boolean };

function* relay<Tag>(tag: Tag, stream: Stream): Stream<Tagged<Tag>> {
  for (;;) {
    const { value: part, done } = stream.next();
    if (done) return { ...tag, part };
    yield { ...tag, part, isInterim: true };
  }
}

export const withTag = <Tag>(tag: Tag, outcome: unknown): Tagged<Tag> | Stream<Tagged<Tag>> =>
  isStream(outcome) ? relay(tag, outcome) : { ...tag, part: outcome };

/** Its task i is the whole plan's task `first + i · step`, and its parts are tagged with that number. */
export interface SharePlan {
  whole: unknown;
  first: number;
  step: number;
}

export const isSharePlan = (plan: unknown): plan is SharePlan =>
  typeof plan === 'object' && plan !== null && 'whole' in plan;

export const loadShare =
  (run: (task: number) => unknown, { first, step }: SharePlan) =>
  (index: number): unknown =>
    withTag({ task: first + index * step }, run(first + index * step));

// The one shape of every method. It cuts its work into numbered tasks; a task is a pure function of the plan and its
// number; parts merge in task order. Threads, progress and cancelling are built on that, outside the methods.
import type { CommonSettings } from '../config/common';
import type { Fields, SettingsOf } from '../config/fields';
import type { Inputs } from '../config/inputs';
import type { FileFinder } from '../data/draws/draws';
import type { DrawsTable } from '../result/draws-table';
import type { Gallery } from '../result/plot';
import type { Result } from '../result/result';
import type { Progress } from '../result/run';

export interface Summary extends Pick<Result, 'outputs' | 'details' | 'findings' | 'runs'> {
  gallery?: Gallery;
  /** The result's `draws`, where `progress` counts something else. */
  draws?: number;
  /** What `draws` will be in the end, likewise. */
  plannedDraws?: number;
}

/** One run, as its coordinator sees it. */
export interface Job<Plan = unknown, Part = unknown> {
  /** All that a task needs. Like a part, it is plain data that can cross to another thread. */
  plan: Plan;
  taskCount: number;
  /** Does what is too much for a check. It comes before all else. */
  load?(isCancelled: () => boolean, withPlots: boolean): Promise<void>;
  /** Its tasks are few and long, and yield parts as they go. They run side by side, so that all are seen to advance. */
  isStreamed?: boolean;
  /** Takes each task's part, in order. What tasks yield comes at once, in order only within each task. */
  merge(part: Part): void;
  /** After a merge: the task whose part is wanted next, where that is not the following one. `taskCount` ends the run. */
  skipTo?(): number | undefined;
  /** It may skip tasks, so none can be run without the parts before it. */
  isAdaptive?: boolean;
  /** How many of its first tasks a run with more draws would repeat, and all that those tasks depend on. */
  prefix?(): { tasks: number; plan: unknown } | undefined;
  progress(): Progress;
  /** What the parts merged so far amount to. Nothing if that is still too little to report. */
  summarise(withPlots: boolean): Summary | undefined;
  /** The draws so far, where the method keeps them. */
  tabulate?(): DrawsTable;
}

/** As much of a job as it takes to run its tasks. */
export type Workload = Pick<Job, 'plan' | 'taskCount' | 'isStreamed' | 'merge' | 'skipTo'>;

/** The way to files other than the data. */
export interface Files {
  find: FileFinder;
  areGrowing?: boolean;
}

export interface Method<Own extends Fields = Fields> {
  /** Its own keys, and any common ones to which it gives another default. */
  fields: Own;
  /** Common keys that mean nothing to it, and that it therefore refuses. */
  lacks?: (keyof CommonSettings)[];
  /** Its outputs are not names of a model, so the `outputs` key only chooses among them. */
  hasOwnOutputs?: boolean;
  /** Why its work cannot be shared among machines, if it cannot. */
  unsplittable?: string;
  /** Checks and compiles, and runs none of the user's code. What it gives starts the job, and may. */
  prepare(settings: CommonSettings & SettingsOf<Own>, inputs: Inputs, files: Files): (() => Job) | Promise<() => Job>;
}

/** The half of a method that runs on the task threads. */
export interface TaskMaker<Plan = unknown, Outcome = unknown> {
  load(plan: Plan): (task: number) => Outcome;
}

/** What the task of a streamed job gives. Where it pauses may depend on the clock; what it all adds up to may not. */
export type Stream<Part = unknown> = Generator<Part, Part>;

export const isStream = (outcome: unknown): outcome is Stream =>
  Object.prototype.toString.call(outcome) === '[object Generator]';

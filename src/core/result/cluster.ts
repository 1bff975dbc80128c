// A run on a cluster, as the terminal and the editor both tell of it.
import { formatCount, formatRanges, pluralise, rangesOf } from './format';

export const MOST_SHARDS = 100_000;

/** The counts are of shards. */
export interface ClusterStatus {
  title: string;
  folder: string;
  shards: number;
  done: number;
  running: number;
  waiting: number;
  /** Those that have no part, and that nothing in the queue will make. */
  missing: number[];
  jobs: string[];
  /** Why Slurm keeps some waiting. */
  reason?: string;
  /** Why Slurm could not be asked. Only `done` is known then. */
  silence?: string;
  /** The end of the log of the first that is missing. */
  log?: { file: string; lines: string[] };
}

export interface Submission {
  folder: string;
  /** How many shards the run has, how many were asked for, and how many were sent, in how many tasks of the array. */
  of: number;
  wanted?: number;
  shards: number;
  tasks: number;
  script?: string;
  job?: string;
}

export const isUnderWay = ({ running, waiting, silence }: ClusterStatus): boolean =>
  running + waiting > 0 || silence !== undefined;

/** As in "3 of 8 shards done, 2 running, 3 waiting (Resources)". */
export function countsOf({ shards, done, running, waiting, missing, reason }: ClusterStatus): string {
  return [
    `${formatCount(done)} of ${pluralise(shards, 'shard')} done`,
    running > 0 && `${formatCount(running)} running`,
    waiting > 0 && `${formatCount(waiting)} waiting${reason ? ` (${reason})` : ''}`,
    missing.length > 0 && `${formatCount(missing.length)} missing`,
  ]
    .filter(Boolean)
    .join(', ');
}

export function describeStatus(status: ClusterStatus): string {
  const { missing, silence } = status;
  const which = `${missing.length > 1 ? 'Shards' : 'Shard'} ${formatRanges(rangesOf(missing))}`;
  return [
    `${countsOf(status)}.`,
    missing.length > 0 &&
      `${which} left no sound part. Unless the log blames the model, submit the run again, and only what is missing will run.`,
    silence && `Nothing is known of the rest, as ${silence}`,
  ]
    .filter(Boolean)
    .join(' ');
}

export function describeSubmission({ of, wanted = of, shards, tasks, job }: Submission): string {
  const sent = shards < of ? `the ${formatCount(shards)} missing of ${pluralise(of, 'shard')}` : pluralise(of, 'shard');
  return [
    shards > 0
      ? job && `Submitted ${sent} as job ${job}.`
      : 'Nothing was submitted: every shard is done or in the queue.',
    wanted > of && `The run has only ${pluralise(of, 'independent task')}, so it has that many shards.`,
    tasks < shards &&
      `To keep within the limit on arrays, each of ${pluralise(tasks, 'task')} runs up to ${Math.ceil(shards / tasks)} shards in turn. Allow time for that.`,
  ]
    .filter(Boolean)
    .join(' ');
}

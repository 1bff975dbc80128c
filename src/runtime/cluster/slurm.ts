// All that is asked of Slurm. Its programs get their arguments as a list, never through a shell.
import { execFile } from 'node:child_process';
import { refuse } from '../../core/result/problem';

const PATIENCE_MS = 120_000;
/** These variables would filter squeue's list, or make scancel ask. Those of sbatch are the user's defaults, and stay. */
const MEDDLING = /^(SQUEUE|SCANCEL)_/;

function ask(program: string, args: string[], cwd?: string): Promise<string> {
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !MEDDLING.test(name)));
  return new Promise<string>((resolve, reject) => {
    const options = { cwd, env, timeout: PATIENCE_MS, maxBuffer: 2 ** 28 };
    execFile(program, args, options, (error, stdout, stderr) => (error ? reject({ error, stderr }) : resolve(stdout)));
  }).catch(({ error, stderr }: { error: NodeJS.ErrnoException; stderr: string }) =>
    refuse(
      error.code === 'ENOENT'
        ? `${program} is not on the PATH. Do this on a login node of the cluster.`
        : `${program} failed: ${stderr.trim().replaceAll(`${program}: error: `, '').replace(/\s*\n/g, '; ') || error.message}`,
    ),
  );
}

/** How many tasks an array that starts at 1 may have. Indices must stay below MaxArraySize. */
export async function arrayLimit(): Promise<number> {
  const settings = await ask('scontrol', ['show', 'config']).catch(() => '');
  const size = Number(/^MaxArraySize\s*=\s*(\d+)/m.exec(settings)?.[1] ?? 1001);
  if (size < 2)
    refuse('This cluster allows no job arrays. Run each shard as a job of its own, with aleator run --shard.');
  return Math.min(size - 1, Number(/\bmax_array_tasks=(\d+)/.exec(settings)?.[1] ?? Infinity));
}

/** Gives the job's id. With several clusters, sbatch follows that with a semicolon and the cluster's name. */
export async function submitScript(script: string, folder: string, extra: string[]): Promise<string> {
  const answer = await ask('sbatch', ['--parsable', ...extra, script], folder);
  return /^(\d+)(;.*)?$/m.exec(answer)?.[1] ?? refuse(`sbatch gave no job id. It said: ${answer.trim() || 'nothing'}`);
}

export interface ArrayTask {
  job: string;
  index: number;
  isRunning: boolean;
  /** Why it waits. */
  reason: string;
}

const ENDED =
  /^(COMPLETED|CANCELLED|FAILED|TIMEOUT|NODE_FAIL|BOOT_FAIL|DEADLINE|OUT_OF_MEMORY|PREEMPTED|COMPLETING|REVOKED)$/;

/** The tasks that may yet make a part. Asked by name, since squeue fails on the id of a job that it has forgotten. */
export async function activeTasks(name: string): Promise<ArrayTask[]> {
  const lines = await ask('squeue', [
    '--noheader',
    '--all',
    '--states=all',
    '--array',
    `--name=${name}`,
    '--format=%F|%K|%T|%r',
  ]);
  return lines.split('\n').flatMap((line) => {
    const [, job, index, state, reason] = /^\s*(\d+)\|(\d+)\|(\w+)\|(.*)$/.exec(line) ?? [];
    return job && !ENDED.test(state) ? { job, index: Number(index), isRunning: state === 'RUNNING', reason } : [];
  });
}

export const cancelJobs = (jobs: string[]): Promise<string> => ask('scancel', jobs);

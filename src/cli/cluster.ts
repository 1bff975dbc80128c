// `submit`, `status`, `collect` and `cancel`, and `work`, which Slurm calls.
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { countsOf, describeStatus, describeSubmission, isUnderWay, type ClusterStatus } from '../core/result/cluster';
import { refuse } from '../core/result/problem';
import { gatherRun } from '../runtime/cluster/collect';
import {
  findRunFolder,
  openRunFolder,
  partOf,
  requestOf,
  shardsOfTask,
  type RunFolder,
} from '../runtime/cluster/folder';
import type { ClusterOptions } from '../runtime/cluster/options';
import { cancelRun, isDone, statusOf } from '../runtime/cluster/status';
import { resubmit, submit } from '../runtime/cluster/submit';
import { readSimulationFile } from '../runtime/files';
import { runShard } from '../runtime/parts/shard';
import { Pool } from '../runtime/pool';
import { EXIT } from './exit';
import { attempt, printable, tell } from './messages';
import { requestFrom, runAndPrint, type OutputFlags, type RunFlags } from './run';

export interface SubmitFlags extends RunFlags, Pick<ClusterOptions, 'maxRunning' | 'maxArray'> {
  shards?: number;
  dir?: string;
  wait?: boolean;
  dryRun?: boolean;
  partition?: string;
  account?: string;
  qos?: string;
  time?: string;
  mem?: string;
  memory?: string;
  cpusPerTask?: string;
  cpus?: string;
  sbatch?: string[];
}

/** Slurm's manual asks not to be polled hard, so the pause grows with the wait. */
const PAUSE = { leastMs: 1000, mostMs: 60_000, share: 0.1 };
/** A shared disk may show a part some time after its task has left the queue. */
const LOOKS_AFTER_END = 3;
const LOOKS_IN_SILENCE = 30;

function optionsOf(flags: SubmitFlags): ClusterOptions {
  const { partition, account, qos, time, maxRunning, maxArray, sbatch: extra } = flags;
  const slurm = {
    partition,
    account,
    qos,
    time,
    mem: flags.mem ?? flags.memory,
    'cpus-per-task': flags.cpusPerTask ?? flags.cpus,
  };
  return { slurm, extra: extra?.filter((argument) => argument !== ''), maxRunning, maxArray };
}

/** As it can be typed here. */
function typed(folder: string): string {
  const relative = path.relative('', folder);
  const shown = relative.startsWith('..') ? folder : relative || '.';
  return /^[\w./][\w./-]*$/.test(shown) ? shown : `'${shown.replace(/^-/, './-').replaceAll("'", "'\\''")}'`;
}

const logOf = ({ log }: ClusterStatus): string[] =>
  log?.lines.length ? [`${typed(log.file)} ends:`, ...log.lines.map((line) => `  ${line}`)] : [];

async function awaitEnd(run: RunFolder): Promise<ClusterStatus> {
  const began = performance.now();
  const leave = (): never => {
    tell(`The jobs go on. To wait again: aleator collect ${typed(run.folder)} --wait`);
    process.exit(EXIT.interrupted);
  };
  process.once('SIGINT', leave);
  for (let [said, ended, silent] = ['', 0, 0]; ;) {
    const status = await statusOf(run);
    if (said !== countsOf(status)) tell((said = countsOf(status)));
    [ended, silent] = [isUnderWay(status) ? 0 : ended + 1, status.silence ? silent + 1 : 0];
    if (status.done === status.shards || ended > LOOKS_AFTER_END || silent > LOOKS_IN_SILENCE) {
      process.off('SIGINT', leave);
      return status;
    }
    await setTimeout(Math.min(Math.max(PAUSE.share * (performance.now() - began), PAUSE.leastMs), PAUSE.mostMs));
  }
}

export const collectCommand = (folder: string, flags: OutputFlags & { wait?: boolean }): Promise<number> =>
  runAndPrint(folder, flags, async () => {
    const run = await openRunFolder(folder);
    if (flags.wait) logOf(await awaitEnd(run)).forEach(tell);
    return gatherRun(run);
  });

export function submitCommand(file: string, flags: SubmitFlags): Promise<number> {
  let text: string | undefined;
  const send = async () => {
    const wishes = { options: optionsOf(flags), isDryRun: flags.dryRun };
    const idle = (['report', 'export', 'save'] as const).find((name) => flags[name] !== undefined);
    if (idle && !flags.wait) refuse(`--${idle} needs the result. Add --wait, or give it to aleator collect.`);
    const run = await findRunFolder(file);
    const fixed = (['seed', 'draws', 'set', 'dir'] as const).find((name) => flags[name] !== undefined);
    if (run && (fixed || (flags.shards ?? run.shards) !== run.shards))
      refuse(`A run folder keeps its own --${fixed ?? 'shards'}. To change that, submit the simulation file.`);
    if (run) return resubmit(run, wishes);
    const source = readSimulationFile(file);
    text = source.text;
    const shards = flags.shards ?? refuse('Say into how many shards to split the run, as in --shards 100.');
    return submit(requestFrom(source, flags), { ...wishes, shards, folder: flags.dir }, __dirname);
  };
  const work = async (): Promise<number> => {
    const { script = '', ...submission } = await send();
    const [said, folder] = [describeSubmission(submission), typed(submission.folder)];
    if (flags.dryRun) {
      if (said) tell(said);
      process.stdout.write(script);
      return EXIT.ran;
    }
    if (flags.wait) return (tell(`${said}\nThe run folder is ${folder}.`), collectCommand(submission.folder, flags));
    const lines = [
      said,
      `To see how far it is: aleator status ${folder}`,
      `For the result:      aleator collect ${folder}`,
    ];
    process.stdout.write(`${flags.json ? JSON.stringify(submission, null, 2) : lines.map(printable).join('\n')}\n`);
    return EXIT.ran;
  };
  return attempt(file, work, () => text);
}

export const statusCommand = (folder: string, { json }: OutputFlags): Promise<number> =>
  attempt(folder, async () => {
    const status = await statusOf(await openRunFolder(folder));
    const next =
      status.done === status.shards ? [`For the result: aleator collect ${typed(status.folder)}`] : logOf(status);
    const lines = [`${status.title}: ${describeStatus(status)}`, ...next];
    process.stdout.write(`${json ? JSON.stringify(status, null, 2) : lines.map(printable).join('\n')}\n`);
    return EXIT.ran;
  });

export const cancelCommand = (folder: string): Promise<number> =>
  attempt(folder, async () => {
    const jobs = await cancelRun(await openRunFolder(folder));
    const kept = 'Finished shards are kept, and submitting again runs the rest.';
    process.stdout.write(
      jobs.length > 0 ? `Cancelled job ${jobs.join(' and ')}. ${kept}\n` : 'Nothing of this run is in the queue.\n',
    );
    return EXIT.ran;
  });

export function workCommand(folder: string, index: number, { threads }: RunFlags): Promise<number> {
  let text: string | undefined;
  const work = async (run: RunFolder): Promise<number> => {
    const pool = new Pool(__dirname);
    const request = { ...requestOf(run), threads };
    text = request.source.text;
    for (const shard of shardsOfTask(run, index)) {
      if (await isDone(run, shard, true)) continue;
      const target = { file: partOf(run, shard), mayReplace: true };
      await runShard(request, { index: shard, count: run.shards }, target, pool, run.identity);
      tell(`Shard ${shard} of ${run.shards} is done, with --threads ${threads}.`);
    }
    return EXIT.ran;
  };
  return attempt(folder, async () => {
    const run = await openRunFolder(folder);
    return attempt(
      run.name,
      () => work(run),
      () => text,
    );
  });
}

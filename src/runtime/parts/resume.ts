// A checkpoint is a folder of parts, each with the tasks that ended since the one before.
import fs from 'node:fs/promises';
import path from 'node:path';
import { recorded, replay, type TaskRecord } from '../../core/methods/shares';
import { refuse } from '../../core/result/problem';
import { dispatch } from '../dispatch';
import { RELEASE } from '../release';
import type { Conduct } from '../run';
import { causeOfWriteFailure, tryDestination, writeWhole, type Destination } from '../writing';
import { encodePart, readHead, readPart, type Head } from './format';
import { describeDifference, identify } from './identity';

const PIECE = /^from-\d+\.part$/;
const PURPOSE = { failure: 'The checkpoint cannot be written', example: 'study.checkpoint' };
/** Pieces come ever more slowly, so a run of days leaves few, and a crash costs a twentieth of it at most. */
const INTERVAL = { leastMs: 2000, mostMs: 600_000, share: 0.05 };

/** A damaged piece costs only the tasks from there on. One of another run, or of a newer format, is refused. */
async function readPieces(
  folder: string,
  { identity }: Head,
): Promise<{ records: Map<number, unknown[]>; ms: number }> {
  const found = { records: new Map<number, unknown[]>(), ms: 0 };
  const names = await fs.mkdir(folder, { recursive: true }).then(
    () => fs.readdir(folder),
    (error) => refuse(`${folder} cannot be a checkpoint, which is a folder. ${causeOfWriteFailure(error)}`),
  );
  for (const file of names.filter((name) => PIECE.test(name)).map((name) => path.join(folder, name))) {
    await readHead(file).catch((error: Error) => /newer Aleator/.test(error.message) && refuse(error.message));
    const piece = await readPart(file).catch(() => undefined);
    const difference = piece && describeDifference(piece.identity, identity);
    if (difference)
      refuse(`The checkpoint ${folder} was made with ${difference}. Run it as it was, or name another folder.`);
    for (const { task, parts } of piece?.records ?? []) found.records.set(task, parts);
    found.ms += piece?.ms ?? 0;
  }
  return found;
}

/** Runs a simulation from where the checkpoint ends, and adds to that. `onResume` hears how many tasks it held. */
export function resuming(folder: string, bundles: string, onResume: (tasks: number) => void): Conduct {
  return async (started, options) => {
    const { simulation, inputs } = started;
    const { job, method, unsplittable, isSweep } = simulation;
    if (unsplittable && !isSweep) refuse(`This run cannot be resumed. ${unsplittable} Remove --resume.`);
    const identity = await identify(started, bundles);
    const head: Head = {
      kind: 'aleator-checkpoint',
      release: RELEASE,
      identity,
      shard: 1,
      shards: 1,
      tasks: job.taskCount,
    };
    const earlier = await readPieces(folder, head);
    const firstTask = replay(job, earlier.records);
    const pieceFrom = (task: number): Destination => ({
      file: path.join(folder, `from-${String(task).padStart(8, '0')}.part`),
      mayReplace: true,
      purpose: PURPOSE,
      inputs,
    });
    await tryDestination(pieceFrom(firstTask));
    if (firstTask > 0) onResume(earlier.records.size);

    const [began, unsaved, failed] = [performance.now(), [] as TaskRecord[], new AbortController()];
    let [saved, writing] = [began, Promise.resolve()];
    const save = (): void => {
      const body = { records: unsaved.splice(0), ms: performance.now() - saved };
      if (body.records.length === 0) return;
      saved = performance.now();
      const write = (): Promise<void> => writeWhole(pieceFrom(body.records[0].task), () => encodePart(head, body));
      writing = writing.then(write).catch((error) => failed.abort(error));
    };
    const workload = recorded(job, (record) => {
      unsaved.push(record);
      const due = Math.min(Math.max(INTERVAL.share * (saved - began), INTERVAL.leastMs), INTERVAL.mostMs);
      if (job.isStreamed || performance.now() - saved > due) save();
    });
    const signal = options.signal ? AbortSignal.any([options.signal, failed.signal]) : failed.signal;
    try {
      // Chains that take turns would all be unfinished at an interruption.
      await dispatch({ method, job: workload }, { ...options, signal, firstTask, streamsInHand: 1 });
    } finally {
      save();
      await writing;
    }
    failed.signal.throwIfAborted();
    return { earlierMs: earlier.ms };
  };
}

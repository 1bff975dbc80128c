// From the parts of a run to what gives its result.
import path from 'node:path';
import { replay } from '../../core/methods/shares';
import { formatCount, formatRanges, listWords } from '../../core/result/format';
import { refuse, Refusal, type Problem } from '../../core/result/problem';
import type { RunRequest } from '../engine-protocol';
import { problemsOf } from '../problems';
import type { Conduct } from '../run';
import { readPart, type Part } from './format';
import { describeDifference, hashOfFile } from './identity';

type Named = Part & { name: string };

export interface Gathered {
  request: RunRequest;
  conduct: Conduct;
  /** The one that made the parts. */
  release: string;
  /** What the result is made from, and no export may replace. */
  inputs: string[];
}

const runOf = ({ identity: { file, settings, data, seed, engine }, shards }: Part): string =>
  [file, settings, data, seed, engine, shards].join();

/** The run that most parts are of; in a tie, that of the earliest shard. */
function usualAmong(parts: Named[]): Named {
  const counts = new Map<string, number>();
  for (const part of parts) counts.set(runOf(part), (counts.get(runOf(part)) ?? 0) + 1);
  const countOf = (part: Part): number => counts.get(runOf(part)) ?? 0;
  return parts.toSorted((a, b) => countOf(b) - countOf(a) || a.shard - b.shard)[0];
}

function mismatchOf(part: Named, usual: Named): Problem {
  const difference = describeDifference(part.identity, usual.identity);
  const cause = difference
    ? `it was made with ${difference}`
    : `it is one of ${part.shards} shards, not of ${usual.shards}`;
  return { message: `${part.name} does not match ${usual.name}: ${cause}. Run that shard again like the others.` };
}

function missingAmong(present: number[], shards: number): Problem[] {
  const ends = [0, ...present.toSorted((a, b) => a - b), shards + 1];
  const gaps = ends
    .slice(1)
    .flatMap((end, i): [number, number][] => (end > ends[i] + 1 ? [[ends[i] + 1, end - 1]] : []));
  if (gaps.length === 0) return [];
  const [noun, verb, them] = shards - present.length > 1 ? ['Shards', 'are', 'them'] : ['Shard', 'is', 'it'];
  const message = `${noun} ${formatRanges(gaps)} of ${formatCount(shards)} ${verb} missing. Run ${them}, and name every part.`;
  return [{ message }];
}

/** Gives them in order. Refuses with all that is wrong at once. */
async function readAll(files: string[]): Promise<Named[]> {
  const [parts, problems]: [Named[], Problem[]] = [[], []];
  for (const name of files) {
    try {
      const part = await readPart(name);
      if (part.kind !== 'aleator-part') refuse(`${name} is a piece of a checkpoint. Go on with aleator run --resume.`);
      parts.push({ ...part, name });
    } catch (error) {
      problems.push(...problemsOf(error));
    }
  }
  const usual = usualAmong(parts);
  const byShard = new Map<number, Named[]>();
  for (const part of parts) {
    if (runOf(part) !== runOf(usual)) problems.push(mismatchOf(part, usual));
    else byShard.set(part.shard, [...(byShard.get(part.shard) ?? []), part]);
  }
  for (const [shard, same] of byShard) {
    const names = listWords(same.map(({ name }) => name));
    if (same.length > 1) problems.push({ message: `Shard ${shard} is repeated, in ${names}. Name each shard once.` });
  }
  if (parts.length > 0) problems.push(...missingAmong([...byShard.keys()], usual.shards));
  if (problems.length > 0) throw new Refusal(problems);
  return parts.sort((a, b) => a.shard - b.shard);
}

/** Where it was, beside the first part, or here: wherever it has the right hash. */
async function findData({ name, identity }: Named, file: string): Promise<string> {
  const own = path.win32.basename(file);
  for (const place of [file, path.resolve(path.dirname(name), own), path.resolve(own)])
    if ((await hashOfFile(place).catch(() => '')) === identity.data) return place;
  return refuse(`The parts were made from ${file}, which is gone or has changed. Put a copy as it was beside ${name}.`);
}

/** `dataCopy` is where the data is known to be. */
export async function gatherParts(files: string[], dataCopy?: string): Promise<Gathered> {
  const parts = await readAll(files);
  const [first] = parts;
  const { source, overrides, data, dataFile } =
    first.origin ?? refuse(`${first.name} is damaged. Run that shard again.`);
  const records = new Map(parts.flatMap((part) => part.records.map(({ task, parts: own }) => [task, own] as const)));
  const unfit = `The parts do not fit their own simulation. Run them again, or merge them with Aleator ${first.release}.`;
  // A checksum shows that a part is as it was written, not that Aleator wrote it.
  const doubting = <Outcome>(work: () => Outcome): Outcome => {
    try {
      return work();
    } catch (error) {
      throw error instanceof Refusal ? error : new Refusal([{ message: unfit }]);
    }
  };
  const conduct: Conduct = async ({ simulation: { job } }) => {
    const isWhole = (): boolean =>
      replay(job, records) === job.taskCount && job.progress().done === job.progress().total;
    if (job.taskCount !== first.tasks || !doubting(isWhole)) refuse(unfit);
    const summarise = job.summarise.bind(job);
    job.summarise = (withPlots) => doubting(() => summarise(withPlots));
    return { earlierMs: parts.reduce((sum, { ms }) => sum + ms, 0) };
  };
  const { name, text, folder } = source;
  const copy = data ?? (dataFile && (await findData(first, dataCopy ?? dataFile)));
  const originals = [path.resolve(folder ?? '', name), ...(dataFile ? [dataFile, path.win32.basename(dataFile)] : [])];
  return {
    request: { source: { name, text, folder, dataCopy: copy }, overrides },
    conduct,
    release: first.release,
    inputs: [...files, ...originals].map((file) => path.resolve(file)),
  };
}

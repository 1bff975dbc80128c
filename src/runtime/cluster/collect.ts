import { describeStatus } from '../../core/result/cluster';
import { refuse } from '../../core/result/problem';
import { gatherParts, type Gathered } from '../parts/merge';
import { dataOf, ownFilesOf, partOf, type RunFolder } from './folder';
import { statusOf, unfinishedShards } from './status';

export async function gatherRun(run: RunFolder): Promise<Gathered> {
  if ((await unfinishedShards(run)).length > 0)
    refuse(`There is no result yet. ${describeStatus(await statusOf(run))}`);
  const gathered = await gatherParts(
    Array.from({ length: run.shards }, (_, i) => partOf(run, i + 1)),
    dataOf(run),
  );
  return { ...gathered, inputs: [...gathered.inputs, ...ownFilesOf(run)] };
}

// Connects `follow` to a launch. Loaded for the first simulation that may name files of draws.
import { setTimeout as sleep } from 'node:timers/promises';
import type { RunEnding } from '../../core/result/run';
import type { Launch } from '../launches';
import { drawsFilesOf } from '../reproduce';
import { follow } from './follow';
import { sourceForRunOf, stampNamedBy, stampRunOf } from './sources';

export interface Follower {
  /** Aborts when another run starts or the panel closes. */
  signal: AbortSignal;
  isHidden(): boolean;
  refresh(launch: Launch, areFilesGrowing: boolean, accepts: (ending: RunEnding) => boolean): Promise<void>;
}

/** With the chains that have appeared beside its file since. */
export const withSiblings = async (launch: Launch): Promise<Launch> =>
  launch.chainFile ? { ...launch, source: await sourceForRunOf(launch.chainFile) } : launch;

/** Notes the state of the files before the first run reads them, so that no later change is missed. */
export async function prepareToFollow(launch: Launch): Promise<((follower: Follower) => Promise<void>) | undefined> {
  const { source, chainFile } = launch;
  if (drawsFilesOf(source).length === 0) return undefined;
  const stamp = (): Promise<string> => (chainFile ? stampRunOf(chainFile) : stampNamedBy(source));
  const seen = await stamp();
  return ({ signal, isHidden, refresh }) =>
    follow(
      {
        stamp,
        isHidden,
        async refresh(areFilesGrowing, accepts) {
          const latest = await withSiblings(launch);
          if (!signal.aborted) await refresh(latest, areFilesGrowing, accepts);
        },
      },
      seen,
      (ms) => sleep(ms, true, { signal, ref: false }).catch(() => false),
    );
}

// Keeps a result abreast of files that a sampler is still writing. It asks rather than listens, since no event comes
// from a file that another machine writes on a shared disk, as on a cluster.
import type { RunEnding } from '../../core/result/run';

export interface Followed {
  /** Differs whenever the files do. */
  stamp(): Promise<string>;
  /** Nobody is looking, so the work can wait. */
  isHidden(): boolean;
  /** Reads the files again, and shows the outcome if `accepts` it. */
  refresh(areFilesGrowing: boolean, accepts: (ending: RunEnding) => boolean): Promise<void>;
}

const POLL_MS = 1000;
/** Following may take one part in this many of the time. */
const COST_RATIO = 4;
/** After this many polls without a change, a table's last line is whole, with a line end or without. */
const POLLS_TO_SETTLE = 10;

/**
 * `seen` is the stamp from before the result on show was read. `pause` waits, and says whether to go on. A refusal is
 * shown only the second time running, since a file that is being replaced is broken for a moment.
 */
export async function follow(followed: Followed, seen: string, pause: (ms: number) => Promise<boolean>): Promise<void> {
  let quiet = Infinity;
  let refusals = 0;
  const accepts = ({ status }: RunEnding): boolean => (refusals = status === 'refused' ? refusals + 1 : 0) !== 1;
  for (let cost = 0; await pause(Math.max(POLL_MS, (COST_RATIO - 1) * cost));) {
    if (followed.isHidden()) continue;
    const started = performance.now();
    const stamp = await followed.stamp();
    quiet = stamp === seen ? quiet + 1 : 0;
    seen = stamp;
    if (quiet === 0 || quiet === POLLS_TO_SETTLE || refusals === 1)
      await followed.refresh(quiet < POLLS_TO_SETTLE, accepts);
    cost = performance.now() - started;
  }
}

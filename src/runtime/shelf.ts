// A longer run begins with the very tasks of a shorter one. So "More Draws" merges the last run's parts again, and
// goes on from there to the bits that a fresh run would give.
import { isDeepStrictEqual } from 'node:util';
import type { Simulation } from '../core/methods/simulation';

const MOST_BYTES = 300e6;
const BYTES_PER_VALUE = 16;

function sizeOf(value: unknown): number {
  if (ArrayBuffer.isView(value)) return value.byteLength;
  if (typeof value !== 'object' || value === null) return BYTES_PER_VALUE;
  return Object.values(value).reduce((sum: number, inner) => sum + sizeOf(inner), BYTES_PER_VALUE);
}

/** The first parts of one run. */
export class Shelf {
  private key?: unknown;
  private readonly parts: unknown[] = [];
  private bytes = 0;

  /** From now on it takes the job's parts as they are merged. Gives the first task that is still to be run. */
  attach({ method, job }: Simulation, earlier?: Shelf): number {
    const prefix = job.prefix?.();
    if (!prefix) return 0;
    this.key = [method, prefix.plan];
    const merge = job.merge.bind(job);
    let next = 0;
    job.merge = (part) => {
      merge(part);
      if (next === this.parts.length && next < prefix.tasks && this.bytes < MOST_BYTES) {
        this.parts.push(part);
        this.bytes += sizeOf(part);
      }
      next = job.skipTo?.() ?? next + 1;
    };
    const known = earlier && isDeepStrictEqual(earlier.key, this.key) ? earlier.parts : [];
    while (next < Math.min(known.length, prefix.tasks)) job.merge(known[next]);
    return next;
  }
}

// How a method is cut short for a pilot run.
import type { CommonSettings } from '../config/common';
import type { Inputs } from '../config/inputs';
import { Refusal } from '../result/problem';
import type { Watched } from './draws/watch';

/** A refusal that a longer run might not meet. */
export class TooFewDraws extends Refusal {}

/** One length of run. */
export interface Rung {
  /** The settings that replace the file's. */
  changes: object;
  /** In proportion to its work. */
  size: number;
  /** It is as long as a run with the method's defaults, so that most checks can be believed. */
  isAmple?: boolean;
}

export interface Piloting<Settings = CommonSettings> {
  /** Ever longer runs, of which the last is the file's own. */
  ladder(settings: Settings): Rung[];
  /** Makes a run record what each statement defines, in place of its outputs. */
  watch?(settings: Settings, inputs: Inputs): Watched;
}

/** Those of the rungs that are shorter than the file's own run, and than the next, and then that run. */
export function ladderTo(size: number, rungs: Rung[]): Rung[] {
  const all = [...rungs, { changes: {}, size, isAmple: true }];
  return all.filter((rung, i) => rung.size < (all[i + 1]?.size ?? Infinity));
}

/** For independent draws: tenfold steps, less `spare`, as a bootstrap's 9,999 are. */
export function tenfold({ draws }: CommonSettings, ample: number, spare = 0): Rung[] {
  const sizes = [1e3, 1e4, 1e5, 1e6].map((size) => Math.min(size - spare, draws));
  return ladderTo(
    draws,
    sizes.map((size) => ({ changes: { draws: size }, size, isAmple: size >= ample })),
  );
}

// What crosses between the coordinator and the tasks of `optimize`. Task i is restart i.
import type { ObjectiveProgram } from '../../compiler/compile-objective';
import type { Random } from '../draws/random';
import type { Box } from '../search/surface';

export type Algorithm = 'annealing' | 'stochastic-gradient' | 'random-direction';

/** Random points lie from `from` to `from` + `width`. */
export interface Region extends Box {
  from: Float64Array;
  /** NaN where a restart chooses its own. */
  start: Float64Array;
}

export const randomPoint = ({ from, width }: Region, random: Random): Float64Array =>
  from.map((end, i) => end + random.uniform() * width[i]);

export interface Run {
  seed: number;
  iterations: number;
  /** The first and the last temperature. */
  temperatures: [number, number];
}

export interface SearchPlan extends Run {
  kind: 'search';
  algorithm: Algorithm;
  program: ObjectiveProgram;
  region: Region;
  /** The objective draws. */
  isNoisy: boolean;
  /** A point at which it is defined. */
  fallback: Float64Array;
  /** The loss at the survey's points, if they all had the same. */
  flatAt?: number;
}

export interface TourPlan extends Run {
  kind: 'tour';
  x: Float64Array;
  y: Float64Array;
}

export interface Checkpoint {
  iteration: number;
  /** The least loss so far. */
  best: number;
  /** The temperature, or the size of a step. */
  control: number;
  /** The first few coordinates of the present point. */
  at: number[];
}

/** A point, or for a tour the order of the places. */
export interface Ending {
  x: Float64Array;
  loss: number;
  /** For an average of iterates: how far that of their later half lies from that of their earlier half. */
  drift?: Float64Array;
}

export interface RestartPart {
  restart: number;
  /** Those since its last part. */
  checkpoints: Checkpoint[];
  done: number;
  best: Ending;
  isFinal: boolean;
}

/** One restart's search, which goes on in stretches. */
export interface Searcher {
  /** Does the iterations up to this one. */
  advance(iteration: number): void;
  checkpoint(): Omit<Checkpoint, 'iteration'>;
  best(): Ending;
  finish(): Ending;
}

/** Each restart has streams of its own. The coordinator's are those of restart −1. */
export const streamOf = (restart: number, number: number): number => (restart + 1) * 2 ** 40 + (number % 2 ** 40);

/** The draws in each evaluation of a noisy objective, while searching. */
export const SEARCH_DRAWS = 64;
/** And while polishing what annealing found. */
export const polishDraws = ({ iterations, program }: SearchPlan): number =>
  Math.max(Math.ceil((4 * iterations) / program.size), 256);
export const MOST_TRACED = 12;

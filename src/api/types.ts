// What `import { run } from 'aleator'` gives. The build turns this file into the package's declarations.
import type { Result } from '../core/result/result';

export type { Problem, Span } from '../core/result/problem';
export type { Details, Finding, Output, Result } from '../core/result/result';

export interface Options {
  /** These replace the simulation's own. */
  seed?: number;
  draws?: number;
  constants?: Record<string, number | number[] | number[][]>;
  /** By default one for each core. The result is the same with any number. */
  threads?: number;
  /** What its paths are relative to. By default the file's folder, or for a text the working one. */
  folder?: string;
  /** Ends the run early, and rejects with its reason. */
  signal?: AbortSignal;
  onProgress?(progress: { done: number; total: number }): void;
}

/** The text of a simulation file, or its keys as an object. */
export type Simulation = string | Record<string, unknown>;

/** One that cannot run rejects with an `Error` whose `problems` lists each `Problem`. */
export declare function run(simulation: Simulation, options?: Options): Promise<Result>;

export declare function runFile(file: string, options?: Options): Promise<Result>;

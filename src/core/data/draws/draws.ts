// Files of draws that another sampler made, and what is read from them.
import { formatCount } from '../../result/format';
import { Refusal } from '../../result/problem';

/** A file that is known to exist. Its methods throw a `Refusal`. */
export interface FoundFile {
  /** As messages name it: the path that led to it, with forward slashes. */
  name: string;
  /** The same for every path to one file. */
  id: string;
  /** With `most`, no more than its first so many bytes. */
  read(most?: number): Promise<Uint8Array>;
  /** The names of the files in its folder. */
  listNeighbours(): Promise<string[]>;
  neighbour(name: string): Promise<FoundFile>;
}

/** The files that a path or a glob names, which are never none. Throws a `Refusal`. */
export type FileFinder = (pattern: string) => Promise<FoundFile[]>;

export interface ReadChain {
  /** What its file calls it, where that has a column for the purpose. */
  label?: string;
  /** One column for each name. */
  draws: Float64Array[];
  warmup?: Float64Array[];
}

/** What one file holds. */
export interface Draws {
  kind: 'Stan' | 'CODA' | 'table';
  format: string;
  /** The sampler's own columns are among them. There are none before the header has been written. */
  names: string[];
  chains: ReadChain[];
  /** Whatever was skipped or interpreted, a sentence each. */
  notes: string[];
  thin?: number;
  warmupIterations?: number;
  plannedDraws?: number;
  maxDepth?: number;
  /** How many numbers the sampler moved. They come first. */
  dimension?: number;
  /** Stan's step size for fixed_param is absent, and its other columns then mean nothing. */
  isFixed?: boolean;
}

export const baseName = (name: string): string => name.slice(name.lastIndexOf('/') + 1);

/** "output_1.csv and 3 more". */
export const nameFiles = (names: string[]): string =>
  names.length > 2 ? `${names[0]} and ${formatCount(names.length - 1)} more` : names.join(' and ');

/** Chain 2 comes before chain 10. */
export const inNaturalOrder = (a: string, b: string): number => a.localeCompare(b, 'en', { numeric: true });

/** Puts the file's name before whatever `work` refuses. */
export async function inFile<T>({ name }: Pick<FoundFile, 'name'>, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw new Refusal(error.problems.map(({ message }) => ({ message: `${name}: ${message}` })));
  }
}

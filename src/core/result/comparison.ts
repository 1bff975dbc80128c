// Two runs side by side, and the messages of the page that shows them. The earlier is A, and differences are B − A.
import type { PlotFile } from './panel';
import type { Headline } from './headline';
import type { Plot } from './plot';
import type { Figure, Finding, Interval } from './result';

export type Pair<Item> = [a: Item, b: Item];

export const SIDES: Pair<string> = ['A', 'B'];

/** What a difference's error rests on. */
export type Basis =
  /** The runs share no random numbers. */
  | 'independent'
  /** They share them, and the error is measured from batches of draws that the two have in common. */
  | 'paired'
  /** They may share them in a way that cannot be measured, so the error is the most that it could be. */
  | 'bound'
  /** They share them, and differed by the same amount in every batch. */
  | 'lockstep'
  /** Neither estimate has a Monte Carlo error. */
  | 'exact'
  /** Both are values on data. The error is a bound on the sampling error, and nothing is tested. */
  | 'data'
  /** There is no error to give. */
  | 'none';

export type Judgement = 'beyond' | 'within' | 'undecided' | 'same' | 'differs' | 'untested' | 'unreliable';

export interface Difference {
  estimate: Figure;
  error: Figure;
  interval: Interval;
  basis: Basis;
}

export interface ComparedOutput extends Difference {
  /** Each run's estimate with its error, as text. */
  sides: Pair<string>;
  judgement: Judgement;
  /** The codes of either run's findings that put this difference's error in doubt. */
  doubts: string[];
}

export interface ComparedRun {
  at: number;
  /** Its file's name. */
  name: string;
  headline: Headline;
  /** Its warnings and errors. */
  findings: Finding[];
  /** The outputs that the other lacks. */
  own: string[];
}

export interface ChangedLine {
  side: 0 | 1;
  line: number;
  text: string;
}

export interface Changes {
  settings: { name: string; values: Pair<string> }[];
  /** The lines that only one of the two texts has, and how many more there are. */
  lines: ChangedLine[];
  moreLines: number;
}

export interface Comparison {
  runs: Pair<ComparedRun>;
  level: number;
  changes: Changes;
  /** They agree in every figure. */
  isRepeat: boolean;
  /** The outputs that both have, in order. */
  names: string[];
  outputs: Record<string, ComparedOutput>;
  /** The output to show first. */
  opening?: string;
  /** By output, and by vector for those that are shown with each of its elements. */
  plots: Record<string, Plot[]>;
  vectorPlots: Record<string, Plot[]>;
}

/** Unless there is a problem, it follows the pieces of a `Comparison` as JSON. `ids` name its runs in the history. */
export interface ToComparison {
  type: 'compared';
  ids: Pair<string>;
  problem?: string;
}

export type FromComparison = { type: 'ready' } | { type: 'open'; side: number } | PlotFile;

/** What the page saves with `setState`. */
export interface ComparisonState {
  ids: Pair<string>;
  selected?: string;
}

export const both = <From, To>([a, b]: Pair<From>, change: (item: From, side: 0 | 1) => To): Pair<To> => [
  change(a, 0),
  change(b, 1),
];

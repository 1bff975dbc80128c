// Plots described as data. The core computes every number; a view only draws them. All numbers are finite.

export interface Axis {
  label: string;
  scale?: 'linear' | 'log';
  /** The range to show. Marks beyond it are clipped. Absent: fit the marks. */
  domain?: [number, number];
  /** Ticks belong on whole numbers only. */
  whole?: boolean;
  /** Names for the positions 1, 2, …, shown in place of numbers. */
  categories?: string[];
}

/** What a layer is for; the view chooses colour and weight from it. `data` is what was observed, over predictions. */
export type Role = 'primary' | 'secondary' | 'reference' | 'faint' | 'data' | 'alert';

interface LayerBase {
  role: Role;
  /** Names the layer in the legend and on hover. A layer without one appears in neither. */
  label?: string;
  /** Tells apart layers of equal standing, such as two groups. From 0; each has a colour of its own. */
  series?: number;
}

export type Layer = LayerBase &
  (
    | { kind: 'line'; x: number[]; y: number[] }
    /** Holds each y until the next x. */
    | { kind: 'steps'; x: number[]; y: number[] }
    | { kind: 'points'; x: number[]; y: number[] }
    /** If `isApart`, each x has an upright line of its own, and nothing joins them. */
    | { kind: 'band'; x: number[]; low: number[]; high: number[]; isApart?: boolean }
    /** Bar i runs from left[i] to right[i]. */
    | { kind: 'bars'; left: number[]; right: number[]; height: number[] }
    /** Horizontal: interval i lies at height y[i], with a dot at centre[i]. */
    | { kind: 'intervals'; y: number[]; low: number[]; centre: number[]; high: number[] }
    /** Horizontal bars: bar i lies at height y[i]. A narrow one can lie over another. */
    | { kind: 'rows'; y: number[]; from: number[]; to: number[]; isNarrow?: boolean }
    /** An area, such as that within a contour. Each ring lists x and y by turns, and one inside another is a hole. */
    | { kind: 'region'; rings: number[][] }
    | { kind: 'rule'; axis: 'x' | 'y'; at: number }
    /** A stretch of x, from top to bottom. */
    | { kind: 'shade'; from: number; to: number }
  );

/** More chains than this would fill a plot with its legend. */
const MOST_CHAINS_NAMED = 8;

/** How a chain, numbered from 0, looks in every plot. */
export const chainSeries = (chain: number, chains: number): LayerBase => ({
  role: 'primary',
  series: chain,
  ...(chains <= MOST_CHAINS_NAMED && { label: `chain ${chain + 1}` }),
});

/** How many of some draws lie above each of some rising values. */
export interface Exceedance {
  at: number[];
  beyond: number[];
  draws: number;
  /** Where they are not independent: a number of independent draws that would do no better. */
  worth?: number;
}

/** A picture with no axes. */
export type Diagram =
  /** Each arrow goes from one position among the nodes to another, and has a probability. */
  | { kind: 'graph'; nodes: { name: string; series: number; note: string }[]; arrows: [number, number, number][] }
  /** Points of the unit cube, as x, y and z by turns. `normal` is at right angles to the planes that they lie in. */
  | { kind: 'cloud'; points: number[]; normal?: number[] };

export interface Plot {
  title: string;
  /** For a histogram, over which a threshold can be dragged. */
  exceedance?: Exceedance;
  /** One sentence under the plot: what it shows, and what it leaves out. */
  caption?: string;
  /** It is better for twice the usual width. */
  isLong?: boolean;
  /** It is a map, so a unit is as long on both axes. */
  isToScale?: boolean;
  /** Stands in for the axes and layers. */
  diagram?: Diagram;
  x: Axis;
  y: Axis;
  layers: Layer[];
}

/** The trace and the histogram of an output's chains, packed small. `sketch.ts` turns it into plots. */
export interface Sketch {
  /** For each chain, a character for each point: its level. The value is `origin` + `step` × level. */
  traces: string[];
  origin: number;
  step: number;
  whole: boolean;
  /** How many draws there are to each point. */
  stride: number;
  isWarmup?: boolean;
  /** Equal bins from `low`, which hold some or all of `total` draws. */
  bins?: { low: number; width: number; counts: number[]; total: number };
}

export interface OutputPlots {
  /** A key of the result's `outputs`. */
  output: string;
  /** The vector that this output is an element of, where `Gallery.groups` has plots for it. */
  group?: string;
  plots: Plot[];
  /** Stands in for `plots`, where the outputs are too many for all to have them. */
  sketch?: Sketch;
  /** Some draws, in the same order for every output, for a scatter of two. Null where not finite. */
  sample: (number | null)[];
  /** Says why plots are missing, where they are. */
  note?: string;
}

/** A key of the simulation that the panel offers to change. */
export interface Control {
  key: string;
  label: string;
  value: string;
  choices: string[];
  /** A number may be given in place of a choice. */
  takesNumber?: boolean;
}

/** Every plot of one result. */
export interface Gallery {
  outputs: OutputPlots[];
  /** Plots of a whole vector, such as its fan chart. They are shown with each of its elements. */
  groups: { name: string; plots: Plot[] }[];
  /** Plots that belong to no output, such as the counts of a column of text. Their titles differ. */
  others?: Plot[];
  controls?: Control[];
  /** Which draws each `sample` holds, where they are not the first. */
  sampling?: {
    description: string;
    /** How many, at its end, are draws that diverged. */
    divergent: number;
    /** The outputs best plotted against, the better first. */
    partners: string[];
  };
}

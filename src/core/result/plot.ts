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

/** What a layer is for; the view chooses colour and weight from it. */
export type Role = 'primary' | 'secondary' | 'reference' | 'faint';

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
    | { kind: 'band'; x: number[]; low: number[]; high: number[] }
    /** Bar i runs from left[i] to right[i]. */
    | { kind: 'bars'; left: number[]; right: number[]; height: number[] }
    /** Horizontal: interval i lies at height y[i], with a dot at centre[i]. */
    | { kind: 'intervals'; y: number[]; low: number[]; centre: number[]; high: number[] }
    | { kind: 'rule'; axis: 'x' | 'y'; at: number }
  );

export interface Plot {
  title: string;
  /** One sentence under the plot: what it shows, and what it leaves out. */
  caption?: string;
  x: Axis;
  y: Axis;
  layers: Layer[];
}

export interface OutputPlots {
  /** A key of the result's `outputs`. */
  output: string;
  /** The vector that this output is an element of, where `Gallery.groups` has plots for it. */
  group?: string;
  plots: Plot[];
  /** The first draws, in the same order for every output, for a scatter of two. Null where not finite. */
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
}

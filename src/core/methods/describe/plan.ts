// What crosses between the coordinator and the tasks of `describe`. Task i describes column i.
import type { OutputPlots } from '../../result/plot';
import type { Output } from '../../result/result';
import type { BandwidthChoice } from '../../stats/bandwidth';
import type { BinChoice } from '../../stats/bins';
import type { DensityKernel } from '../../stats/density';

export interface PlannedColumn {
  name: string;
  kind: 'number' | 'logical' | 'text';
  /** In shared memory, so that no thread needs a copy of the table. */
  values: Float64Array;
  /** Of a column of text. */
  levelCount: number;
  isPlotted: boolean;
  /** Its rows line up with those of the other columns that have this. */
  isPaired: boolean;
}

export interface Style {
  level: number;
  bins: BinChoice;
  kernel: DensityKernel;
  bandwidth: BandwidthChoice;
  /** The most points that a plot holds. */
  points: number;
}

export interface DescribePlan {
  columns: PlannedColumn[];
  style: Style;
}

export interface NumbersPart {
  kind: 'numbers';
  missing: number;
  infinite: number;
  bandwidthFellBack: boolean;
  /** The mean is so skewed that Student's interval covers too seldom. */
  isLopsided: boolean;
  output: Output;
  plots?: OutputPlots;
}

export interface TextPart {
  kind: 'text';
  missing: number;
  distinct: number;
  /** Levels count from 0. */
  commonest: [level: number, count: number][];
  others: number;
}

export type DescribePart = NumbersPart | TextPart;

import type { Finding } from '../../../result/result';
import type { Curve } from '../../curves/curve';
import type { InversionTable } from './table';

/** A distribution whose quantile function has been worked out. */
export interface Tabulation {
  table: InversionTable;
  quantile: Curve;
  /** Roughly the most by which any probability is wrong. */
  error: number;
  findings: Finding[];
}

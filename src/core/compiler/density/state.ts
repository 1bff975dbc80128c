// The state of a chain is one array of coordinates. Each site that makes parameters has a stretch of it.
import type { ParameterSite } from '../../language/model';
import type { Span } from '../../result/problem';

export interface SiteLayout extends Pick<ParameterSite, 'name' | 'values'> {
  span: Span;
  /** Its coordinates are free: they are mapped onto the support. Otherwise they are the values themselves. */
  isFree: boolean;
  offset: number;
  length: number;
  /** How often the model reaches it. */
  runs: number;
}

export interface StateLayout {
  sites: SiteLayout[];
  /** The free coordinates come first. */
  freeCount: number;
  count: number;
  /** For each coordinate, the position of its element within the variable. */
  positions: Int32Array;
  /** For each coordinate, how many finite ends its element's support has. */
  ends: Uint8Array;
}

export const coordinatesOf = ({ offset, length }: SiteLayout): number[] => Array.from({ length }, (_, i) => offset + i);

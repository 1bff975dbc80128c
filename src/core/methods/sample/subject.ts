// A function that the user gave, as the checks and their messages see it.
import { formatNumber } from '../../result/format';
import type { Span } from '../../result/problem';
import type { Region } from '../curves/grid';

export interface Subject extends Region {
  key: string;
  span: Span;
}

export const SAY_SUPPORT = 'If it holds only on part of the line, say which, as in support: [0, inf].';

export const describePoint = (at: number, variable = 'x'): string =>
  `${variable} = ${formatNumber(Math.abs(at) < 1e-290 ? 0 : at, 7)}`;

// A quantile function as a table of cells, in each of which it is a polynomial or a power.
import { maths } from '../../../kernels/kernels';
import type { Curve } from '../../curves/curve';

/** With t the share of the cell's mass from 0 to 1, x = origin + width · shape(t). */
export interface Cell {
  origin: number;
  width: number;
  mass: number;
  /** The coefficients of t to t⁴. */
  terms: readonly number[];
  /** In their place, beside a pole at `origin`: the power of t. The width is negative on the pole's left. */
  power?: number;
}

export interface InversionTable {
  /** The probability before each cell, and then 1. */
  before: Float64Array;
  rows: Float64Array;
}

const ROW = 7;
export const STRAIGHT = [1, 0, 0, 0];

export const totalMass = (cells: Cell[]): number => cells.reduce((sum, { mass }) => sum + mass, 0);

export function tabulateCells(all: Cell[]): InversionTable {
  const total = totalMass(all);
  const middle = ({ origin, width }: Cell): number => origin + width / 2;
  // No uniform can fall in the rest.
  const cells = all.filter(({ mass }) => mass > 1e-22 * total).sort((a, b) => middle(a) - middle(b));
  const before = new Float64Array(cells.length + 1);
  const rows = new Float64Array(ROW * cells.length);
  cells.forEach(({ origin, width, mass, terms, power = 0 }, i) => {
    before[i + 1] = before[i] + mass;
    rows.set([origin, width, power, ...terms], ROW * i);
  });
  return { before: before.map((mass) => mass / before[cells.length]), rows };
}

/** For probabilities strictly between 0 and 1. A guide table (Chen and Asau 1974) finds the cell in a step or two. */
export function loadTable({ before, rows }: InversionTable): Curve {
  const { pow } = maths();
  const size = 4 * before.length;
  const guide = new Int32Array(size + 1);
  for (let i = 0, cell = 0; i <= size; i++) {
    while (before[cell + 1] * size < i) cell++;
    guide[i] = cell;
  }
  return (shares) => {
    const values = new Float64Array(shares.length);
    for (let i = 0; i < values.length; i++) {
      const u = shares[i];
      let cell = guide[Math.floor(u * size)];
      while (before[cell + 1] <= u) cell++;
      const t = (u - before[cell]) / (before[cell + 1] - before[cell]);
      const row = ROW * cell;
      const width = rows[row + 1];
      const shape =
        rows[row + 2] === 0
          ? t * (rows[row + 3] + t * (rows[row + 4] + t * (rows[row + 5] + t * rows[row + 6])))
          : pow(width < 0 ? 1 - t : t, rows[row + 2]);
      values[i] = rows[row] + width * (shape < 0 ? 0 : shape > 1 ? 1 : shape);
    }
    return values;
  };
}

/** Where each cell begins. */
export const knotsOf = ({ rows }: InversionTable): Float64Array => rows.filter((_, i) => i % ROW === 0);

/** The mean of the tabulated distribution. */
export function meanOf({ before, rows }: InversionTable): number {
  const origin = rows[ROW * (before.findIndex((share) => share > 0.5) - 1)];
  let sum = 0;
  for (let cell = 0, row = 0; row < rows.length; cell++, row += ROW) {
    const shape =
      rows[row + 2] === 0
        ? rows[row + 3] / 2 + rows[row + 4] / 3 + rows[row + 5] / 4 + rows[row + 6] / 5
        : 1 / (rows[row + 2] + 1);
    sum += (before[cell + 1] - before[cell]) * (rows[row] - origin + rows[row + 1] * shape);
  }
  return origin + sum;
}

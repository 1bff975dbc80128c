// Checks a cdf, and tabulates its inverse. A jump becomes a value that is drawn exactly.
import { formatNumber } from '../../../result/format';
import { refuse } from '../../../result/problem';
import type { Curve } from '../../curves/curve';
import { gridOver, NEAREST, plainestOf } from '../../curves/grid';
import { runsOf } from '../../curves/survey';
import { describePoint, SAY_SUPPORT, type Subject } from '../subject';
import { isPoint, nodeOf, PARTS, refine, type Fitted, type Scales, type Stretch } from './refine';
import { loadTable, STRAIGHT, tabulateCells, type Cell } from './table';
import type { Tabulation } from './tabulation';

/** Leaves room for a constant that is written to seven digits. */
const NEAR_END = 1e-6;
const ROUNDING = 1e-9;

function refuseFall({ key, span }: Subject, points: ArrayLike<number>): never {
  refuse(
    `${key} decreases near ${describePoint(plainestOf(points))}, which a cdf never does. ${SAY_SUPPORT} ` +
      'If it is a density, call it density.',
    span,
  );
}

function refuseUndefined({ key, span }: Subject, points: ArrayLike<number>): never {
  refuse(`${key} is NaN (undefined) around ${describePoint(plainestOf(points))}. ${SAY_SUPPORT}`, span);
}

/** Leaves out lone undefined points, and those beyond where it has reached 0 or 1, as exp(x) / (1 + exp(x)) has. */
function definedPart(subject: Subject, grid: Float64Array, values: Float64Array): [Float64Array, Float64Array] {
  for (const [first, last] of runsOf(values, Number.isNaN)) {
    const isBeyond = values[first - 1] > 1 - NEAR_END || values[last + 1] < NEAR_END;
    if (!isBeyond && grid[last] - grid[first] > 1e-30) refuseUndefined(subject, grid.subarray(first, last + 1));
  }
  const isDefined = (_: number, i: number): boolean => !Number.isNaN(values[i]);
  return [grid.filter(isDefined), values.filter(isDefined)];
}

function refuseWrongValues(subject: Subject, points: Float64Array, values: Float64Array): void {
  const { key, span } = subject;
  const outside = points.filter((_, i) => values[i] < -NEAR_END || values[i] > 1 + NEAR_END);
  if (outside.length > 0) {
    const at = plainestOf(outside);
    const value = formatNumber(values[points.indexOf(at)], 7);
    refuse(`${key} is ${value} at ${describePoint(at)}, but a cdf lies between 0 and 1. ${SAY_SUPPORT}`, span);
  }
  let highest = -Infinity;
  const fallen = points.filter((_, i) => values[i] < (highest = Math.max(highest, values[i])) - ROUNDING);
  if (fallen.length > 0) refuseFall(subject, fallen);
}

/** The mass on an end, or within rounding of it. A cdf that starts above 0 has an atom only if it is 0 just below. */
function atomAtEnd({ key, span, support }: Subject, cdf: Curve, end: 0 | 1, inner: number): Cell[] {
  const at = support[end];
  const atom = { origin: at, width: 0, mass: Math.abs(end - inner), terms: STRAIGHT };
  if (atom.mass <= ROUNDING) return [];
  const probes = Float64Array.from(end ? [at] : [at, at - ROUNDING * Math.max(Math.abs(at), 1)]);
  if (Number.isFinite(at) && cdf(probes).some((value) => Math.abs(value - end) <= ROUNDING)) return [atom];
  if (atom.mass <= NEAR_END) return [];
  const advice = !Number.isFinite(at)
    ? 'Check the formula, or rescale it.'
    : `To truncate it, write (F(x) - F(a)) / (F(b) - F(a)). For a jump there, make it ${end ? '1 at' : '0 below'} that end, with ifelse.`;
  return refuse(
    `${key} must ${end ? 'rise to 1' : 'start from 0'}, but toward ${describePoint(at)} it is ${formatNumber(inner, 7)}. ${advice}`,
    span,
  );
}

function scalesOf(subject: Subject, cdf: Curve): Scales {
  return (stretches) => {
    const points = new Float64Array(stretches.length * (PARTS + 1));
    stretches.forEach((stretch, i) => {
      for (let node = 0; node <= PARTS; node++) points[i * (PARTS + 1) + node] = nodeOf(stretch, node, PARTS);
    });
    const values = cdf(points);
    return stretches.map((_, i) => {
      const first = i * (PARTS + 1);
      const parts: number[] = [];
      for (let j = first + 1, level = values[first]; j <= first + PARTS; j++) {
        if (Number.isNaN(values[j] - level)) refuseUndefined(subject, [points[j]]);
        if (values[j] < level - ROUNDING) refuseFall(subject, [points[j]]);
        const next = Math.max(level, Math.min(values[j], values[first + PARTS]));
        parts.push(next - level);
        level = next;
      }
      return { parts, doubt: 0 };
    });
  };
}

/** A jump is placed to within rounding, and so at the short decimal that lies there, if one does. */
function asAtom(cell: Fitted): Cell {
  const { to, width } = cell;
  const short = Math.abs(to) < 64 * NEAREST ? 0 : Number(to.toPrecision(12));
  const isNear = Math.abs(short - to) <= width + 2e-13 * Math.abs(to) + 64 * NEAREST;
  return { ...cell, origin: isNear ? short : to, width: 0 };
}

export function tabulateCdf(subject: Subject, cdf: Curve): Tabulation {
  const grid = gridOver(subject);
  const [points, values] = definedPart(subject, grid, cdf(grid));
  refuseWrongValues(subject, points, values);
  const ends = [...atomAtEnd(subject, cdf, 0, values[0]), ...atomAtEnd(subject, cdf, 1, values[values.length - 1])];
  const stretches: Stretch[] = [];
  for (let i = 1; i < points.length; i++)
    if (values[i] - values[i - 1] > 1e-22) stretches.push([points[i - 1], points[i]]);
  const { cells, error } = refine(stretches, scalesOf(subject, cdf));
  const table = tabulateCells([...ends, ...cells.map((cell) => (isPoint(cell) ? asAtom(cell) : cell))]);
  return { table, quantile: loadTable(table), error, findings: [] };
}

// Integrates a density that need not be normalised, and tabulates its quantile function.
import { maths } from '../../../kernels/kernels';
import { formatNumber } from '../../../result/format';
import { refuse } from '../../../result/problem';
import type { Curve } from '../../curves/curve';
import { arrange, type Region } from '../../curves/grid';
import { findPoles, type Pole } from '../../curves/poles';
import { survey, type Survey } from '../../curves/survey';
import { describePoint, type Subject } from '../subject';
import { refuseEmptyOrInfinite, refuseNegative, undefinedStretches, type Density } from './density-faults';
import { nodeOf, PARTS, refine, type Scales, type Stretch } from './refine';
import { loadTable, STRAIGHT, tabulateCells, totalMass, type Cell } from './table';
import type { Tabulation } from './tabulation';

/** On the log scale: a stretch this much lighter than the heaviest is not worth weighing. */
const NEGLIGIBLE = 60;
/** A tail that still holds this share, on the log scale, in the last stretch that can be computed has no end. */
const UNFINISHED = -25;
/** A density that stops beyond here, on an infinite side, has more likely overflowed than been cut off. */
const FAR = 1e15;
const LEAST_POLE_SHAPE = 1e-6;
/** An integral whose relative error may be this large is none. */
const HOPELESS = 0.02;
const NODES = 2 * PARTS;

/** Simpson's rule on each part, checked against the same on pairs of parts. Masses are in units of e^shift. */
function scalesOf(logCurve: Curve, shift: number): Scales {
  const { exp, log } = maths();
  return (stretches) => {
    const points = new Float64Array(stretches.length * (NODES + 1));
    stretches.forEach((stretch, i) => {
      for (let node = 0; node <= NODES; node++) points[i * (NODES + 1) + node] = nodeOf(stretch, node, NODES);
    });
    const f = logCurve(points);
    return stretches.map(([from, to], i) => {
      const first = i * (NODES + 1);
      const logStep = log((to - from) / (3 * NODES));
      for (let j = first; j <= first + NODES; j++) f[j] = f[j] < Infinity ? exp(f[j] - shift + logStep) : 0;
      const parts: number[] = [];
      let doubt = 0;
      for (let j = first; j < first + NODES; j += 4) {
        const [left, right] = [f[j] + 4 * f[j + 1] + f[j + 2], f[j + 2] + 4 * f[j + 3] + f[j + 4]];
        parts.push(left, right);
        doubt += Math.abs(left + right - 2 * (f[j] + 4 * f[j + 2] + f[j + 4])) / 4;
      }
      return { parts, doubt };
    });
  };
}

/** The logarithm of each stretch's width times the height of its higher end. */
function roughMasses(points: Float64Array, logs: Float64Array): Float64Array {
  const { log } = maths();
  const finite = (value: number): number => (value < Infinity ? value : -Infinity);
  return points.slice(1).map((to, i) => Math.max(finite(logs[i]), finite(logs[i + 1])) + log(to - points[i]));
}

function refuseEndlessTails({ key, span, support }: Subject, { points, logs }: Survey, shift: number): void {
  const lasts = [logs.findIndex(Number.isFinite), logs.findLastIndex(Number.isFinite)];
  support.forEach((end, side) => {
    const distance = Math.abs(points[lasts[side]]);
    if (Number.isFinite(end) || distance < FAR || logs[lasts[side]] + maths().log(distance) - shift < UNFINISHED)
      return;
    refuse(
      `${key} cannot be normalised: toward ${formatNumber(end)} it does not fall faster than 1/x, or by too little to ` +
        'compute with. Check the formula, or say where it holds, as in support: [0, 10].',
      span,
    );
  });
}

/** Doubles cannot come close enough to a pole to weigh all its mass, so the last of it follows the power law. */
function cellOfPole({ key, span }: Subject, pole: Pole, shift: number): Cell & { doubt: number } {
  const { at, side, reach, log, order, drift } = pole;
  const shape = 1 - order;
  if (shape < LEAST_POLE_SHAPE) {
    refuse(
      `${key} cannot be normalised: toward ${describePoint(at)} it rises as fast as 1/distance, or faster, so its ` +
        'integral is infinite. Check the formula, or keep support away from there.',
      span,
    );
  }
  const mass = maths().exp(log - shift + maths().log(reach)) / shape;
  const doubt = mass * Math.min((200 * drift) / shape, 1);
  return { origin: at, width: side * reach, mass, terms: STRAIGHT, power: 1 / shape, doubt };
}

const isWithin = (x: number, { at, side, reach }: Pole): boolean => side * (x - at) >= 0 && side * (x - at) < reach;

function meshAround(poles: Pole[], surveyed: Survey, { support }: Region): Float64Array {
  const approaches = poles.flatMap(({ at, side, reach }) =>
    Array.from({ length: 32 }, (_, octave) => at + side * reach * 2 ** octave),
  );
  const all = arrange([...surveyed.points, ...approaches], support);
  return all.filter((x) => !poles.some((pole) => isWithin(x, pole)));
}

export function tabulateDensity(density: Density): Tabulation & { logMass: number } {
  const { logCurve, support } = density;
  const surveyed = survey(logCurve, density);
  const greatest = (values: Float64Array): number => values.reduce((a, b) => Math.max(a, b), -Infinity);
  refuseNegative(density, surveyed, greatest(roughMasses(surveyed.points, surveyed.logs)));
  refuseEmptyOrInfinite(density, surveyed);

  const poles = findPoles(logCurve, support, surveyed.spikes);
  const mesh = poles.length > 0 ? meshAround(poles, surveyed, density) : surveyed.points;
  const rough = roughMasses(mesh, poles.length > 0 ? logCurve(mesh) : surveyed.logs).map((mass, i) =>
    poles.some(({ at }) => mesh[i] <= at && at <= mesh[i + 1]) ? -Infinity : mass,
  );
  const shift = greatest(rough);
  refuseEndlessTails(density, surveyed, shift);
  const ofPoles = poles.map((pole) => cellOfPole(density, pole, shift));

  const stretches: Stretch[] = [];
  rough.forEach((mass, i) => mass >= shift - NEGLIGIBLE && stretches.push([mesh[i], mesh[i + 1]]));
  const { cells, error } = refine(stretches, scalesOf(logCurve, shift), totalMass(ofPoles));
  const all = [...cells, ...ofPoles];
  const total = totalMass(all);
  const doubt = ofPoles.reduce((sum, cell) => sum + cell.doubt, error) / total;
  if (!(total < Infinity && doubt < HOPELESS)) {
    refuse(
      `${density.key} cannot be normalised: its integral does not settle. It may be infinite beside a pole, or the ` +
        'density too rough or too narrow to follow. Check the formula, shift and scale x, or narrow support.',
      density.span,
    );
  }
  const table = tabulateCells(all);
  const quantile = loadTable(table);
  return {
    table,
    quantile,
    logMass: shift + maths().log(total),
    error: doubt,
    findings: undefinedStretches(density, surveyed, quantile),
  };
}

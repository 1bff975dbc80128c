// A compiled function of one number, at many points at once. Task threads load this without the compiler.
import { Machine } from '../../compiler/machine';
import type { Program } from '../../compiler/program';

/** Gives a new array, with the value at each point. NaN stands for undefined. */
export type Curve = (points: Float64Array) => Float64Array;

export const CURVE_BLOCK = 1024;

/** `run(count)` reads up to `CURVE_BLOCK` points at `input`, and writes at `output` the values that are defined. */
export interface CurveProgram extends Program {
  input: number;
  output: number;
}

export function loadCurve(program: CurveProgram): Curve {
  const machine = new Machine(program);
  return (points) => {
    const values = new Float64Array(points.length);
    for (let start = 0; start < points.length; start += CURVE_BLOCK) {
      const block = points.subarray(start, start + CURVE_BLOCK);
      machine.doubles(program.input, block.length).set(block);
      machine.doubles(program.output, block.length).fill(NaN);
      machine.run(block.length);
      values.set(machine.doubles(program.output, block.length), start);
    }
    return values;
  };
}

/** The logarithm of a block's value. `termwise` takes it factor by factor: slower, but free of under- and overflow. */
export interface LogCurveProgram {
  direct: CurveProgram;
  termwise?: CurveProgram;
}

/** Beyond e^±230, or 1e±100, some factor of a value may have left the range of doubles. */
const SAFE_LOG = 230;
/** Nearer to 0, so may the powers of a point, even where their quotient has not. */
const SAFE_POINT = 1e-30;

export function loadLogCurve(program: LogCurveProgram): Curve {
  const direct = loadCurve(program.direct);
  if (!program.termwise) return direct;
  const termwise = loadCurve(program.termwise);
  return (points) => {
    const logs = direct(points);
    const doubtful: number[] = [];
    for (let i = 0; i < logs.length; i++)
      if (!(Math.abs(logs[i]) < SAFE_LOG && Math.abs(points[i]) > SAFE_POINT)) doubtful.push(i);
    if (doubtful.length === 0) return logs;
    const better = termwise(pick(points, doubtful));
    for (let j = 0; j < better.length; j++) if (!Number.isNaN(better[j])) logs[doubtful[j]] = better[j];
    return logs;
  };
}

export function pick(values: Float64Array, positions: number[]): Float64Array {
  const picked = new Float64Array(positions.length);
  for (let i = 0; i < picked.length; i++) picked[i] = values[positions[i]];
  return picked;
}

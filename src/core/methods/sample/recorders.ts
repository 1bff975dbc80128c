// From a task's draws of x to its outputs.
import type { DrawsProgram } from '../../compiler/compile-draws';
import { measureValues, mergeMoments, noMoments } from '../../stats/moments';
import { retentionLimit, type DrawsPart } from '../draws/recording';
import { DrawRunner, type Batch } from '../draws/runner';

export type Recorder = (x: Float64Array, batch: Batch) => DrawsPart;

const MEASURES_BYTES = 64;

/** Runs the program, and hands it one x before each draw. */
export function deriving(program: DrawsProgram): Recorder {
  const runner = new DrawRunner(program);
  const { machine } = runner;
  const inlet = program.rewritten ?? 0;
  let draws: Float64Array;
  let next = 0;
  const supply = (): void => machine.writeDouble(inlet, draws[next++]);
  return (x, batch) => {
    [draws, next] = [x, 0];
    return runner.run({ ...batch, supply });
  };
}

/** The same bits for a program that only records x, without a call for each draw. */
export function recordingX(program: DrawsProgram): Recorder {
  const { machine } = new DrawRunner(program);
  const measures = machine.claim(MEASURES_BYTES);
  const { address } = program.recorders[0];
  const ofBlock = noMoments();
  return (x, { draws, before }) => {
    const moments = noMoments();
    for (let start = 0; start < draws; start += program.blockSize) {
      const block = x.subarray(start, start + program.blockSize);
      machine.doubles(address, block.length).set(block);
      mergeMoments(moments, measureValues(machine, measures, address, block.length, ofBlock));
    }
    const retained = x.slice(0, Math.max(retentionLimit(1) - before, 0));
    return {
      draws,
      kept: draws,
      recordings: [{ shape: { rows: 1, columns: 1 }, moments: [moments], retained }],
      marks: [],
    };
  };
}

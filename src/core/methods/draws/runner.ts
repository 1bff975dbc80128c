import type { DrawsProgram } from '../../compiler/compile-draws';
import { Machine } from '../../compiler/machine';
import { measureValues, mergeMoments, noMoments } from '../../stats/moments';
import { MAX_ELEMENTS, MAX_WIDTH, retentionLimit, type DrawsPart, type Recording } from './recording';

const MEASURES = 8;
/** So many kept draws overstate the share twofold less than once in 1e15 tasks. */
const FEWEST_TO_GAUGE = 200;
const NOTHING = new Float64Array();
/** The key of the host's own generator, far from that of any place in a program. */
const HOST_STREAM = 2 ** 52;

export interface Batch {
  seed: number;
  task: number;
  draws: number;
  /** How many draws of the run come before these, and so count against what is retained. */
  before: number;
  /** Sets the givens that vary, before each draw. */
  supply?(): void;
  /** Sees each block's draws, by variable and element, and how many of the task's came before. */
  observe?(columns: Float64Array[][], before: number): void;
}

/** Runs a program's draws, a task at a time, and keeps their moments and the first of them. */
export class DrawRunner {
  readonly machine: Machine;
  /** For `supply` to draw from. Each task seeds it afresh. */
  readonly generator: number;
  private readonly measures: number;
  private readonly block = noMoments();
  private recordings: Recording[] = [];
  private supply?: () => void;

  constructor(readonly program: DrawsProgram) {
    this.machine = new Machine(program, {
      reshape: (output, rows, columns) => this.reshape(output, rows, columns),
      supply: () => this.supply?.(),
    });
    this.measures = this.machine.claim(8 * MEASURES);
    this.generator = this.machine.claim(this.machine.kernels.generatorBytes.value as number);
  }

  run({ seed, task, draws, before, supply, observe }: Batch): DrawsPart {
    const { machine } = this;
    const { recorders, blockSize } = this.program;
    this.supply = supply;
    machine.seed(seed, task);
    machine.kernels.seedGenerator(this.generator, seed, task, HOST_STREAM);
    this.recordings = recorders.map(({ rank, cells }) => {
      machine.writeInt(cells.rows, -1);
      return rank === 0
        ? { shape: { rows: 1, columns: 1 }, moments: [noMoments()], retained: NOTHING }
        : { moments: [], retained: NOTHING };
    });

    let kept = 0;
    let room: number | undefined;
    for (let done = 0; done < draws; done += blockSize) {
      const count = machine.run(Math.min(blockSize, draws - done));
      if (count === 0) continue;
      room ??= this.makeRoom(before, draws);
      this.absorb(count, kept, room);
      observe?.(this.columns(count), kept);
      kept += count;
    }
    const limit = retentionLimit(this.width);
    // With conditions, only this task's own share can tell how many the tasks before it kept.
    const isSurplus = kept >= FEWEST_TO_GAUGE && (before * kept) / draws > 2 * limit;
    for (const recording of this.recordings) {
      if (isSurplus) recording.retained = NOTHING;
      else trim(recording, room ?? 0, kept);
    }
    return { draws, kept, recordings: this.recordings, marks: machine.marks() };
  }

  private get width(): number {
    return this.recordings.reduce((width, { moments }) => width + moments.length, 0);
  }

  /** Makes room for as many draws as the coordinator may still want. */
  private makeRoom(before: number, draws: number): number {
    const limit = retentionLimit(this.width);
    const hasConditions = this.program.marks.some(({ kind }) => kind === 'rejected');
    const room = Math.max(Math.min(draws, limit - (hasConditions ? 0 : before)), 0);
    for (const recording of this.recordings) recording.retained = new Float64Array(room * recording.moments.length);
    return room;
  }

  /** Where one element's values lie, for the block that has just run. */
  addressOf(variable: number, element: number): number {
    const { rank, address } = this.program.recorders[variable];
    return (rank === 0 ? address : this.machine.readInt(address)) + 8 * this.program.stride * element;
  }

  private columns(count: number): Float64Array[][] {
    return this.recordings.map(({ moments }, i) =>
      moments.map((_, j) => this.machine.doubles(this.addressOf(i, j), count)),
    );
  }

  private absorb(count: number, kept: number, room: number): void {
    const { machine } = this;
    const toRetain = Math.min(count, room - kept);
    this.recordings.forEach(({ moments, retained }, i) => {
      for (let element = 0; element < moments.length; element++) {
        const values = this.addressOf(i, element);
        mergeMoments(moments[element], measureValues(machine, this.measures, values, count, this.block));
        if (toRetain > 0) retained.set(machine.doubles(values, toRetain), element * room + kept);
      }
    });
  }

  /** The first kept draw of a task sets an array's shape. Any other shape after it rules the array out. */
  private reshape(output: number, rows: number, columns: number): void {
    const { machine } = this;
    const { recorders, stride } = this.program;
    const { address, cells } = recorders[output];
    const recording = this.recordings[output];
    const shape = { rows, columns };
    const length = rows * columns;
    if (recording.shape) recording.unfit ??= { reason: 'ragged', shapes: [recording.shape, shape] };
    else if (length <= MAX_ELEMENTS && this.width + length > MAX_WIDTH) recording.unfit = { reason: 'too-many', shape };
    else if (length > MAX_ELEMENTS || !machine.reserve(address, length * stride))
      recording.unfit = { reason: 'too-long', shape };
    recording.shape ??= shape;
    recording.moments = recording.unfit ? [] : Array.from({ length }, noMoments);
    machine.writeInt(cells.rows, rows);
    machine.writeInt(cells.columns, columns);
    machine.writeInt(cells.count, recording.moments.length);
  }
}

/** Closes the gaps that rejected draws leave between the elements. */
function trim(recording: Recording, room: number, kept: number): void {
  const { moments, retained, unfit } = recording;
  if (kept >= room && !unfit) return;
  recording.retained = new Float64Array(kept * moments.length);
  moments.forEach((_, element) =>
    recording.retained.set(retained.subarray(element * room, element * room + kept), element * kept),
  );
}

import { DrawRunner, type Batch } from '../draws/runner';
import type { DrawsPart } from '../draws/recording';
import type { TaskMaker } from '../method';
import { NEYMAN_PAIRS, scatter, unitOf, type Design } from './designs/design';
import { allocate, SpreadTally, weightsOf } from './designs/neyman';
import { sobolDirections, SOBOL_DIMENSIONS } from './designs/sobol';
import { ScrambleTally, TwinTally, type Tally } from './designs/sums';
import { SwapTally } from './sensitivity/sums';
import { firstTasks, scheduleOf, type SimulatePlan, type Stage, type StagePart } from './stage';

/** As the kernels number them. */
const SCHEMES = { random: 0, antithetic: 1, stratified: 2, neyman: 2, 'latin-hypercube': 3, sobol: 4, swap: 5 };
/** Far from the number of any task. */
const PILOT_TASK = 2 ** 51;

/** The rows at the start of each cycle that are a fair sample, where not all are. */
const fairRows = ({ kind, size, cycle }: Design): number =>
  kind === 'neyman' ? 2 * NEYMAN_PAIRS.least * size : kind === 'swap' ? 2 : cycle;

function keepFair({ recordings }: DrawsPart, cycle: number, fair: number): void {
  for (const recording of fair < cycle ? recordings : []) {
    const each = recording.retained.length / recording.moments.length;
    recording.retained = recording.retained.filter((_, i) => (i % each) % cycle < fair);
  }
}

class StageRunner {
  private readonly runner: DrawRunner;
  private weights: Float64Array = Float64Array.of(1);

  constructor(
    private readonly stage: Stage,
    private readonly seed: number,
  ) {
    this.runner = new DrawRunner(stage.program);
    const { kind, size = 0, pilot = 0 } = stage.design ?? {};
    if (kind === 'sobol') this.arrange(0, sobolDirections(), SOBOL_DIMENSIONS);
    else if (kind !== 'stratified' && kind !== 'neyman') this.arrange(0);
    else
      this.arrange(
        Number(pilot > 0),
        scatter(
          Int32Array.from({ length: size }, (_, i) => i),
          size,
        ),
      );
    if (pilot === 0) return;
    // Each thread repeats the pilot, so that a task needs nothing from another.
    const spreads = this.tally(
      { seed, task: PILOT_TASK, draws: pilot, before: Infinity },
      0,
      new SpreadTally(size, stage.outputs),
    );
    const table = allocate(spreads.sums ?? [], size);
    this.weights = weightsOf(table, size);
    this.arrange(0, scatter(table, size));
  }

  run(task: number): StagePart {
    const { design, draws, retains = Infinity, outputs, firstControl } = this.stage;
    const batch = scheduleOf(this.stage).batch({ seed: this.seed, draws }, task);
    const row = batch.before;
    const fair = design ? fairRows(design) / design.cycle : 1;
    const limited = { ...batch, before: fair * row < retains ? Math.floor(fair * row) : Infinity };
    if (!design) return this.runner.run(limited);
    const { kind, cycle } = design;
    const part =
      kind === 'swap'
        ? this.tally({ ...limited, supply: this.replayer(row, cycle) }, row, new SwapTally(cycle, outputs))
        : this.tally(
            limited,
            row,
            kind === 'sobol' ? new ScrambleTally() : new TwinTally(unitOf(design), this.weights, firstControl),
          );
    keepFair(part, cycle, fairRows(design));
    return part;
  }

  private tally(batch: Batch, row: number, tally: Tally): StagePart {
    this.runner.machine.kernels.seekRow(row);
    const part = this.runner.run({ ...batch, observe: (columns, first) => tally.add(columns, first) });
    return { ...part, sums: tally.finish(part.draws) };
  }

  private arrange(stream: number, table: Int32Array = new Int32Array(), length = table.length): void {
    const { design, program } = this.stage;
    if (!design || !program.inputs) return;
    const { machine } = this.runner;
    const address = machine.claim(table.byteLength);
    machine.integers(address, table.length).set(table);
    machine.kernels.setDesign(
      SCHEMES[design.kind],
      this.seed,
      stream,
      design.size,
      address,
      length,
      program.inputs.fixed,
    );
  }

  /** What has no quantile draws from a generator, which is wound back for each row as its uniforms would be. */
  private replayer(firstRow: number, cycle: number): () => void {
    const { generators, inputs } = this.stage.program;
    const { seedGenerator } = this.runner.machine.kernels;
    let row = firstRow;
    return () => {
      const place = row++ % cycle;
      const start = row - 1 - place;
      generators.forEach(({ address, key }, i) => {
        const isSwapped = place === 1 || place === (inputs?.owners[i] ?? NaN) + 2;
        seedGenerator(address, this.seed, start + Number(isSwapped), key);
      });
    };
  }
}

export const simulateTasks: TaskMaker<SimulatePlan, StagePart> = {
  load({ stages, seed }) {
    const firsts = firstTasks(stages);
    let loaded: { index: number; runner: StageRunner } | undefined;
    return (task) => {
      const index = firsts.findLastIndex((first) => first <= task);
      if (loaded?.index !== index) loaded = { index, runner: new StageRunner(stages[index], seed) };
      return loaded.runner.run(task - firsts[index]);
    };
  },
};

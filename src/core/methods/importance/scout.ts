// A few more draws of another form of the model, which only the checks and the plots use. They are made one at a time,
// since they may meet faults that the run itself never would.
import { compileDraws, type DrawsRequest } from '../../compiler/compile-draws';
import { OutOfMemory } from '../../compiler/machine';
import { ModelFailure } from '../../compiler/program';
import type { Recording } from '../draws/recording';
import { DrawRunner } from '../draws/runner';

export interface Orders {
  /** Which stream it draws from. No run has so many tasks. */
  task: number;
  loopLimit: number;
  /** It gives up after this many draws that ran out of work or memory. */
  patience: number;
  /** How many draws it makes, for each of the run's own. */
  share: number;
}

export const STRAYING: Orders = { task: 2 ** 50, loopLimit: 1e8, patience: 3, share: 1 / 8 };
/** Without the proposal a loop may never end, as when a random walk runs until ruin. */
export const PLAIN: Orders = { task: 2 ** 50 + 1, loopLimit: 1e5, patience: 1, share: 1 / 5 };

const FEWEST_DRAWS = 500;
const AMPLE_DRAWS = 5000;
const MOST_DRAWS = 20_000;
const MOST_NUMBERS = 4e6;

export class Scout {
  tried = 0;
  failed = 0;
  /** For each draw that had a weight, how many had been tried by then. */
  readonly turns: number[] = [];
  /** Of those draws, by variable and then by element. A column stops where its variable changed its length. */
  readonly columns: number[][][];
  private readonly runner: DrawRunner;
  private readonly recordings: Recording[];
  private exhausted = 0;
  private numbers = 0;

  constructor(
    request: DrawsRequest,
    seed: number,
    private readonly orders: Orders,
  ) {
    this.runner = new DrawRunner(
      compileDraws({ ...request, loopLimit: Math.min(request.loopLimit, orders.loopLimit) }),
    );
    this.recordings = this.runner.run({ seed, task: orders.task, draws: 0, before: 0 }).recordings;
    this.columns = this.recordings.map(() => []);
  }

  get hasGivenUp(): boolean {
    return this.exhausted >= this.orders.patience;
  }

  /** Goes on until it has its share of a run of this many draws. */
  keepUpWith(draws: number): void {
    const wanted = Math.min(
      Math.max(draws * this.orders.share, Math.min(draws / 2, AMPLE_DRAWS), FEWEST_DRAWS),
      MOST_DRAWS,
    );
    while (this.tried < wanted && this.numbers < MOST_NUMBERS && !this.hasGivenUp) {
      this.tried++;
      try {
        if (this.runner.machine.run(1) > 0) this.note();
      } catch (error) {
        if (!(error instanceof ModelFailure || error instanceof OutOfMemory)) throw error;
        this.failed++;
        if (error instanceof OutOfMemory || error.failure.limit) this.exhausted++;
      }
    }
  }

  private note(): void {
    const { runner, recordings, columns } = this;
    this.turns.push(this.tried);
    for (let variable = 0; variable < recordings.length; variable++) {
      const { length } = recordings[variable].moments;
      for (let element = 0; element < length; element++)
        (columns[variable][element] ??= []).push(runner.machine.readDouble(runner.addressOf(variable, element)));
      this.numbers += length;
    }
  }
}

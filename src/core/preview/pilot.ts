// A pilot run climbs a ladder of ever longer runs for as long as the next should fit its time. So the first figures
// come at once, and a quick file is seen whole, with the very figures and findings that Run will give.
import { OutOfMemory } from '../compiler/machine';
import { ModelFailure } from '../compiler/program';
import { METHODS } from '../methods/methods';
import { TooFewDraws, type Piloting, type Rung } from '../methods/piloting';
import type { Reading, Simulation } from '../methods/simulation';
import type { Hindrance, Hint, Preview } from '../result/preview';
import { Refusal } from '../result/problem';
import { hintsOf } from './hints';
import type { Length } from './shortness';
import { previewOf } from './summary';
import { weightedHints } from './weighted';

/** The first says that the file has compiled, so any earlier error is mended. */
export type News = { isSound: true } | { preview: Preview } | { hints: Hint[] };

export interface Cockpit {
  /** It starts once the file has compiled. Each of the two runs for hints may take half as long again. */
  budgetMs: number;
  signal: AbortSignal;
  now(): number;
  /** Runs tasks on one thread, and asks after each whether to go on. */
  run(simulation: Simulation, mayGoOn: () => boolean): Promise<void>;
  tell(news: News): void;
}

/** Figures that would be replaced before this time are not worth a flicker. */
const FIRST_FIGURES_MS = 70;
/** Much of the first rung's time goes on starting, so it is a poor guide to the second's. */
const MOST_FIRST_GROWTH = 3;
/** Hints have three digits or so, which the second rung gives. */
const HIGHEST_HINTED = 1;
/** Loops get about the budget. */
const STEPS_PER_MS = 3e6;

const RAN_OUT = {
  work: 'This loop had not ended when the time for a preview ran out. Make sure that its test can become false.',
  memory: 'This takes more memory than a preview may have. Check the size.',
};

const WHOLE: Rung = { changes: {}, size: 1, isAmple: true };

interface Attempt {
  preview?: Preview;
  hindrance?: Hindrance;
  compileMs: number;
  runMs: number;
}

class Flight {
  private spent = 0;
  private hasShown = false;
  private hinted = -1;

  constructor(
    private readonly reading: Reading,
    private readonly cockpit: Cockpit,
    private readonly ladder: Rung[],
    private readonly watch: Piloting['watch'],
  ) {}

  async climb(): Promise<Hindrance | undefined> {
    const { ladder, cockpit } = this;
    let best: { step: number; preview: Preview; cost: number; isShown: boolean } | undefined;
    let hindrance: Hindrance = { message: 'There was no figure yet when the time for a preview ran out.' };
    for (let step = 0, nextEnds = 0; nextEnds < cockpit.budgetMs; step++) {
      const { preview, compileMs, runMs, ...rest } = await this.attempt(step);
      if (cockpit.signal.aborted) return undefined;
      hindrance = rest.hindrance ?? hindrance;
      const growth = (ladder[step + 1]?.size ?? NaN) / ladder[step].size;
      nextEnds = this.spent + compileMs + runMs * (step === 0 ? Math.min(growth, MOST_FIRST_GROWTH) : growth);
      if (!preview) continue;
      best = { step, preview, cost: compileMs + runMs, isShown: this.hasShown || !(nextEnds < FIRST_FIGURES_MS) };
      if (!best.isShown) continue;
      this.show(preview);
      if (this.hinted < 0) await this.hint(step);
    }
    if (!best) return hindrance;
    if (!best.isShown) this.show(best.preview);
    if (this.hinted < 0 || best.step > HIGHEST_HINTED || best.cost < cockpit.budgetMs / 2) await this.hint(best.step);
    return undefined;
  }

  private show(preview: Preview): void {
    this.hasShown = true;
    this.cockpit.tell({ preview });
  }

  /** Only the first rung is shown unfinished: a later one might be no better than the one before. */
  private async attempt(step: number): Promise<Attempt> {
    const { reading, cockpit, ladder } = this;
    const length: Length = step === ladder.length - 1 ? 'whole' : ladder[step].isAmple ? 'ample' : 'short';
    const begun = cockpit.now();
    const simulation = (await this.prepare(ladder[step].changes))();
    const compiled = cockpit.now();
    if (step === 0) cockpit.tell({ isSound: true });
    const elapsed = (): number => this.spent + cockpit.now() - (step === 0 ? compiled : begun);
    const outcome: Partial<Attempt> = {};
    try {
      await cockpit.run(simulation, () => {
        const isDue = step === 0 && !this.hasShown && elapsed() > FIRST_FIGURES_MS;
        const early = isDue && previewOf(simulation, reading, 'short');
        if (early) this.show(early);
        return elapsed() < cockpit.budgetMs;
      });
      const { done, total } = simulation.job.progress();
      if (!cockpit.signal.aborted && (done === total || step === 0))
        outcome.preview = previewOf(simulation, reading, length);
    } catch (error) {
      if (!(error instanceof TooFewDraws) || length === 'whole') throw error;
      const line = error.problems[0].span?.start.line;
      const what = reading.method === 'importance' ? 'This line left a weight to' : 'This condition held in';
      outcome.hindrance = { message: `${what} none of the few draws of a preview.`, line };
    }
    this.spent = elapsed();
    return { ...outcome, compileMs: compiled - begun, runMs: cockpit.now() - compiled };
  }

  /** Hints have a run of their own, so that the figures above are those of the file as it is written. */
  private async hint(reached: number): Promise<void> {
    const { reading, cockpit } = this;
    const step = Math.min(reached, HIGHEST_HINTED);
    if (step === this.hinted || cockpit.signal.aborted) return;
    this.hinted = step;
    try {
      const { changes, watches = [] } = this.watch?.(reading.settings, reading.inputs) ?? {};
      if (watches.length === 0) return cockpit.tell({ hints: [] });
      const simulation = (await this.prepare({ ...this.ladder[step].changes, ...changes }))();
      const deadline = cockpit.now() + cockpit.budgetMs / 2;
      await cockpit.run(simulation, () => cockpit.now() < deadline);
      const table = !cockpit.signal.aborted && simulation.job.tabulate?.();
      if (!table) return;
      if (table.weights) return cockpit.tell({ hints: weightedHints(table, watches, simulation.job.summarise(false)) });
      cockpit.tell({ hints: hintsOf(table, watches, reading.method === 'bootstrap' ? 'resample' : 'draw') });
    } catch (error) {
      // Watching runs lines that the outputs do not need, and whose faults are therefore not the file's.
      if (!(error instanceof Refusal)) throw error;
    }
  }

  private prepare(changes: object): Promise<() => Simulation> {
    return this.reading.prepare({ ...changes, loop_limit: loopLimitOf(this.reading, this.cockpit) });
  }
}

const loopLimitOf = ({ settings }: Reading, { budgetMs }: Cockpit): number =>
  Math.min(settings.loop_limit, STEPS_PER_MS * budgetMs);

/** Tells of figures and hints as they come. Throws a `Refusal` for a fault that the file's own run would meet too. */
export async function pilot(reading: Reading, cockpit: Cockpit): Promise<Hindrance | undefined> {
  const piloting = await METHODS.get(reading.method)?.pilot?.();
  try {
    return await new Flight(
      reading,
      cockpit,
      piloting?.ladder(reading.settings) ?? [WHOLE],
      reading.settings.sweep ? undefined : piloting?.watch,
    ).climb();
  } catch (error) {
    if (error instanceof OutOfMemory) return { message: RAN_OUT.memory };
    if (!(error instanceof ModelFailure) || !error.failure.limit) throw error;
    return { message: RAN_OUT[error.failure.limit], line: error.failure.span.start.line };
  }
}

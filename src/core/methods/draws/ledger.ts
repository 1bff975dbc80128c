// What the merged tasks have left behind. Its size does not grow with the number of draws.
import { mergeMoments, noMoments, countNonFinite, type Moments } from '../../stats/moments';
import { isSameShape, retentionLimit, type Recording, type Shape, type DrawsPart, type Unfit } from './recording';

/** One number of one variable. */
export interface Series {
  moments: Moments;
  /** The moments at earlier points of the run. */
  history: Moments[];
  /** The first draws, in pieces. */
  retained: Float64Array[];
}

export interface Account {
  shape?: Shape;
  unfit?: Unfit;
  elements: Series[];
  /** The first task in which some element was NaN or infinite. */
  firstBadTask?: number;
}

/** Points of the convergence plot lie at least this factor apart. */
const CHECKPOINT_GROWTH = 1.03;
/** Elements beyond this many get figures but no plots of their own. */
export const MAX_PLOTTED = 300;

export class Ledger {
  readonly accounts: Account[];
  readonly marks = new Set<number>();
  draws = 0;
  kept = 0;
  retained = 0;
  private tasks = 0;
  private lastCheckpoint = 0;

  constructor(variables: number) {
    this.accounts = Array.from({ length: variables }, () => ({ elements: [] }));
  }

  get width(): number {
    return this.accounts.reduce((total, { elements }) => total + elements.length, 0);
  }

  add({ draws, kept, recordings, marks }: DrawsPart): void {
    this.draws += draws;
    this.kept += kept;
    for (const mark of marks) this.marks.add(mark);
    if (kept > 0) {
      recordings.forEach((recording, i) => this.enter(this.accounts[i], recording));
      this.retain(recordings);
      if (this.kept >= CHECKPOINT_GROWTH * this.lastCheckpoint) this.checkpoint();
    }
    this.tasks++;
  }

  private enter(account: Account, { shape, unfit, moments }: Recording): void {
    account.unfit ??= unfit;
    if (account.shape && shape && !isSameShape(account.shape, shape)) {
      account.unfit ??= { reason: 'ragged', shapes: [account.shape, shape] };
    }
    if (account.unfit) account.elements = [];
    else if (!account.shape)
      account.elements = moments.map(() => ({ moments: noMoments(), history: [], retained: [] }));
    account.shape ??= shape;
    account.elements.forEach((series, i) => mergeMoments(series.moments, moments[i]));
    if (moments.some(countNonFinite)) account.firstBadTask ??= this.tasks;
  }

  private retain(recordings: Recording[]): void {
    const offered = recordings
      .map(({ retained, moments }) => retained.length / moments.length)
      .filter((n) => !Number.isNaN(n));
    const taken = Math.min(...offered, retentionLimit(this.width) - this.retained);
    if (offered.length === 0 || taken <= 0) return;
    this.retained += taken;
    this.accounts.forEach(({ elements }, i) => {
      const { retained } = recordings[i];
      const each = retained.length / elements.length;
      elements.forEach((series, j) => series.retained.push(retained.subarray(j * each, j * each + taken)));
    });
  }

  private checkpoint(): void {
    this.lastCheckpoint = this.kept;
    for (const { moments, history } of this.plotted()) history.push({ ...moments });
  }

  /** The series that get plots: numbers before the elements of arrays. */
  plotted(): Series[] {
    const byLength = this.accounts.toSorted((a, b) => a.elements.length - b.elements.length);
    return byLength.flatMap(({ elements }) => elements.slice(0, MAX_PLOTTED)).slice(0, MAX_PLOTTED);
  }
}

/** The first `count` draws of a series, or all that were retained. */
export function firstDraws({ retained }: Pick<Series, 'retained'>, count = Infinity): Float64Array {
  const draws = new Float64Array(
    Math.min(
      count,
      retained.reduce((total, piece) => total + piece.length, 0),
    ),
  );
  let filled = 0;
  for (const piece of retained) {
    const part = piece.subarray(0, draws.length - filled);
    draws.set(part, filled);
    filled += part.length;
  }
  return draws;
}

// What every search has: its restarts so far, and the plots of their progress.
import type { Layer, Plot } from '../../result/plot';
import type { Progress } from '../../result/run';
import type { Checkpoint, Ending, RestartPart } from './plan';

export interface Restart {
  checkpoints: Checkpoint[];
  done: number;
  best: Ending;
  isFinal: boolean;
}

const MOST_DRAWN = 16;

export class Restarts {
  private readonly byNumber: Restart[] = [];

  constructor(
    readonly count: number,
    private readonly iterations: number,
  ) {}

  /** Those that have begun, in order. */
  get begun(): Restart[] {
    return this.byNumber.filter(Boolean);
  }

  get areOver(): boolean {
    return this.begun.filter(({ isFinal }) => isFinal).length === this.count;
  }

  merge({ restart, checkpoints, ...rest }: RestartPart): void {
    this.byNumber[restart] = { ...rest, checkpoints: [...(this.byNumber[restart]?.checkpoints ?? []), ...checkpoints] };
  }

  /** The polish counts as one more iteration. */
  progress(): Progress {
    const done = this.begun.reduce((sum, restart) => sum + restart.done + Number(restart.isFinal), 0);
    return { done, total: this.count * (this.iterations + 1) };
  }

  /** A result's `draws` are those of one restart. */
  extent(): { draws: number; plannedDraws: number } {
    const done = this.begun.reduce((sum, restart) => sum + restart.done, 0);
    return { draws: Math.ceil(done / this.count), plannedDraws: this.iterations };
  }

  /** A line for each, with that of the `leader` on top. */
  lines(leader: Restart, label: string, valueOf: (checkpoint: Checkpoint) => number, isLog = false): Layer[] {
    const line = (restart: Restart): Layer => {
      const shown = restart.checkpoints.filter(
        (point) => Number.isFinite(valueOf(point)) && (point.iteration > 0 || !isLog),
      );
      const look =
        restart === leader ? { role: 'primary' as const, label } : { role: 'faint' as const, label: 'other restarts' };
      return { kind: 'line', ...look, x: shown.map(({ iteration }) => iteration), y: shown.map(valueOf) };
    };
    return [...this.begun.filter((restart) => restart !== leader).slice(0, MOST_DRAWN - 1), leader].map(line);
  }

  /** `sign` turns a loss into the objective. */
  progressPlots(leader: Restart, name: string, sign: number, isAnnealing: boolean): Plot[] {
    const x = { label: 'iteration', ...(!isAnnealing && { scale: 'log' as const }) };
    const layers = this.lines(leader, 'best restart', ({ best }) => sign * best, !isAnnealing);
    const values = layers.flatMap((layer) => (layer.kind === 'line' ? layer.y : []));
    const [least, most] = [Math.min(...values), Math.max(...values)];
    const control = isAnnealing ? 'temperature' : 'step, as a share of the range';
    return [
      {
        title: 'Best value',
        caption: 'The best that each restart had seen. Lines that end apart found different optima.',
        x,
        y: { label: name, ...(least > 0 && most > 100 * least && { scale: 'log' }) },
        layers,
      },
      {
        title: isAnnealing ? 'Temperature' : 'Step size',
        caption: isAnnealing
          ? 'A move that is worse by this much is taken about one time in three.'
          : 'Steps grow while the search drifts one way, and shrink once it only jitters.',
        x,
        y: { label: control, scale: 'log' },
        layers: this.lines(leader, control, (point) => point.control || NaN, !isAnnealing).slice(-1),
      },
    ];
  }
}

export const leaderOf = (restarts: Restart[]): Restart =>
  restarts.reduce((best, restart) => (restart.best.loss < best.best.loss ? restart : best));

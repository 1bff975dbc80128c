import type { Placed } from '../../../config/fields';
import type { Inputs } from '../../../config/inputs';
import { completeRows } from '../../../data/table';
import { formatCount, formatNumber, pluralise } from '../../../result/format';
import type { Plot } from '../../../result/plot';
import { refuse, type Span } from '../../../result/problem';
import type { Details, Finding } from '../../../result/result';
import type { Progress } from '../../../result/run';
import type { Job, Summary } from '../../method';
import type { RestartPart, TourPlan } from '../plan';
import { leaderOf, Restarts, type Restart } from '../restarts';
import type { OptimizeSettings } from '../settings';
import { nearestPlaces } from './round-trip';

const RESTARTS = 4;
const MOST_PLACES = 50_000;
const ITERATIONS = { perPlace: 5000, least: 100_000, most: 2e7 };
/** In units of the mean distance to a near place. */
const TEMPERATURES = [0.5, 0.03];
/** Restarts that differ by more than this share were cooled too fast. */
const NOTABLE_GAP = 0.03;

interface Places {
  axes: string[];
  /** The row of each, from 1. */
  rows: number[];
  line?: number;
  details: Details;
  findings: Finding[];
}

function disagreement(lengths: number[], line?: number): Finding[] {
  const [least, most] = [Math.min(...lengths), Math.max(...lengths)];
  if (most <= least * (1 + 1e-9)) return [];
  const seen = `The restarts' trips differ by up to ${formatNumber(100 * (most / least - 1), 2)}%, so a shorter one than this may exist.`;
  return most > least * (1 + NOTABLE_GAP)
    ? [{ code: 'restarts-disagree', severity: 'warning', message: `${seen} Raise draws.`, line, moreDraws: 10 }]
    : [{ code: 'restarts-disagree', severity: 'info', message: seen, line }];
}

class TourJob implements Job<TourPlan, RestartPart> {
  readonly isStreamed = true;
  private readonly restarts: Restarts;

  constructor(
    readonly plan: TourPlan,
    readonly taskCount: number,
    private readonly places: Places,
  ) {
    this.restarts = new Restarts(taskCount, plan.iterations);
  }

  merge(part: RestartPart): void {
    this.restarts.merge(part);
  }

  progress(): Progress {
    return this.restarts.progress();
  }

  summarise(withPlots: boolean): Summary | undefined {
    const { restarts, places } = this;
    if (restarts.begun.length === 0) return undefined;
    const leader = leaderOf(restarts.begun);
    const { x, loss } = leader.best;
    const order = [...x.subarray(x.indexOf(0)), ...x.subarray(0, x.indexOf(0))];
    const lengths = restarts.begun.map(({ best }) => best.loss);
    return {
      ...restarts.extent(),
      outputs: {
        length: {
          estimate: loss,
          mcse: null,
          sd: null,
          interval: [null, null],
          interval_kind: 'monte-carlo',
          quantiles: {},
        },
      },
      details: {
        ...places.details,
        algorithm: 'annealing',
        value: loss,
        tour: order.map((place) => places.rows[place]),
        restarts: restarts.count,
        ...(restarts.areOver && { agreeing: lengths.filter((length) => length <= loss * (1 + 1e-9)).length }),
        restart_values: lengths,
      },
      findings: [...places.findings, ...(restarts.areOver ? disagreement(lengths, places.line) : [])],
      ...(withPlots && {
        gallery: { outputs: [{ output: 'length', plots: this.plots(leader, order), sample: [] }], groups: [] },
      }),
    };
  }

  private plots(leader: Restart, order: number[]): Plot[] {
    const { plan, restarts, places } = this;
    const [x, y] = [plan.x, plan.y].map((values) => [...order, order[0]].map((place) => values[place]));
    const [best, temperature] = restarts.progressPlots(leader, 'length', 1, true);
    const tour: Plot = {
      title: 'Tour',
      caption: `The shortest round trip found, through ${pluralise(order.length, 'place')}.`,
      isToScale: true,
      x: { label: places.axes[0] },
      y: { label: places.axes[1] },
      layers: [
        { kind: 'line', role: 'primary', x, y },
        ...(order.length <= 1000
          ? [{ kind: 'points' as const, role: 'secondary' as const, label: places.axes[1], x, y }]
          : []),
      ],
    };
    const caption = 'The length of each restart’s trip as it cooled.';
    const trace = {
      ...best,
      title: 'Trace',
      caption,
      layers: restarts.lines(leader, 'best restart', ({ at }) => at[0]),
    };
    return [tour, best, temperature, trace];
  }
}

function refuseOtherKeys(settings: OptimizeSettings, span?: Span): void {
  const { objective, over, init, maximize, algorithm } = settings;
  const given = { objective, over, init, maximize, algorithm: algorithm && algorithm.value !== 'annealing' };
  const [key] = Object.entries(given).find(([, value]) => value) ?? [];
  if (key) refuse(`A tour is always the shortest by annealing, so it takes no ${key}. Remove one of them.`, span);
}

export function prepareTour(
  { value, span }: Placed<Record<'x' | 'y', Placed<string>>>,
  settings: OptimizeSettings,
  inputs: Inputs,
): () => Job {
  refuseOtherKeys(settings, span);
  const columns = [value.x, value.y].map((name) => inputs.column(name));
  const axes = columns.map(({ name }) => name);
  const { givens, findings, rowsUsed } = inputs.select(axes);
  const [x, y] = axes.map((name) => {
    const { element, rank, values = new Float64Array() } = givens.get(name) ?? {};
    if (element?.kind === 'text' || rank !== 1 || !values.every((coordinate) => Math.abs(coordinate) < 1e150))
      refuse(`A tour needs columns of finite numbers, and ${name} is not one.`, span);
    return values;
  });
  if (x.length !== y.length) refuse(`${axes.join(' and ')} differ in length. Give each place both.`, span);
  if (x.length < 3 || x.length > MOST_PLACES)
    refuse(`A tour takes from 3 to ${formatCount(MOST_PLACES)} places, and there are ${formatCount(x.length)}.`, span);
  const usual = Math.min(Math.max(ITERATIONS.perPlace * x.length, ITERATIONS.least), ITERATIONS.most);
  const iterations = Math.ceil((settings.effort ?? 1) * (settings.draws ?? usual));
  return () => {
    const near = Math.min(3, x.length - 1);
    const distances = Array.from(nearestPlaces(x, y, near), (other, k) => {
      const [across, up] = [x, y].map((values) => values[other] - values[Math.floor(k / near)]);
      return Math.sqrt(across * across + up * up);
    });
    const unit = distances.reduce((sum, distance) => sum + distance) / distances.length || 1;
    const rows = completeRows(columns, columns[0].rows).map(
      (row) => (inputs.table('A tour').positions?.[row] ?? row) + 1,
    );
    const temperatures: TourPlan['temperatures'] = [TEMPERATURES[0] * unit, TEMPERATURES[1] * unit];
    const plan: TourPlan = { kind: 'tour', x, y, seed: settings.seed, iterations, temperatures };
    return new TourJob(plan, settings.restarts ?? RESTARTS, {
      axes,
      rows,
      line: span?.start.line,
      details: inputs.report(rowsUsed),
      findings,
    });
  };
}

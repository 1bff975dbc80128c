import { maths } from '../../kernels/kernels';
import type { Gallery, Layer, Plot } from '../../result/plot';
import { figure, type Details, type Finding, type Output } from '../../result/result';
import type { Progress } from '../../result/run';
import type { Job, Summary } from '../method';
import { clampInto, type Objective } from '../search/surface';
import { exactAnswer, noisyAnswer, type Answer } from './answer';
import { searchFindings } from './findings';
import { backdropOf, landscapePlot, viewOf } from './landscape';
import { MOST_TRACED, SEARCH_DRAWS, streamOf, type RestartPart, type SearchPlan } from './plan';
import { leaderOf, Restarts } from './restarts';

const GROUP = 'search';

export interface Subject {
  objective: Objective;
  names: string[];
  maximize: boolean;
  restarts: number;
  /** The survey's. */
  scale: number;
  level: number;
  line: number;
  details: Details;
  findings: Finding[];
}

export class SearchJob implements Job<SearchPlan, RestartPart> {
  readonly isStreamed = true;
  readonly taskCount: number;
  private readonly restarts: Restarts;
  /** Turns a loss into the objective. */
  private readonly sign: number;
  private backdrop?: { view: string; layers: Layer[] };

  constructor(
    readonly plan: SearchPlan,
    private readonly subject: Subject,
  ) {
    this.taskCount = subject.restarts;
    this.restarts = new Restarts(subject.restarts, plan.iterations);
    this.sign = subject.maximize ? -1 : 1;
  }

  merge(part: RestartPart): void {
    this.restarts.merge(part);
  }

  progress(): Progress {
    return this.restarts.progress();
  }

  summarise(withPlots: boolean): Summary | undefined {
    const { plan, subject, restarts, sign } = this;
    const { names, line } = subject;
    const endings = restarts.begun.map(({ best }) => best);
    if (endings.length === 0) return undefined;
    const { areOver } = restarts;
    const answer =
      plan.isNoisy && areOver ? noisyAnswer(endings, subject.objective, plan) : exactAnswer(endings, subject.scale);
    const found = areOver ? searchFindings(answer, names, sign, plan) : [];
    return {
      ...restarts.extent(),
      outputs: Object.fromEntries(names.map((name, i) => [name, this.outputOf(answer, i)])),
      details: {
        ...subject.details,
        algorithm: plan.algorithm,
        maximize: subject.maximize,
        value: figure(sign * answer.loss),
        value_mcse: figure(answer.lossError),
        restarts: restarts.count,
        ...(areOver && { agreeing: answer.agreeing }),
        restart_values: answer.losses.map((loss) => figure(sign * loss)),
      },
      findings: [...subject.findings, ...found.map((finding) => ({ ...finding, line }))],
      ...(withPlots && { gallery: this.gallery(answer) }),
    };
  }

  private outputOf({ x, errors, spreads, agreeing }: Answer, i: number): Output {
    const { region } = this.plan;
    const margin = errors[i] * maths().studentTQuantile((1 + this.subject.level) / 2, Math.max(agreeing - 1, 1));
    return {
      estimate: figure(x[i]),
      mcse: figure(errors[i]),
      sd: figure(spreads[i]),
      interval: [figure(clampInto(region, i, x[i] - margin)), figure(clampInto(region, i, x[i] + margin))],
      interval_kind: 'monte-carlo',
      quantiles: {},
    };
  }

  private gallery({ x, losses }: Answer): Gallery {
    const { plan, subject, restarts, sign } = this;
    const { begun } = restarts;
    const leader = begun[losses.indexOf(Math.min(...losses))] ?? leaderOf(begun);
    const isAnnealing = plan.algorithm === 'annealing';
    const plots = restarts.progressPlots(
      leader,
      plan.isNoisy ? `mean of ${SEARCH_DRAWS} draws` : 'objective',
      sign,
      isAnnealing,
    );
    if (plan.isNoisy)
      plots[0].caption =
        'The best that each restart had seen. Each has its own draws, so the lines end a little apart.';
    const view = viewOf(plan.region, x);
    if (x.length <= 2 && view.every(([low, high]) => high - low < Infinity)) {
      const surface = subject.objective.onDraws(
        plan.seed,
        streamOf(-1, 3),
        plan.isNoisy ? Math.min(plan.iterations, x.length === 1 ? 1000 : 200) : 1,
      );
      if (this.backdrop?.view !== String(view))
        this.backdrop = { view: String(view), layers: backdropOf(surface, view, sign, plan.isNoisy) };
      plots.unshift(landscapePlot(this.backdrop.layers, view, subject.names, x, leader, begun));
    }
    const trace = (name: string, i: number): Plot => ({
      title: 'Trace',
      caption: `Where each restart had ${name}. In the panel, select another variable to see its own.`,
      x: plots[plots.length - 1].x,
      y: { label: name },
      layers: restarts.lines(leader, 'best restart', ({ at }) => at[i], !isAnnealing),
    });
    return {
      outputs: subject.names.map((output, i) => ({
        output,
        group: GROUP,
        plots: i < MOST_TRACED ? [trace(output, i)] : [],
        sample: [],
      })),
      groups: [{ name: GROUP, plots }],
    };
  }
}

import type { Gallery, Plot } from '../../result/plot';
import { figure, type Details, type Output } from '../../result/result';
import type { Progress } from '../../result/run';
import type { Job, Summary } from '../method';
import { convergencePlot } from '../plots/convergence';
import { exactDetails } from './details';
import { chainFindings, pathFindings } from './findings';
import type { Exact, MarkovPart, MarkovPlan, Tally } from './plan';
import { approachPlots, graphPlot, heaviest, pathPlot, sharesPlot } from './plots';
import { exactVariances, shareOf, type Share } from './shares';
import type { Source } from './source/source';

const MOST_FOLLOWED = 40;
const GROUP = 'chain';

interface Analysis extends Exact {
  variances: Float64Array;
  hasOneFate: boolean;
}

export class MarkovJob implements Job<MarkovPlan, MarkovPart> {
  readonly taskCount = 2;
  readonly isStreamed = true;
  private analysis?: Analysis;
  private tally?: Tally;
  /** Evenly spaced on a log axis. */
  private readonly earlier: Tally[] = [];

  constructor(
    readonly plan: MarkovPlan,
    private readonly source: Source,
    private readonly level: number,
    private readonly report: Details,
  ) {}

  merge({ exact, tally }: MarkovPart): void {
    const { plan, earlier } = this;
    if (exact) {
      const fates = plan.classes.filter(({ states }) => states.some((state) => exact.limit[state] > 0));
      this.analysis = { ...exact, variances: exactVariances(plan, exact), hasOneFate: fates.length === 1 };
    }
    if (!tally) return;
    if (this.tally && this.tally.steps > 1.1 * (earlier.at(-1)?.steps ?? 0)) earlier.push(this.tally);
    this.tally = tally;
  }

  /** The analysis counts for as much as the path. */
  progress(): Progress {
    const { draws } = this.plan;
    return { done: (this.tally?.steps ?? 0) + (this.analysis ? draws : 0), total: 2 * draws };
  }

  summarise(withPlots: boolean): Summary | undefined {
    const { plan, source, analysis, tally } = this;
    if (!analysis || !tally) return undefined;
    const { limit, after, variances, hasOneFate } = analysis;
    const shares = source.names.map((_, state) => this.shareAt(tally, state, analysis));
    const outputOf = ({ estimate, mcse, interval: [low, high] }: Share, state: number): Output => ({
      estimate,
      mcse: figure(mcse),
      sd: Math.sqrt(estimate * (1 - estimate)),
      interval: [figure(low), figure(high)],
      interval_kind: 'monte-carlo',
      quantiles: {},
      long_run: limit[state],
      return_time: figure(1 / plan.shares[state]),
      ...(after && { after_steps: after[state] }),
    });
    return {
      draws: tally.steps,
      plannedDraws: plan.draws,
      outputs: Object.fromEntries(shares.map((share, state) => [source.names[state], outputOf(share, state)])),
      details: { ...this.report, cycles: tally.cycles, ...exactDetails(plan, source, analysis, variances, withPlots) },
      findings: [
        ...chainFindings(plan, source, analysis, hasOneFate),
        ...(hasOneFate ? pathFindings(tally, shares, source, limit, variances) : []),
      ],
      ...(withPlots && { gallery: this.gallery(analysis, tally, shares) }),
    };
  }

  private shareAt(tally: Tally, state: number, { limit, variances, hasOneFate }: Analysis): Share {
    const share = shareOf(tally, state, limit[state], limit[state] && variances[state], this.level);
    return hasOneFate ? share : { ...share, mcse: NaN, interval: [NaN, NaN] };
  }

  private gallery(analysis: Analysis, tally: Tally, shares: Share[]): Gallery {
    const { plan, source, level } = this;
    const { names } = source;
    const followed = new Set(heaviest(analysis.limit, MOST_FOLLOWED));
    const convergence = (state: number): Plot[] => {
      if (!followed.has(state) || !(shares[state].mcse > 0)) return [];
      const checkpoints = [...this.earlier, tally].map((past) => ({
        ...this.shareAt(past, state, analysis),
        count: past.steps,
      }));
      const { x, y, layers, title } = convergencePlot(names[state], checkpoints, level);
      const exact = { label: 'exact', at: analysis.limit[state] };
      return [
        {
          title,
          caption: `The share of time in ${names[state]} so far. In the panel, select another state to see its own.`,
          x: { ...x, label: 'steps' },
          y: { ...y, label: `share of ${names[state]}` },
          layers: layers.map((layer) => (layer.kind === 'rule' ? { ...layer, ...exact } : layer)),
        },
      ];
    };
    const plots = [
      graphPlot(plan, names, analysis),
      sharesPlot(shares, names, analysis, level),
      ...approachPlots(names, analysis),
      pathPlot(tally.trace, names),
    ];
    return {
      outputs: names.map((output, state) => ({ output, group: GROUP, plots: convergence(state), sample: [] })),
      groups: [{ name: GROUP, plots }],
    };
  }
}

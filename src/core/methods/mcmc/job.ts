import type { Inputs, Selection } from '../../config/inputs';
import type { DrawsTable } from '../../result/draws-table';
import { figure, type Details, type Finding } from '../../result/result';
import type { Progress } from '../../result/run';
import type { Chain, ChainSet, Prediction, SamplerRecord } from '../chains/chains';
import { summariseChains } from '../chains/summary';
import { tabulateChains } from '../chains/table';
import { hiddenNaNs, leftOut, refuseUnfit } from '../draws/findings';
import { elementNames } from '../draws/outputs';
import type { Job, Summary } from '../method';
import { adviserFor } from './advice';
import { closingFindings } from './closing-findings';
import type { ChainPart, Closing, McmcPlan } from './plan';
import { predictionsOf } from './predictions';
import type { McmcSettings } from './settings';
import { slipsInText } from './slips';
import { DrawStore } from './store';
import type { Planned } from './planning';

export class McmcJob implements Job<McmcPlan, ChainPart> {
  readonly isStreamed = true;
  readonly plan: McmcPlan;
  readonly taskCount: number;
  private readonly kept: DrawStore;
  private readonly warmup: DrawStore;
  private readonly chains: { iterations: number; sampler: SamplerRecord; closing?: Closing }[];
  private readonly predictions: Prediction[];
  private readonly known: { findings: Finding[]; details: Details };

  constructor(
    private readonly planned: Planned,
    private readonly settings: McmcSettings,
    { givens, findings, rowsUsed }: Selection,
    inputs: Inputs,
  ) {
    const { plan, study, traced } = planned;
    const { recorded, notes } = study.report;
    this.plan = plan;
    this.taskCount = plan.starts.length;
    this.kept = new DrawStore(recorded, this.taskCount, plan.draws);
    this.warmup = new DrawStore(
      recorded.filter(({ name }) => traced.includes(name)),
      this.taskCount,
      Math.floor(plan.warmup / plan.warmupThin),
    );
    this.chains = plan.starts.map(() => ({ iterations: 0, sampler: {} }));
    this.predictions = predictionsOf(study, givens);
    this.known = {
      findings: [
        ...findings,
        ...notes,
        ...(plan.hasDensity ? slipsInText(study, inputs, plan.move) : []),
        ...planned.slips,
      ],
      details: { ...inputs.report(rowsUsed), sampler: plan.sampler },
    };
  }

  merge({ chain, iterations, warmup, kept, sampler, closing }: ChainPart): void {
    const before = this.kept.counts[chain];
    this.warmup.add(chain, warmup);
    this.kept.add(chain, kept);
    if (kept.count > 0) refuseUnfit(this.kept, this.planned.study.report.recorded);
    const own = Object.assign(this.chains[chain], { iterations, closing });
    for (const [key, values] of kept.count > 0 ? Object.entries(sampler) : [])
      (own.sampler[key as keyof SamplerRecord] ??= new Float64Array(this.plan.draws)).set(values, before);
  }

  progress(): Progress {
    const { warmup, draws, thin } = this.plan;
    return {
      done: this.chains.reduce((sum, { iterations }) => sum + iterations, 0),
      total: this.taskCount * (warmup + draws * thin),
    };
  }

  summarise(withPlots: boolean): Summary | undefined {
    const { planned, plan, settings, known } = this;
    const closings = this.chains.flatMap(({ closing }) => closing ?? []);
    const set = this.chainSet();
    const summary = summariseChains(set, {
      level: settings.level,
      withPlots,
      advise: adviserFor(planned, settings, closings),
    });
    if (!summary) return undefined;
    const isFinished = closings.length === this.taskCount;
    const marks = plan.program.marks.filter((_, i) => closings.some((closing) => closing.marks.includes(i)));
    const tuned = isFinished &&
      closings[0].metric && {
        step_size: closings.map(({ stepSize = NaN }) => figure(stepSize)),
        metric: closings.flatMap(({ metric }) => metric ?? []),
      };
    const hasOnlyGibbsSteps = set.chains.every(({ acceptance }) => !acceptance) && (summary.draws ?? 0) > 0;
    return {
      ...summary,
      // A Gibbs step is never refused, and never diverges.
      details: {
        ...summary.details,
        ...known.details,
        ...(hasOnlyGibbsSteps && { acceptance_rate: 1 }),
        divergences: summary.details.divergences ?? 0,
        ...tuned,
      },
      findings: [
        ...known.findings,
        ...summary.findings,
        ...(isFinished ? closingFindings(planned, closings, summary) : []),
        ...hiddenNaNs(marks),
        ...leftOut(this.kept, planned.study.report.recorded),
      ],
    };
  }

  tabulate(): DrawsTable {
    return tabulateChains(this.chainSet());
  }

  private chainSet(): ChainSet {
    const { plan, kept, warmup } = this;
    const { study, traced } = this.planned;
    const shown = study.report.recorded.flatMap((reported, position) => {
      const tracedAt = traced.indexOf(reported.name);
      const early = warmup.accounts[tracedAt];
      const { shape = early?.shape, unfit = kept.accounts[position].shape ? undefined : early?.unfit } =
        kept.accounts[position];
      return shape && !unfit
        ? [{ reported, position, tracedAt: early?.unfit ? -1 : tracedAt, elements: elementNames(reported, shape) }]
        : [];
    });
    const chains = this.chains.map(({ sampler }, chain): Chain => ({
      ...Object.fromEntries(
        Object.entries(sampler).map(([key, values]) => [key, values.subarray(0, kept.counts[chain])]),
      ),
      draws: shown.flatMap(({ position, elements }) => kept.elementsOf(chain, position, elements.length)),
      warmup: shown.flatMap(({ tracedAt, elements }) => warmup.elementsOf(chain, tracedAt, elements.length)),
    }));
    const variables = shown.map(({ reported: { name, line }, elements }) => ({
      name,
      elements,
      line,
      isParameter: study.model.sites.some((site) => site.name === name),
    }));
    const isComparable = ({ variable, data }: Prediction): boolean =>
      variables.some(
        ({ name, elements }) => name === variable && (elements.length === data.length || elements.length === 1),
      );
    return {
      variables,
      chains,
      thin: plan.thin,
      warmup: { iterations: plan.warmup, thin: plan.warmupThin },
      plannedDraws: plan.draws,
      hasProposals: plan.sampler === 'metropolis',
      predictions: this.predictions.filter(isComparable),
    };
  }
}

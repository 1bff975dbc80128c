import { compileDraws } from '../../compiler/compile-draws';
import { formatNumber, formatPercent, pluralise } from '../../result/format';
import type { Plot } from '../../result/plot';
import { figure, quantileFigures, type Details, type Finding, type Output } from '../../result/result';
import type { Progress } from '../../result/run';
import { OrderFinder } from '../../stats/order';
import { hiddenNaNs, nonFinite, warning } from '../draws/findings';
import { firstDraws } from '../draws/ledger';
import { createOriginFinder, type OriginFinder } from '../draws/origins';
import type { Job, Summary } from '../method';
import { convergencePlot, type Checkpoint } from '../plots/convergence';
import { distributionPlots, probabilityHistogram } from '../plots/distribution';
import { tracePlot } from '../plots/draws';
import { withRules, type Rule } from '../plots/rules';
import { countTasks, prefixOf } from '../schedule';
import { countOrders, countSignings } from './arrangements';
import { conclude } from './conclusion';
import { countFillings } from './counts';
import type { Design, Tally, TestPart, TestPlan } from './design';
import { NullSample } from './null-sample';
import { pValueOf, type PValue } from './p-value';
import { programRunner } from './tasks';

/** Every arrangement of an exact test is held in memory. */
const MOST_ARRANGEMENTS = 5e6;

export interface Setting {
  seed: number;
  draws: number;
  level: number;
  /** Of the `test` key, for findings about the test as a whole. */
  line: number;
  details: Pick<Details, 'test' | 'alternative' | 'data'>;
}

function countArrangements({ source }: Design, limit: number): number {
  if (!('request' in source)) return countFillings(source, limit);
  if (source.kind === 'model') return Infinity;
  return source.kind === 'permute' ? countOrders(source.values, limit) : countSignings(source.values);
}

export class TestJob implements Job<TestPlan, TestPart> {
  readonly plan: TestPlan;
  readonly taskCount: number;
  private readonly tally: Tally = { total: 0, atMost: 0, atLeast: 0 };
  private readonly history: Tally[] = [];
  private readonly sample = new NullSample();
  private readonly marks = new Set<number>();
  private readonly findOrigin?: OriginFinder;
  private done = 0;
  private merged = 0;
  private nans = 0;
  private firstBadTask?: number;

  constructor(
    private readonly design: Design,
    private readonly setting: Setting,
  ) {
    const limit = Math.min(setting.draws, MOST_ARRANGEMENTS);
    const arrangements = countArrangements(design, limit);
    const isExact = arrangements <= limit;
    const counts = {
      seed: setting.seed,
      draws: isExact ? arrangements : setting.draws,
      isExact,
      observed: design.observed,
    };
    if ('request' in design.source) {
      const { request, ...source } = design.source;
      this.plan = { ...counts, source: { ...source, program: compileDraws(request) } };
      this.findOrigin = createOriginFinder(request, (program) => programRunner(this.plan, source, program));
    } else {
      this.plan = { ...counts, source: design.source };
    }
    this.taskCount = isExact && !('request' in design.source) ? 1 : countTasks(counts.draws);
  }

  merge({ statistics, weights, marks, count, nans, tally: own }: TestPart): void {
    const { tally } = this;
    for (const key of ['total', 'atMost', 'atLeast'] as const) tally[key] += own[key];
    this.nans += nans;
    if (this.nans > 0) this.firstBadTask ??= this.merged;
    for (const mark of marks) this.marks.add(mark);
    this.sample.add(statistics, weights, this.plan.isExact);
    if (tally.total >= 1.03 * (this.history.at(-1)?.total ?? 0)) this.history.push({ ...tally });
    this.done += count;
    this.merged++;
  }

  prefix(): ReturnType<typeof prefixOf> | undefined {
    return this.plan.isExact ? undefined : prefixOf(this.plan);
  }

  progress(): Progress {
    return { done: this.done, total: this.plan.draws };
  }

  summarise(withPlots: boolean): Summary | undefined {
    const { design, setting, plan, tally, done } = this;
    // The first arrangements in order are no sample of the rest.
    if (done === 0 || (plan.isExact && done < plan.draws)) return undefined;
    const { tail, observed, df, asymptotic, claim } = design;
    const { level } = setting;
    const isDefined = this.nans === 0;
    const value: PValue = isDefined
      ? pValueOf(tally, tail, plan.isExact, level)
      : { p: NaN, mcse: NaN, interval: [NaN, NaN] };
    const critical = tail === 'two-sided' || !isDefined ? undefined : this.sample.criticalValue(tail, level);
    const side = tail === 'two-sided' ? (tally.atMost < tally.atLeast ? 'less' : 'greater') : tail;
    const isAtFloor = !plan.isExact && value.interval[0] === 0;
    const output: Output = {
      estimate: figure(value.p),
      mcse: figure(value.mcse),
      sd: null,
      interval: [figure(value.interval[0]), figure(value.interval[1])],
      interval_kind: 'monte-carlo',
      quantiles: quantileFigures([]),
    };
    const details: Details = {
      ...setting.details,
      statistic: figure(observed),
      p_value: output.estimate,
      p_value_mcse: output.mcse,
      exact: plan.isExact,
      ...(df !== undefined && { df }),
      ...(asymptotic !== undefined && { p_value_asymptotic: figure(Math.max(asymptotic, Number.MIN_VALUE)) }),
      ...(critical !== undefined && { critical_value: figure(critical) }),
      conclusion: isDefined
        ? conclude(typeof claim === 'string' ? claim : claim[side], value, level, isAtFloor)
        : 'There is no p-value, as the statistic is sometimes undefined.',
    };
    const plots = withPlots && isDefined ? this.plots(critical) : [];
    const gallery = withPlots ? { outputs: [{ output: 'p_value', plots, sample: [] }], groups: [] } : undefined;
    return { outputs: { p_value: output }, details, findings: [...design.findings, ...this.findings()], gallery };
  }

  private findings(): Finding[] {
    const { plan, design, tally, nans, done } = this;
    const { line, level } = this.setting;
    const hidden =
      'program' in plan.source ? hiddenNaNs(plan.source.program.marks.filter((_, i) => this.marks.has(i))) : [];
    if (nans > 0) {
      const origin = this.findOrigin?.(0, this.firstBadTask ?? 0);
      const verdict = nonFinite(
        'The statistic',
        { nans, infinities: 0, count: done },
        origin,
        'draw',
        'Guard it with ifelse(...).',
      );
      return [{ ...verdict, line: origin ?? line }, ...hidden];
    }
    const floor =
      (design.tail === 'two-sided' ? 2 : 1) *
      (plan.isExact ? this.sample.shareOfExtreme(design.tail) : 1 / (plan.draws + 1));
    const isConstant = tally.atMost === tally.total && tally.atLeast === tally.total;
    const message = isConstant
      ? 'The statistic is the same under every rearrangement, so the test can detect nothing. Choose one that responds to what is being tested.'
      : floor > 1 - level + 1e-12 &&
        `With ${pluralise(plan.draws, plan.isExact ? 'possible arrangement' : 'draw')}, p can never fall below ${formatNumber(Math.min(floor, 1), 2)}, ` +
          `so no data could be significant at the ${formatPercent(1 - level)} level. ${plan.isExact ? 'It takes more data.' : 'Raise draws.'}`;
    const verdict = message && { ...warning('powerless-test', message), line };
    return verdict ? [isConstant || !plan.isExact ? verdict : { ...verdict, severity: 'info' }, ...hidden] : hidden;
  }

  private plots(critical: number | undefined): Plot[] {
    const { design, plan, sample } = this;
    const { statisticName: name, observed, tail } = design;
    const { level } = this.setting;
    const finder = new OrderFinder();
    const hasFinite = finder.load([sample.evenlyWeighted().filter(Number.isFinite)]).length > 0;
    const rules: Rule[] = [{ at: observed, role: 'primary', label: 'observed' }];
    if (critical !== undefined)
      rules.push({ at: critical, role: 'reference', label: `significant beyond (${formatPercent(1 - level)})` });
    const shape =
      hasFinite &&
      (plan.source.kind === 'model' ? distributionPlots(name, finder).histogram : probabilityHistogram(name, finder));
    const meaning = `What the statistic would be if the null hypothesis held. ${(shape && shape.caption) || ''}`.trim();
    const plots = [
      shape && withRules({ ...shape, title: 'Null distribution', caption: meaning }, rules),
      design.picture(),
    ];
    if (plan.isExact) return plots.filter((plot) => !!plot);

    const checkpoints = [...this.history.filter(({ total }) => total < this.tally.total), this.tally].map(
      (past): Checkpoint => {
        const { p, mcse, interval } = pValueOf(past, tail, false, level);
        return { count: past.total, estimate: p, mcse, interval };
      },
    );
    const convergence = convergencePlot('p-value', checkpoints, level);
    const caption = 'The p-value from the draws so far, with its Monte Carlo interval.';
    const layers = convergence.layers.map((layer) => (layer.kind === 'line' ? { ...layer, label: 'p-value' } : layer));
    const trace = tracePlot(name, [...firstDraws(sample, 1000)]);
    return [
      ...plots.filter((plot) => !!plot),
      { ...convergence, caption, layers, y: { ...convergence.y, label: 'p-value' } },
      trace,
    ];
  }
}

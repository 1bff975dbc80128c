import { maths } from '../../kernels/kernels';
import type { DrawsTable } from '../../result/draws-table';
import type { Gallery } from '../../result/plot';
import { figure, type Details, type Figure } from '../../result/result';
import type { Progress } from '../../result/run';
import { createSorter } from '../../stats/sorted';
import { hiddenNaNs, leftOut, refuseUnfit } from '../draws/findings';
import { firstDraws, Ledger } from '../draws/ledger';
import { createOriginFinder } from '../draws/origins';
import { tabulateLedger } from '../draws/table';
import type { Job, Summary } from '../method';
import { countTasks, prefixOf } from '../schedule';
import { createDesignJudge } from '../simulate/by-design';
import { Summariser } from '../simulate/summary';
import { Reference } from './comparison';
import type { Compiled } from './compile';
import { breached, inexact, mismatch, unseenMass } from './findings';
import type { Breach, SamplePart, SamplePlan } from './plan';
import { schemePlot } from './plots/scheme';
import { targetQq, withTarget } from './plots/target';
import { worseOf } from './samplers';
import type { SampleSettings } from './settings';
import type { Study } from './study';
import { sampleTasks } from './tasks';

/** Null where doubles cannot hold it. */
const figureOfLog = (log: number | undefined): Figure => (log === undefined ? null : figure(maths().exp(log) || NaN));

export class SampleJob implements Job<SamplePlan, SamplePart> {
  readonly plan: SamplePlan;
  readonly taskCount: number;
  private readonly ledger: Ledger;
  private readonly summariser: Summariser;
  private readonly reference: Reference;
  private readonly sort = createSorter();
  private readonly compared: Float64Array[] = [];
  private tried = 0;
  private breach?: Breach;

  constructor(
    private readonly compiled: Compiled,
    private readonly study: Study,
    { seed, draws, level, derive }: SampleSettings,
  ) {
    const { request, reported } = compiled;
    const isOnlyX = !derive && reported.length === 1 && reported[0].name === 'x';
    this.plan = { scheme: study.scheme, program: compiled.program, isOnlyX, seed, draws };
    this.taskCount = countTasks(draws);
    this.ledger = new Ledger(reported.length);
    this.reference = new Reference(study.quantile);
    this.summariser = new Summariser(
      this.ledger,
      reported,
      level,
      createOriginFinder(request, (program) => sampleTasks.load({ ...this.plan, program, isOnlyX: false })),
      createDesignJudge(request.checked, reported),
    );
  }

  merge(part: SamplePart): void {
    this.ledger.add(part);
    refuseUnfit(this.ledger, this.compiled.reported);
    this.tried += part.tried;
    this.breach = worseOf(this.breach, part.breach);
    if (part.compared.length > 0) this.compared.push(part.compared);
  }

  prefix(): ReturnType<typeof prefixOf> {
    return prefixOf(this.plan);
  }

  progress(): Progress {
    return { done: this.ledger.draws, total: this.plan.draws };
  }

  summarise(withPlots: boolean): Summary | undefined {
    const { ledger, compiled, study, breach } = this;
    const { draws, retained } = ledger;
    if (draws === 0) return undefined;
    const { outputs, findings, gallery } = this.summariser.summarise(withPlots);
    const sorted = this.sort(firstDraws({ retained: this.compared }));
    const pValue = this.reference.pValue(sorted);
    const ofSampling = breach
      ? breached(breach)
      : (inexact(study, draws) ?? mismatch(pValue, study, sorted.length) ?? unseenMass(study, outputs.x, findings));
    return {
      outputs,
      details: {
        ...compiled.details,
        ...this.details(),
        ks_p_value: figure(pValue),
        ...(retained < draws && { quantile_draws: retained }),
      },
      findings: [
        ...compiled.findings,
        ...study.findings,
        ...(ofSampling ? [{ ...ofSampling, line: compiled.subject.span.start.line }] : []),
        ...findings,
        ...hiddenNaNs(this.plan.program.marks.filter((_, i) => ledger.marks.has(i))),
        ...leftOut(ledger, compiled.reported),
      ],
      gallery: gallery && this.illustrate(gallery, sorted),
    };
  }

  tabulate(): DrawsTable {
    return tabulateLedger(this.ledger, this.compiled.reported);
  }

  /** Where candidates are rejected, the constant is estimated from the share that are not. */
  private details(): Details {
    const { scheme, logMass, logCapacity, bound } = this.study;
    const { draws } = this.ledger;
    const rate = draws / this.tried;
    const logConstant = logCapacity === undefined ? logMass : logCapacity + maths().log(rate);
    const constant = figureOfLog(logConstant);
    // With no rejection yet, the error is that of half a one, not 0.
    const relativeError = Math.sqrt(Math.max(this.tried - draws, 0.5) / this.tried / draws);
    return {
      algorithm: logCapacity === undefined ? 'inversion' : this.compiled.algorithm,
      acceptance_rate: logCapacity === undefined ? null : rate,
      bound: bound ?? (scheme.kind === 'rejection' ? figureOfLog(scheme.logBound) : null),
      normalizing_constant: constant,
      normalizing_constant_mcse: constant && (logCapacity === undefined ? 0 : constant * relativeError),
      log_normalizing_constant: logConstant ?? null,
    };
  }

  /** The plots of the sampler go with x, or stand alone where x is not reported. */
  private illustrate(gallery: Gallery, sorted: Float64Array): Gallery {
    const { reference, study } = this;
    const [picture, qq] = [schemePlot(study, this.plan.seed), targetQq(sorted, reference)];
    const ofX = gallery.outputs.find(({ output, plots }) => output === 'x' && plots.length > 0);
    if (!ofX) return { ...gallery, others: [picture, qq] };
    const histogram = ofX.plots.filter(({ title }) => title === 'Histogram');
    const rest = ofX.plots.filter((plot) => !histogram.includes(plot));
    ofX.plots = [picture, ...histogram.map((plot) => withTarget(plot, reference)), qq, ...rest];
    return gallery;
  }
}

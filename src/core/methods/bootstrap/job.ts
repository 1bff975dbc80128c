import type { DrawsRequest } from '../../compiler/compile-draws';
import type { Evaluation } from '../../compiler/evaluate';
import type { DrawsTable } from '../../result/draws-table';
import type { Progress } from '../../result/run';
import { hiddenNaNs, leftOut, refuseUnfit } from '../draws/findings';
import { Ledger } from '../draws/ledger';
import { createOriginFinder } from '../draws/origins';
import { isSameShape } from '../draws/recording';
import { tabulateLedger } from '../draws/table';
import type { Job, Summary } from '../method';
import { countTasks, prefixOf } from '../schedule';
import { examineSample } from './findings';
import { Summariser, type Material } from './summary';
import { countJackknifeTasks, Resampler, type BootstrapPart, type BootstrapPlan } from './tasks';

export interface Setting extends Pick<Material, 'recorded' | 'reportedCount' | 'variances' | 'level'> {
  request: DrawsRequest;
  evaluation: Evaluation;
  /** What is known before any resample. */
  known: Pick<Summary, 'findings' | 'details'>;
  dataLine: number;
}

export class BootstrapJob implements Job<BootstrapPlan, BootstrapPart> {
  readonly taskCount: number;
  private readonly material: Material;
  private readonly summariser: Summariser;
  private merged = 0;

  constructor(
    readonly plan: BootstrapPlan,
    private readonly setting: Setting,
  ) {
    const { recorded, evaluation, request } = setting;
    this.taskCount = countJackknifeTasks(plan) + countTasks(plan.draws);
    this.material = {
      ...setting,
      observed: evaluation.values,
      resamples: new Ledger(recorded.length),
      jackknife: plan.jackknife && { ...plan.jackknife, ledger: new Ledger(recorded.length) },
      findOrigin: createOriginFinder(request, (program) => {
        const resampler = new Resampler({ ...plan, program });
        return (task) => resampler.resample(task);
      }),
    };
    this.summariser = new Summariser(this.material);
  }

  merge(part: BootstrapPart): void {
    const { jackknife, resamples, recorded, observed } = this.material;
    if (jackknife && this.merged++ < countJackknifeTasks(this.plan)) {
      if (part) jackknife.ledger?.add(part);
      else jackknife.ledger = undefined;
    } else if (part) {
      // A length on the data that no resample has is a changing length too.
      part.recordings.forEach((recording, i) => {
        const [onData, shape] = [observed.get(recorded[i].name), recording.shape];
        if (onData && shape && !isSameShape(onData, shape))
          recording.unfit ??= { reason: 'ragged', shapes: [onData, shape] };
      });
      resamples.add(part);
      refuseUnfit(resamples, recorded);
    }
  }

  prefix(): ReturnType<typeof prefixOf> {
    return prefixOf(this.plan, countJackknifeTasks(this.plan));
  }

  progress(): Progress {
    return { done: this.material.resamples.draws, total: this.plan.draws };
  }

  tabulate(): DrawsTable {
    const { resamples, recorded, reportedCount } = this.material;
    return tabulateLedger(resamples, recorded.slice(0, reportedCount));
  }

  summarise(withPlots: boolean): Summary | undefined {
    const { resamples, recorded } = this.material;
    const { known, dataLine, evaluation } = this.setting;
    const { scheme, jackknife, program } = this.plan;
    if (resamples.draws === 0) return undefined;
    const { outputs, findings, plots, acceleration } = this.summariser.summarise(withPlots);
    const marks = [...evaluation.marks, ...program.marks.filter((_, i) => resamples.marks.has(i))];
    return {
      outputs,
      details: {
        ...known.details,
        scheme: scheme.kind,
        ...(jackknife?.isGrouped && { jackknife_groups: jackknife.count }),
        ...(resamples.retained < resamples.draws && { quantile_draws: resamples.retained }),
      },
      findings: [
        ...known.findings,
        ...findings,
        ...examineSample(scheme, acceleration, dataLine),
        ...hiddenNaNs(marks),
        ...leftOut(resamples, recorded),
      ],
      gallery: withPlots ? { outputs: plots, groups: [] } : undefined,
    };
  }
}

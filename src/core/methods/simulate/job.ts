import type { DrawsRequest } from '../../compiler/compile-draws';
import type { Mark } from '../../compiler/program';
import type { Placed } from '../../config/fields';
import type { CheckedBlock } from '../../language/check/check';
import type { DrawsTable } from '../../result/draws-table';
import { pluralise } from '../../result/format';
import type { Details, Finding, Output } from '../../result/result';
import type { Progress } from '../../result/run';
import { standardDeviation } from '../../stats/moments';
import { hiddenNaNs, leftOut, refuseUnfit } from '../draws/findings';
import type { Ledger } from '../draws/ledger';
import { createOriginFinder } from '../draws/origins';
import type { Reported } from '../draws/outputs';
import { tabulateLedger } from '../draws/table';
import type { Job, Summary } from '../method';
import { TooFewDraws } from '../piloting';
import { prefixOf } from '../schedule';
import { createDesignJudge } from './by-design';
import { comparisonOf, comparisonPlot, type Entrant } from './comparison';
import { namesThatJump } from './designs/jumps';
import { Estimator } from './estimator';
import type { Gap } from './knowns';
import { StoppingRule } from './precision';
import { RareEventWatch } from './rare/watch';
import {
  coefficientsOf,
  controlFindings,
  elementsOf,
  reductionFindings,
  sobolAdvice,
  varianceRatio,
  type Element,
} from './reduction';
import { summariseSensitivity, type Inputs, type Sensitivities } from './sensitivity/summary';
import type { Precision } from './settings';
import { firstTasks, scheduleOf, type SimulatePlan, type Stage, type StagePart } from './stage';
import { addStudy } from './study';
import { Summariser } from './summary';
import { simulateTasks } from './tasks';

export interface Draft {
  sampling: string;
  request: DrawsRequest;
  stage: Stage;
}

/** All that is known before any draw. */
export interface Blueprint extends Pick<Summary, 'findings' | 'details'> {
  seed: number;
  level: number;
  /** The model as it is written. */
  written: CheckedBlock;
  reported: Reported[];
  truths: Gap[];
  /** For `precision`: discrete inputs, which are recorded after the truths. */
  chances: Gap[];
  controls: Gap[];
  main: Draft;
  /** For `compare`. The main draft may be among them. */
  entrants: Draft[];
  precision?: Placed<Precision>;
  sensitivity?: { stage: Stage; inputs: Inputs };
  hasRatios: boolean;
  samplingLine?: number;
}

export class SimulateJob implements Job<SimulatePlan, StagePart> {
  readonly plan: SimulatePlan;
  readonly taskCount: number;
  /** One for each stage, the main one first. */
  private readonly estimators: Estimator[];
  private readonly firsts: number[];
  private readonly summariser: Summariser;
  private readonly rule?: StoppingRule;
  private readonly rareEvents: RareEventWatch;
  private sensitivities?: Sensitivities;
  private next = 0;

  constructor(private readonly blueprint: Blueprint) {
    const { seed, level, written, reported, truths, chances, controls, main, entrants, precision, sensitivity } =
      blueprint;
    const stages = [
      ...new Set([main, ...entrants].map(({ stage }) => stage)),
      ...(sensitivity ? [sensitivity.stage] : []),
    ];
    this.plan = { seed, stages };
    this.firsts = firstTasks(stages);
    this.taskCount = this.firsts[stages.length];
    const uncontrolled = reported.flatMap(({ name }, i) => (controls.some(({ label }) => label === name) ? i : []));
    const jumpy = stages.some(({ design }) => design) ? namesThatJump(written) : new Set();
    const jumping = reported.flatMap(({ name }, i) => (jumpy.has(name) ? i : []));
    this.estimators = stages.map((stage) => new Estimator(stage, level, uncontrolled, jumping));
    const judge = createDesignJudge(written, reported);
    const findOrigin = createOriginFinder(main.request, (program) =>
      simulateTasks.load({ seed, stages: [{ ...main.stage, program }] }),
    );
    this.summariser = new Summariser(
      this.main.ledger,
      reported,
      level,
      findOrigin,
      judge,
      main.stage.design && this.main,
    );
    this.rareEvents = new RareEventWatch({ ...main.request, recorded: reported }, this.main, seed, level);
    this.rule =
      precision &&
      new StoppingRule(
        precision,
        this.main,
        reported,
        judge,
        chances.map((_, i) => reported.length + truths.length + i),
        this.rareEvents,
      );
  }

  get isAdaptive(): boolean {
    return this.rule !== undefined;
  }

  protected get main(): Estimator {
    return this.estimators[0];
  }

  private get isMainDone(): boolean {
    return this.next >= this.firsts[1];
  }

  merge(part: StagePart): void {
    const { reported, truths, chances, controls } = this.blueprint;
    const index = this.firsts.findLastIndex((first) => first <= this.next);
    this.estimators[index].merge(part, ({ accounts }) => {
      refuseUnfit({ accounts: accounts.slice(0, reported.length) }, reported);
      const gaps = index === 0 ? [...truths, ...chances, ...controls].map((gap) => ({ ...gap, name: gap.label })) : [];
      refuseUnfit({ accounts: accounts.slice(reported.length, reported.length + gaps.length) }, gaps);
    });
    this.next = index === 0 && this.rule?.isMet() ? this.firsts[1] : this.next + 1;
    if (index === 0 && this.isMainDone) this.refuseIfNoneKept(this.main.ledger);
  }

  skipTo(): number {
    return this.next;
  }

  /** With `precision`, more draws would only raise a ceiling. */
  prefix(): ReturnType<typeof prefixOf> | undefined {
    const {
      seed,
      stages: [stage],
    } = this.plan;
    const plan = { ...stage, seed };
    return this.rule ? undefined : prefixOf(plan, 0, scheduleOf(stage));
  }

  progress(): Progress {
    const [done, ...others] = this.estimators.map(({ ledger }) => ledger.draws);
    const [planned, ...rest] = this.plan.stages.map(({ draws }) => draws);
    const expected = this.isMainDone ? done : Math.max(this.rule?.expected ?? planned, done + 1);
    const sum = (first: number, counts: number[]): number => counts.reduce((total, count) => total + count, first);
    return { done: sum(done, others), total: sum(expected, rest) };
  }

  summarise(withPlots: boolean): Summary | undefined {
    const { main, blueprint, rule } = this;
    const { reported, truths } = blueprint;
    const { ledger, stage } = main;
    const { draws, kept, retained } = ledger;
    if (kept === 0) return undefined;
    const { outputs, findings, gallery } = this.summariser.summarise(withPlots);
    const elements = elementsOf(main, reported);
    const reduction = this.addReduction(elements, outputs);
    const entrants = this.entrants();
    const sobol = entrants.find(({ sampling }) => sampling === 'sobol')?.estimator ?? main;
    const sensitivities = this.sensitivity();
    for (const element of gallery ? elements : []) {
      const own = gallery?.outputs.find(({ output, plots }) => output === element.name && plots.length > 1);
      own?.plots.unshift(...comparisonPlot(entrants, element), ...(sensitivities?.plots.get(element.name) ?? []));
    }
    const details: Details = {
      ...blueprint.details,
      ...(stage.program.marks.some(({ kind }) => kind === 'rejected') && { kept: kept / draws }),
      ...(retained < kept && { quantile_draws: retained }),
      ...reduction.details,
      ...(entrants.length > 0 && {
        comparison: comparisonOf(entrants, reported, (name) => this.plainSpread(outputs[name])),
      }),
      ...(sensitivities && { sensitivity: sensitivities.figures }),
    };
    return {
      outputs,
      details,
      findings: [
        ...blueprint.findings,
        ...findings,
        ...(this.isMainDone ? this.rareEvents.findings(findings) : []),
        ...reduction.findings,
        ...sobolAdvice(
          sobol,
          Object.values(details.comparison?.sobol ?? outputs).map((one) => one.variance_ratio),
          blueprint.samplingLine,
        ),
        ...(truths.length > 0 ? addStudy(main, truths, outputs, findings) : []),
        ...(rule?.findings() ?? []),
        ...(sensitivities?.findings ?? []),
        ...hiddenNaNs(this.marks()),
        ...leftOut({ accounts: ledger.accounts.slice(0, reported.length) }, reported),
      ],
      gallery,
      draws: main.draws,
      plannedDraws: this.isMainDone
        ? main.draws
        : Math.max((rule?.expected ?? stage.draws) + main.draws - draws, main.draws),
    };
  }

  tabulate(): DrawsTable {
    return tabulateLedger(this.main.ledger, this.blueprint.reported);
  }

  /** Where the main stage draws something other than the plain model, it records that too, after the outputs. */
  private plainSpread(output?: Output): number | null {
    const { stage } = this.main;
    return stage.isOwnForm ? standardDeviation(this.main.momentsOf(stage.outputs, 0)) : (output?.sd ?? null);
  }

  private addReduction(
    elements: Element[],
    outputs: Record<string, Output>,
  ): { details: Details; findings: Finding[] } {
    const { main } = this;
    const {
      hasRatios,
      controls,
      samplingLine,
      main: { sampling },
    } = this.blueprint;
    if (!hasRatios) return { details: {}, findings: [] };
    for (const { name } of elements) {
      const output = outputs[name];
      const isPlain = !main.stage.design && !main.stage.isOwnForm;
      output.variance_ratio = isPlain
        ? output.sd
          ? 1
          : null
        : varianceRatio(this.plainSpread(output), output.mcse, main.draws);
    }
    const columns = elementsOf(main, controls, main.stage.firstControl);
    return {
      details: { sampling, ...(controls.length > 0 && { controls: coefficientsOf(main, elements, columns) }) },
      findings: [
        ...controlFindings(main, columns),
        ...reductionFindings(main, elements, outputs, sampling, samplingLine),
      ],
    };
  }

  /** Those that have begun. */
  private entrants(): Entrant[] {
    return this.blueprint.entrants
      .map(({ sampling, stage }) => ({ sampling, estimator: this.estimators[this.plan.stages.indexOf(stage)] }))
      .filter(({ estimator }) => estimator.draws > 0);
  }

  private sensitivity(): Sensitivities | undefined {
    const { sensitivity, reported } = this.blueprint;
    if (!sensitivity || this.next < this.taskCount) return undefined;
    return (this.sensitivities ??= summariseSensitivity(
      this.estimators[this.estimators.length - 1],
      reported,
      sensitivity.inputs,
    ));
  }

  private refuseIfNoneKept({ kept, draws }: Ledger): void {
    if (kept > 0) return;
    // The last condition that turned a draw away is the furthest that any draw got.
    const span = this.marks().findLast(({ kind }) => kind === 'rejected')?.span;
    const message =
      `This condition held in none of the ${pluralise(draws, 'draw')}, so there is nothing to report. ` +
      'Loosen it or raise draws. A continuous value never equals a given number exactly.';
    throw new TooFewDraws([{ message, span }]);
  }

  private marks(): Mark[] {
    const { stage, ledger } = this.main;
    return stage.program.marks.filter((_, i) => ledger.marks.has(i));
  }
}

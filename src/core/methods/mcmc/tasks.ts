// A task is one chain, from its start to its last draw.
import { Surveyor } from '../../compiler/density/surveyor';
import type { SamplerRecord } from '../chains/chains';
import type { Stream, TaskMaker } from '../method';
import { Random } from '../draws/random';
import { findUnreachable } from './probes/reachability';
import { Column, Recorder, Spread } from './chain/recorder';
import { findStart } from './chain/start';
import { Target } from './chain/target';
import { updatesFor, type Setting } from './chain/updates';
import { staysStill, type ChainPart, type Closing, type McmcPlan } from './plan';
import { findLocks } from './probes/locks';
import { findHeavyTails } from './probes/tails';
import { Metropolis } from './samplers/metropolis';
import { Nuts } from './samplers/nuts';
import type { Report, Update } from './samplers/sampler';

const FIRST_PART_MS = 4;
const PART_MS = 40;
const MOST_NUMBERS_IN_PART = 1e6;

class Chain {
  iterations = 0;
  readonly total: number;
  private readonly setting: Setting;
  private readonly updates: Update[];
  private readonly nuts?: Nuts;
  private readonly warmup: Recorder;
  private readonly kept: Recorder;
  private readonly halves: Spread[];
  private readonly report: Report = { acceptance: 0, energy: 0, divergences: 0, depthHits: 0 };
  private readonly reports = {
    acceptance: new Column(),
    energy: new Column(),
    divergences: new Column(),
    depthHits: new Column(),
  };
  private acceptanceSum = 0;

  constructor(
    private readonly plan: McmcPlan,
    private readonly surveyor: Surveyor,
    private readonly number: number,
  ) {
    const { program, layout, seed } = plan;
    const target = new Target(
      program,
      layout.count,
      (state) => surveyor.explain(layout, state)?.failure.kind === 'domain',
    );
    target.machine.seed(seed, number);
    this.setting = {
      plan,
      chain: number,
      target,
      random: new Random(seed, number),
      explain: () => surveyor.explain(layout, target.state)?.message,
    };
    findStart(this.setting, surveyor);
    this.total = plan.warmup + plan.draws * plan.thin;
    this.updates = updatesFor(this.setting);
    this.nuts = this.updates.map(({ sampler }) => sampler).find((sampler) => sampler instanceof Nuts);
    this.warmup = new Recorder(target, program.recordings.warmup ? 'warmup' : 'kept');
    this.kept = new Recorder(target, 'kept');
    this.halves = [new Spread(layout.count), new Spread(layout.count)];
  }

  get isPartFull(): boolean {
    return this.kept.column.length + this.warmup.column.length > MOST_NUMBERS_IN_PART;
  }

  iterate(): void {
    const { plan, report } = this;
    const iteration = this.iterations++;
    const isWarmup = iteration < plan.warmup;
    if (iteration === plan.warmup) {
      report.divergences = report.depthHits = 0;
      this.setting.target.rejections = { count: 0, states: [] };
    }
    for (const { sampler, tune, during } of this.updates) {
      if (during && (iteration < during[0] || iteration >= during[1])) continue;
      sampler.step(report);
      if (isWarmup) tune?.(iteration, report);
    }
    if (isWarmup) {
      if (this.iterations % plan.warmupThin === 0) this.warmup.record();
      return;
    }
    this.acceptanceSum += report.acceptance;
    if ((this.iterations - plan.warmup) % plan.thin === 0) this.keep();
  }

  takePart(): ChainPart {
    const { acceptance, ...ofNuts } = this.reports;
    const sampler: SamplerRecord = {};
    if (this.nuts || this.updates.at(-1)?.sampler instanceof Metropolis) sampler.acceptance = acceptance.take();
    for (const key of this.nuts ? (Object.keys(ofNuts) as (keyof typeof ofNuts)[]) : [])
      sampler[key] = ofNuts[key].take();
    for (const column of Object.values(this.reports)) column.length = 0;
    return {
      chain: this.number,
      iterations: this.iterations,
      warmup: this.warmup.take(),
      kept: this.kept.take(),
      sampler,
    };
  }

  close(): Closing {
    const { plan, nuts, surveyor, setting } = this;
    const { count, states } = setting.target.rejections;
    const halves = this.halves.map(({ means, variances }) => ({ means, variances }));
    // What the density itself shows, one chain is enough to ask.
    const probes = plan.hasDensity && this.number === 0;
    return {
      halves,
      rejections: { count, reasons: states.flatMap((state) => surveyor.explain(plan.layout, state)?.problems ?? []) },
      marks: setting.target.machine.marks(),
      heavyTails: probes ? findHeavyTails(setting, halves[1]) : [],
      locks: probes ? findLocks(setting, surveyor, (coordinate) => staysStill(halves, coordinate)) : [],
      ...(nuts && { stepSize: nuts.stepSize, metric: nuts.metric.block.length > 0 ? 'dense' : 'diagonal' }),
      unreachable: plan.move === 'proposal' ? findUnreachable(setting) : undefined,
    };
  }

  private keep(): void {
    const { plan, report, reports } = this;
    this.kept.record();
    this.halves[2 * (this.iterations - plan.warmup) > plan.draws * plan.thin ? 1 : 0].add(this.setting.target.state);
    reports.acceptance.push(this.acceptanceSum / plan.thin);
    reports.energy.push(report.energy);
    reports.divergences.push(report.divergences);
    reports.depthHits.push(report.depthHits);
    this.acceptanceSum = report.divergences = report.depthHits = 0;
  }
}

function* runChain(plan: McmcPlan, surveyor: Surveyor, number: number): Stream<ChainPart> {
  const chain = new Chain(plan, surveyor, number);
  for (let allowed = FIRST_PART_MS; ; allowed = PART_MS) {
    const deadline = Date.now() + allowed;
    do chain.iterate();
    while (chain.iterations < chain.total && !chain.isPartFull && Date.now() < deadline);
    if (chain.iterations === chain.total) return { ...chain.takePart(), closing: chain.close() };
    yield chain.takePart();
  }
}

export const mcmcTasks: TaskMaker<McmcPlan, Stream<ChainPart>> = {
  load(plan) {
    const surveyor = new Surveyor(plan.survey);
    return (task) => runChain(plan, surveyor, task);
  },
};

// Compiles a model, once its state is laid out, into the functions that samplers call. They share one memory.
import type { CheckedBlock } from '../../language/check/check';
import { allStatements, setsToZeros, type Statement } from '../../language/syntax';
import type { Given } from '../../language/types';
import type { Span } from '../../result/problem';
import { assemble, type Draft } from '../assemble';
import type { Recorded } from '../compile-draws';
import { expose, type Exposed } from '../expose';
import { differentiate } from '../gradient/reverse';
import { Builder } from '../ir/builder';
import { DensityBuilder } from '../ir/density-builder';
import type { IrFunction } from '../ir/ir';
import { Layout } from '../layout';
import { siteOf, type Frame, type Site, type Unit } from '../lower/frame';
import type { Operand } from '../lower/operand';
import { createFrame, createUnit } from '../lower/unit';
import { read } from '../lower/variables';
import { removeDeadCode } from '../passes/dead-code';
import { hoistInvariants } from '../passes/invariants';
import { sumLogarithms } from '../passes/log-sums';
import { sumScores } from '../passes/scores';
import { ModelFailure, type Program } from '../program';
import { AuditLowering, type Audit } from './audit';
import type { ModelLowering } from './model-lowering';
import { ProposalLowering, writeBack, type ProposalMemory } from './move-lowering';
import { precomputer } from './precompute';
import { ReachLowering, type ReachOutput } from './reach/lowering';
import { neededFor } from './slice-model';
import { ScoreLowering, StateLowering, type Subject } from './state-lowering';
import { newList, TermsLowering, type TermsOutput } from './terms-lowering';

/** Statements that run after the model, checked together with it. */
export interface Sequel {
  statements: Statement[];
  checked: CheckedBlock;
}

export interface ModelRequest extends Omit<Subject, 'state'> {
  givens: ReadonlyMap<string, Given>;
  loopLimit: number;
  /** Of the model as a whole. */
  span: Span;
  wants: Partial<Record<'gradient' | 'density' | 'terms', boolean>>;
  /** Functions that compute some variables, by name. */
  recordings: Record<string, Sequel & { recorded: Recorded[] }>;
  proposal?: Sequel;
  /** `moved` are the parameters that it sets. */
  conditionals?: Sequel & { moved: Recorded[] };
}

/**
 * Its functions take the state from memory. `density` gives the log density, and `gradient` does too. `terms` lists
 * its terms, and `reach` what they depend on. `propose` and `return` give the log density of a move out and back.
 * `sweep` runs the conditionals, and `audit` fills the audits.
 */
export interface ModelProgram extends Program {
  state: number;
  gradient: number;
  terms: TermsOutput;
  reach: ReachOutput;
  proposal: ProposalMemory;
  recordings: Record<string, Exposed[]>;
  audits: Audit[];
}

const SPARE_CHOICES = 1024;

export function compileModel(request: ModelRequest): ModelProgram {
  try {
    return new ModelCompiler(request, true).compile();
  } catch (error) {
    // Work on the data failed. A test may keep the model from ever reaching it, so it is left for the run.
    if (error instanceof ModelFailure) return new ModelCompiler(request, false).compile();
    throw error;
  }
}

class ModelCompiler {
  private readonly layout = new Layout();
  private readonly subject: Subject;
  private readonly drafts: Record<string, Draft> = {};

  constructor(
    private readonly request: ModelRequest,
    private readonly precomputes: boolean,
  ) {
    this.subject = { model: request.model, layout: request.layout, state: this.perCoordinate() };
  }

  compile(): ModelProgram {
    const { request, layout, subject } = this;
    const { wants, proposal, conditionals } = request;
    const capacity = 2 * (subject.layout.count + SPARE_CHOICES);
    const places = {
      state: subject.state,
      gradient: this.perCoordinate(),
      terms: { list: newList(layout), bounds: [this.perCoordinate(), this.perCoordinate()] as [number, number] },
      reach: { list: newList(layout), tags: this.perCoordinate() },
      proposal: {
        other: this.perCoordinate(),
        moves: this.perCoordinate(),
        choices: { address: layout.allocate(8 * capacity), capacity, count: layout.cell() },
      },
    };
    if (wants.gradient) this.score('gradient', places.gradient);
    if (wants.density) this.score('density');
    if (wants.terms) this.terms(places.terms, places.reach);
    if (proposal) for (const name of ['propose', 'return']) this.propose(name, proposal, places.proposal);
    if (conditionals) this.sweep(conditionals);
    const audits = this.audit(conditionals);
    const recordings = Object.fromEntries(
      Object.entries(request.recordings).map(([name, sequel]) => [name, this.record(name, sequel)]),
    );
    return { ...assemble(this.drafts, layout, request.loopLimit), ...places, recordings, audits };
  }

  /** With one to spare, for kernels that work in pairs. */
  private perCoordinate(): number {
    return this.layout.allocate(8 * (this.request.layout.count + 1));
  }

  /** Starts a function. One that `rejects` runs far more often than the others, and is compiled with more care. */
  private begin(name: string, rejects: boolean): { site: Site; unit: Unit; main: IrFunction } {
    const { layout, request } = this;
    const unit = createUnit(layout, rejects ? new DensityBuilder(layout) : new Builder());
    const site = { unit, b: unit.b, span: request.span };
    unit.rejects = rejects;
    if (rejects && this.precomputes) unit.precompute = precomputer(site, request.loopLimit);
    const main = { parameters: [], body: unit.b.block };
    this.drafts[name] = { main, builder: unit.b };
    return { site, unit, main };
  }

  /** Runs the model, or with a sequel as much of it as that and the `wanted` names need. */
  private lower(
    unit: Unit,
    lowering: ModelLowering,
    sequel?: Sequel,
    wanted: string[] = [],
    prepare?: (frame: Frame) => void,
  ): Frame {
    const { model, givens } = this.request;
    const frame = createFrame(unit, sequel?.checked ?? model.checked, givens, wanted);
    unit.intercept = (statement, inner) => lowering.intercept(statement, inner);
    prepare?.(frame);
    unit.execute(
      sequel ? neededFor(model.statements, sequel.statements, wanted, sequel.checked) : model.statements,
      frame,
    );
    return frame;
  }

  private score(name: string, gradient?: number): void {
    const { site, unit, main } = this.begin(name, true);
    const { state, layout } = this.subject;
    unit.hasGradient = gradient !== undefined;
    this.lower(unit, new ScoreLowering(this.subject, unit));
    removeDeadCode(main);
    hoistInvariants(main);
    if (gradient !== undefined) differentiate(site, { start: state, end: state + 8 * layout.freeCount }, gradient);
    removeDeadCode(main);
    sumLogarithms(main, unit.b, this.layout);
    sumScores(main, unit.b);
  }

  private terms(terms: TermsOutput, reach: ReachOutput): void {
    const { unit, main } = this.begin('terms', true);
    this.lower(unit, new TermsLowering(this.subject, unit, terms));
    removeDeadCode(main);
    hoistInvariants(main);
    sumScores(main, unit.b);

    const { unit: shadowing, site } = this.begin('reach', false);
    const lowering = new ReachLowering(this.subject, shadowing, reach);
    this.lower(shadowing, lowering, undefined, [], (frame) => lowering.shadows.clear(site, frame));
  }

  private propose(name: string, sequel: Sequel, memory: ProposalMemory): void {
    const isReturn = name === 'return';
    const { unit, main } = this.begin(name, isReturn);
    unit.execute(
      sequel.statements,
      this.lower(unit, new ProposalLowering(this.subject, unit, memory, isReturn), sequel),
    );
    sumScores(main, unit.b);
  }

  private sweep(sequel: Sequel & { moved: Recorded[] }): void {
    const { unit } = this.begin('sweep', false);
    const frame = this.lower(unit, new StateLowering(this.subject, unit), sequel);
    const values = (): Operand[] => sequel.moved.map(({ name, span }) => read(siteOf(frame, span), frame, name));
    const before = values();
    unit.execute(sequel.statements, frame);
    values().forEach((after, i) => {
      const { name, span } = sequel.moved[i];
      writeBack(siteOf(frame, span), this.subject, name, before[i], after);
    });
  }

  private audit(conditionals?: Sequel): Audit[] {
    const { model, givens } = this.request;
    const statements = [...model.statements, ...(conditionals?.statements ?? [])];
    if (!allStatements(statements).some(setsToZeros)) return [];
    const { unit } = this.begin('audit', false);
    const lowering = new AuditLowering(this.subject, unit, statements);
    unit.intercept = (statement, frame) => lowering.intercept(statement, frame);
    unit.execute(statements, createFrame(unit, conditionals?.checked ?? model.checked, givens));
    return lowering.audits;
  }

  private record(name: string, sequel: Sequel & { recorded: Recorded[] }): Exposed[] {
    const { unit } = this.begin(name, false);
    const wanted = sequel.recorded.map((output) => output.name);
    const frame = this.lower(unit, new StateLowering(this.subject, unit), sequel, wanted);
    unit.execute(sequel.statements, frame);
    return sequel.recorded.map((output) => {
      const site = siteOf(frame, output.span);
      return expose(site, read(site, frame, output.name));
    });
  }
}

import { compileDraws, type DrawsRequest } from '../../compiler/compile-draws';
import type { Mark } from '../../compiler/program';
import { readBlock, required } from '../../config/fields';
import type { Inputs } from '../../config/inputs';
import type { CheckedBlock } from '../../language/check/check';
import { placeOf } from '../../language/syntax';
import type { DrawsTable } from '../../result/draws-table';
import { pluralise } from '../../result/format';
import type { Details, Finding } from '../../result/result';
import type { Progress } from '../../result/run';
import { hiddenNaNs, leftOut, refuseUnfit } from '../draws/findings';
import { Ledger } from '../draws/ledger';
import { createOriginFinder } from '../draws/origins';
import { checkOutputs, namesUsed, type Reported } from '../draws/outputs';
import type { DrawsPart } from '../draws/recording';
import { tabulateLedger } from '../draws/table';
import type { Job, Method, Summary } from '../method';
import { TooFewDraws } from '../piloting';
import { countTasks } from '../schedule';
import { createDesignJudge } from './by-design';
import { Summariser } from './summary';
import { simulateTasks, type SimulatePlan } from './tasks';

const fields = { model: required('x ~ normal(0, 1)', 'What happens in one draw.', readBlock) };

/** Runs a model forward, many times. */
export const simulate: Method<typeof fields> = {
  fields,
  prepare({ model, outputs, seed, draws, level, method, loop_limit: loopLimit }, inputs) {
    const { checked, reported, notes } = checkOutputs(model, 'value', outputs, inputs.givens);
    const { givens, findings, rowsUsed } = inputs.select(namesUsed(checked, reported), checked.positional);
    const request = { checked, givens, recorded: reported, loopLimit };
    const plan = { program: compileDraws(request), seed, draws };
    const known = {
      findings: [...findings, ...notes, ...(method ? [] : warnOfRedraws(checked, inputs))],
      details: inputs.report(rowsUsed),
    };
    return () => new SimulateJob(plan, request, reported, level, known);
  },
};

function warnOfRedraws({ redraws }: CheckedBlock, inputs: Inputs): Finding[] {
  return [...redraws]
    .filter(({ left }) => inputs.isColumn(placeOf(left)?.name ?? ''))
    .map(({ left, span }) => ({
      code: 'data-redrawn',
      severity: 'warning',
      message:
        `~ replaces the data in ${placeOf(left)?.name} with new draws, so the results do not depend on what was observed. ` +
        'To learn from the data takes method: mcmc. If new draws are what you want, write method: simulate.',
      line: span.start.line,
    }));
}

class SimulateJob implements Job<SimulatePlan, DrawsPart> {
  readonly taskCount: number;
  private readonly ledger: Ledger;
  private readonly summariser: Summariser;

  constructor(
    readonly plan: SimulatePlan,
    request: DrawsRequest,
    private readonly reported: Reported[],
    level: number,
    /** What is known before any draw. */
    private readonly known: Pick<Summary, 'findings' | 'details'>,
  ) {
    this.taskCount = countTasks(plan.draws);
    this.ledger = new Ledger(reported.length);
    this.summariser = new Summariser(
      this.ledger,
      reported,
      level,
      createOriginFinder(request, (program) => simulateTasks.load({ ...plan, program })),
      createDesignJudge(request.checked, reported),
    );
  }

  merge(part: DrawsPart): void {
    const { ledger, reported } = this;
    ledger.add(part);
    refuseUnfit(ledger, reported);
    if (ledger.draws === this.plan.draws && ledger.kept === 0) {
      // The last condition that turned a draw away is the furthest that any draw got.
      const span = this.marks().findLast(({ kind }) => kind === 'rejected')?.span;
      const message =
        `This condition held in none of the ${pluralise(ledger.draws, 'draw')}, so there is nothing to report. ` +
        'Loosen it or raise draws. A continuous value never equals a given number exactly.';
      throw new TooFewDraws([{ message, span }]);
    }
  }

  progress(): Progress {
    return { done: this.ledger.draws, total: this.plan.draws };
  }

  summarise(withPlots: boolean): Summary | undefined {
    const { draws, kept, retained } = this.ledger;
    if (kept === 0) return undefined;
    const { outputs, findings, gallery } = this.summariser.summarise(withPlots);
    const details: Details = {
      ...this.known.details,
      ...(this.plan.program.marks.some(({ kind }) => kind === 'rejected') && { kept: kept / draws }),
      ...(retained < kept && { quantile_draws: retained }),
    };
    return {
      outputs,
      details,
      findings: [
        ...this.known.findings,
        ...findings,
        ...hiddenNaNs(this.marks()),
        ...leftOut(this.ledger, this.reported),
      ],
      gallery,
    };
  }

  tabulate(): DrawsTable {
    return tabulateLedger(this.ledger, this.reported);
  }

  private marks(): Mark[] {
    return this.plan.program.marks.filter((_, i) => this.ledger.marks.has(i));
  }
}

import { compileDraws, type DrawsRequest } from '../../compiler/compile-draws';
import { readBlock, required } from '../../config/fields';
import type { CheckedBlock } from '../../language/check/check';
import { placeOf } from '../../language/syntax';
import { namesIn } from '../../language/uses';
import { formatCount, pluralise } from '../../result/format';
import { refuse } from '../../result/problem';
import type { Details, Finding } from '../../result/result';
import type { Progress } from '../../result/run';
import type { Job, Method, Summary } from '../method';
import { countTasks } from '../schedule';
import { Ledger } from './ledger';
import { createOriginFinder } from './origins';
import { checkModel, type Reported } from './outputs';
import { MAX_ELEMENTS, type Shape, type SimulatePart, type SimulatePlan, type Unfit } from './plan';
import { Summariser } from './summary';

const fields = { model: required('x ~ normal(0, 1)', 'What happens in one draw.', readBlock) };

/** Runs a model forward, many times. */
export const simulate: Method<typeof fields> = {
  fields,
  prepare({ model, outputs, seed, draws, level, method, loop_limit: loopLimit }, inputs) {
    const { checked, reported } = checkModel(model, outputs, inputs.givens);
    const used = [
      ...namesIn(checked.statements, checked.functions),
      ...reported.flatMap(({ name, isSet }) => (isSet ? [] : name)),
    ];
    const { givens, findings, rowsUsed } = inputs.select(used, checked.positional);
    const request = { checked, givens, recorded: reported, loopLimit };
    const plan = { program: compileDraws(request), seed, draws };
    const known = {
      findings: [...findings, ...(method ? [] : warnOfRedraws(checked))],
      details: inputs.report(rowsUsed),
    };
    return () => new SimulateJob(plan, request, reported, level, known);
  },
};

function warnOfRedraws({ redraws }: CheckedBlock): Finding[] {
  return [...redraws].map(({ left, span }) => ({
    code: 'data-redrawn',
    severity: 'warning',
    message:
      `~ replaces the data in ${placeOf(left)?.name} with new draws, so the results do not depend on what was observed. ` +
      'To learn from the data takes method: mcmc. If new draws are what you want, write method: simulate.',
    line: span.start.line,
  }));
}

function describeUnfit({ name, rank }: Reported, unfit: Unfit): string {
  const size = ({ rows, columns }: Shape): string => (rank === 2 ? `${rows} by ${columns}` : formatCount(rows));
  const seen =
    unfit.reason === 'ragged'
      ? `The length of ${name} changes from draw to draw (${unfit.shapes.map(size).join(', then ')}), and an output's may not`
      : `${name} has ${size(unfit.shape)} elements, and an output may have at most ${formatCount(MAX_ELEMENTS)}`;
  return `${seen}. Report a summary of it, such as sum(${name}).`;
}

class SimulateJob implements Job<SimulatePlan, SimulatePart> {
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
    this.summariser = new Summariser(this.ledger, reported, level, createOriginFinder(request, plan));
  }

  merge(part: SimulatePart): void {
    const { ledger, reported } = this;
    ledger.add(part);
    const isNothingLeft = ledger.accounts.every(({ unfit }) => unfit);
    ledger.accounts.forEach(({ unfit }, i) => {
      if (unfit && (reported[i].isListed || isNothingLeft)) refuse(describeUnfit(reported[i], unfit), reported[i].span);
    });
    if (ledger.draws === this.plan.draws && ledger.kept === 0) {
      // The last condition that turned a draw away is the furthest that any draw got.
      refuse(
        `This condition held in none of the ${pluralise(ledger.draws, 'draw')}, so there is nothing to report. ` +
          'Loosen it or raise draws. A continuous value never equals a given number exactly.',
        this.marked('rejected').at(-1)?.span,
      );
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
      findings: [...this.known.findings, ...findings, ...this.hiddenNaNs(), ...this.leftOut()],
      gallery,
    };
  }

  private marked(kind: 'rejected' | 'nan-tested'): SimulatePlan['program']['marks'] {
    return this.plan.program.marks.filter((mark, i) => mark.kind === kind && this.ledger.marks.has(i));
  }

  private hiddenNaNs(): Finding[] {
    const lines = new Set(this.marked('nan-tested').map(({ span }) => span.start.line));
    return [...lines].map((line) => ({
      code: 'nan-tested',
      severity: 'warning',
      message:
        `A value that is tested or compared on line ${line} was NaN (undefined) in some draws. The test still gave an answer, ` +
        'which may have put those draws on the wrong side. Check the inputs first, as in x > 0 and log(x) > 1.',
      line,
    }));
  }

  private leftOut(): Finding[] {
    return this.ledger.accounts.flatMap(({ unfit }, i): Finding[] => {
      const variable = this.reported[i];
      return unfit
        ? [{ code: 'output-left-out', severity: 'info', message: describeUnfit(variable, unfit), line: variable.line }]
        : [];
    });
  }
}

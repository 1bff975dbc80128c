import type { Mark } from '../../compiler/program';
import { maths } from '../../kernels/kernels';
import type { DrawsTable } from '../../result/draws-table';
import type { Progress } from '../../result/run';
import { hiddenNaNs, leftOut, refuseUnfit } from '../draws/findings';
import { firstDraws, Ledger, MAX_PLOTTED } from '../draws/ledger';
import { createOriginFinder } from '../draws/origins';
import { DrawRunner } from '../draws/runner';
import { tabulateLedger } from '../draws/table';
import type { Job, Summary } from '../method';
import { TooFewDraws } from '../piloting';
import { batchOf, countTasks, prefixOf } from '../schedule';
import { noWeight, undefinedWeights } from './findings';
import type { Checkpoint } from './gallery';
import type { ImportanceSettings, Setup } from './setup';
import { Summariser } from './summary';
import { emptyTally, mergeTallies } from './tally';
import type { ImportancePart, ImportancePlan } from './tasks';

/** Points of the convergence plot lie at least this factor apart. */
const CHECKPOINT_GROWTH = 1.05;

export class ImportanceJob implements Job<ImportancePlan, ImportancePart> {
  readonly plan: ImportancePlan;
  readonly taskCount: number;
  private readonly ledger: Ledger;
  private readonly summariser: Summariser;
  private readonly history: Checkpoint[] = [];
  private tally = emptyTally();

  constructor(
    private readonly setup: Setup,
    settings: ImportanceSettings,
  ) {
    const { program, request, target } = setup;
    const { seed, draws } = settings;
    this.plan = { program, reportedCount: target.reported.length, isPlain: !target.isUnnormalised, seed, draws };
    this.taskCount = countTasks(draws);
    this.ledger = new Ledger(request.recorded.length);
    const findOrigin = createOriginFinder(request, (traced) => {
      const runner = new DrawRunner(traced);
      return (task) => runner.run(batchOf(settings, task));
    });
    this.summariser = new Summariser(setup, this.ledger, settings, findOrigin);
  }

  merge(part: ImportancePart): void {
    const { ledger, history, plan } = this;
    ledger.add(part);
    refuseUnfit(this.reportedAccounts(), this.setup.target.reported);
    this.tally = mergeTallies(this.tally, part.tally);
    if (ledger.kept === 0 && ledger.draws === plan.draws) throw new TooFewDraws([noWeight(this.marks(), plan.draws)]);
    if (ledger.kept === 0 || ledger.draws < CHECKPOINT_GROWTH * (history.at(-1)?.draws ?? 0)) return;
    const elements = this.tally.elements.map((tallies) => tallies.slice(0, MAX_PLOTTED));
    history.push({ weights: this.tally.weights, elements, draws: ledger.draws });
  }

  prefix(): ReturnType<typeof prefixOf> {
    return prefixOf(this.plan);
  }

  progress(): Progress {
    return { done: this.ledger.draws, total: this.plan.draws };
  }

  summarise(withPlots: boolean): Summary | undefined {
    const { setup, tally } = this;
    const { draws, kept, retained } = this.ledger;
    if (kept === 0) return undefined;
    const history = [...this.history.filter((past) => past.draws < draws), { ...tally, draws }];
    const { details, findings, ...rest } = this.summariser.summarise(tally, history, withPlots);
    return {
      ...rest,
      details: {
        ...setup.details,
        ...details,
        ...(kept < draws && { kept: kept / draws }),
        ...(retained < kept && { quantile_draws: retained }),
      },
      findings: [
        ...setup.findings,
        ...findings,
        ...undefinedWeights(this.marks()),
        ...hiddenNaNs(this.marks()),
        ...leftOut(this.reportedAccounts(), setup.target.reported),
      ],
    };
  }

  /** Draws of weight 0 have no row. The others' weights are scaled to match, so that means over the rows are right. */
  tabulate(): DrawsTable {
    const { ledger } = this;
    const { accounts, kept, draws } = ledger;
    const table = tabulateLedger(ledger, this.setup.target.reported);
    if (kept === 0) return table;
    const logShare = maths().log(kept / draws);
    const logs = firstDraws(accounts[accounts.length - 1].elements[0]).map((log) => log + logShare);
    return { ...table, weights: { logs, areFaithful: this.summariser.weigh(this.tally).areFaithful } };
  }

  private reportedAccounts(): Pick<Ledger, 'accounts'> {
    return { accounts: this.ledger.accounts.slice(0, this.plan.reportedCount) };
  }

  private marks(): Mark[] {
    return this.plan.program.marks.filter((_, i) => this.ledger.marks.has(i));
  }
}

// A proposal as steps that can be taken apart: each draw goes where it is needed, with the lines that it reads.
import { collectFunctions } from '../../language/check/definitions';
import { spelling } from '../../language/model';
import { allStatements, rewriteStatements, setsToZeros, type Statement } from '../../language/syntax';
import { UseFinder } from '../../language/uses';
import { drawsIn, nameOf, type Draw } from './target';

/** Whether a proposal's `~` can stand in for one of the model's. */
export const suits = (proposed: Draw, site: Draw): boolean =>
  proposed.left.kind === 'name' ? nameOf(proposed) === nameOf(site) : spelling(proposed.left) === spelling(site.left);

export const namesDrawnBy = (step: Statement): string[] => drawsIn([step]).map(nameOf);

export class Steps {
  /** The proposal's statements, but for functions and for the arrays that it makes for the model's names. */
  readonly all: Statement[];
  /** The model's draws, in order. */
  readonly sites: Draw[];
  private readonly finder: UseFinder;

  constructor(
    readonly model: Statement[],
    readonly proposal: Statement[],
  ) {
    this.finder = new UseFinder(collectFunctions([...model, ...proposal]));
    this.sites = drawsIn(model);
    this.all = proposal.filter(
      (step) => step.kind !== 'function' && !this.sites.some((site) => nameOf(site) === setsToZeros(step)),
    );
  }

  readBy(statements: Statement[]): Set<string> {
    return new Set(statements.flatMap((statement) => [...this.finder.of(statement).reads]));
  }

  /** Whether one of the statements sets with `=` what one of the readers reads. */
  feeds(statements: Statement[], readers: Statement[]): boolean {
    const reads = this.readBy(readers);
    return allStatements(statements).some(
      (inner) => inner.kind === 'assign' && [...this.finder.of(inner).writes].some((name) => reads.has(name)),
    );
  }

  /** The statements, after as much of what comes `earlier` in the proposal as computes what they read. */
  withHelpers(earlier: Statement[], statements: Statement[]): Statement[] {
    const helpers = rewriteStatements(earlier, (statement) => (statement.kind === 'draw' ? [] : { ...statement }));
    return helpers.reduceRight(
      (later, helper) => (this.feeds([helper], later) ? [helper, ...later] : later),
      statements,
    );
  }
}

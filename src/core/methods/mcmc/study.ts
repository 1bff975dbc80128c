// All that can be checked of a model and its blocks without running them.
import { readModel, type Model } from '../../language/model';
import { allStatements, placeOf, type Statement, type StatementOf } from '../../language/syntax';
import type { Given } from '../../language/types';
import { UseFinder } from '../../language/uses';
import { refuse } from '../../result/problem';
import { settersOf } from '../draws/outputs';
import { checkConditionals, checkProposal, checkReport, type Move } from './blocks';
import { checkInitNames } from './layout';
import type { Init, McmcSettings } from './settings';

type Givens = ReadonlyMap<string, Given>;

/** A model and the blocks around it, checked. */
export interface Study {
  model: Model;
  report: ReturnType<typeof checkReport>;
  move?: Move;
}

function refuseSelfObserved({ statements, checked }: Model): void {
  const uses = new UseFinder(checked.functions);
  for (const statement of allStatements(statements)) {
    const name =
      statement.kind === 'draw' &&
      statement.role === 'observation' &&
      statement.left.kind === 'name' &&
      statement.left.name;
    if (
      !name ||
      !uses.of(statement.distribution).reads.has(name) ||
      !settersOf(statements, true).some((setter) => setter.name === name)
    )
      continue;
    refuse(
      `${name} has a value already, so ~ observes it and draws nothing. For one parameter after another, start with ${name} = zeros(n) and write ${name}[t] ~ d.`,
      statement.span,
    );
  }
}

function refuseParameterless({ statements }: Model): never {
  const [observed] = allStatements(statements).flatMap(
    (statement) => (statement.kind === 'draw' && placeOf(statement.left)?.name) || [],
  );
  const reason = observed ? ` ${observed} has a value already, so ~ observes it.` : '';
  refuse(
    `The model has no parameter to sample.${reason} Give a new name a prior, as in mu ~ normal(0, 1).`,
    statements[0].span,
  );
}

function refuseUnmovable({ sites }: Model, moved: string[]): void {
  const counts = sites.find(({ name, values }) => values === 'counts' && !moved.includes(name));
  if (counts) {
    refuse(
      `The counts in ${counts.name} have a fixed sum, so none can change alone. Draw them as one binomial after another, or move them with a proposal.`,
      counts.statements[0].span,
    );
  }
}

export function checkStudy(
  block: Statement[],
  settings: McmcSettings,
  givens: Givens,
  inits: Init[],
  observed: StatementOf<'draw'>[] = [],
): Study {
  const { proposal, conditionals } = settings;
  const model = readModel(block, givens, observed);
  refuseSelfObserved(model);
  if (model.sites.length === 0) refuseParameterless(model);
  const move = proposal
    ? checkProposal(model, proposal, givens)
    : conditionals && checkConditionals(model, conditionals, givens);
  refuseUnmovable(model, namesMovedBy(move));
  checkInitNames(inits, model);
  return { model, move, report: checkReport(model, settings, givens) };
}

export const namesMovedBy = (move: Move | undefined): string[] => move?.moved.map(({ name }) => name) ?? [];

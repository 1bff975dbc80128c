// Checks the blocks that run after a model: what is reported, and the user's own moves.
import type { Recorded } from '../../compiler/compile-draws';
import type { Sequel } from '../../compiler/density/compile-model';
import { check } from '../../language/check/check';
import { readDistributionCall } from '../../language/distribution-call';
import { valuesOf, type Model, type ParameterSite } from '../../language/model';
import {
  allStatements,
  placeSetBy,
  quoteName,
  rewriteStatements,
  setsToZeros,
  type Statement,
} from '../../language/syntax';
import { describeRank, type Given } from '../../language/types';
import { listWords } from '../../result/format';
import { refuse } from '../../result/problem';
import type { Finding } from '../../result/result';
import { checkOutputs, type Reported } from '../draws/outputs';
import type { McmcSettings } from './settings';

type Givens = ReadonlyMap<string, Given>;

/** A move, with the parameters that it sets. */
export type Move = Sequel & { moved: Recorded[] };

export function refuseScoring(block: Statement[], key: string): void {
  const scored = allStatements(block).find(({ kind }) => kind === 'target' || kind === 'condition');
  const what = scored?.kind === 'target' ? 'target +=' : 'condition';
  if (scored) refuse(`${what} changes the posterior, so it belongs in the model and not in ${key}.`, scored.span);
}

export function checkReport(
  model: Model,
  { derive = [], outputs }: McmcSettings,
  givens: Givens,
): Sequel & { recorded: Reported[]; notes: Finding[] } {
  refuseScoring(derive, 'derive');
  const { checked, reported, notes } = checkOutputs([...model.statements, ...derive], 'value', outputs, givens, true);
  return { checked, statements: checked.statements.slice(model.statements.length), recorded: reported, notes };
}

function movedBy(block: Statement[], model: Model, key: string): Recorded[] {
  const moved = new Map<string, Recorded>();
  for (const statement of allStatements(block)) {
    const name = placeSetBy(statement)?.name ?? '';
    if (model.sites.some((site) => site.name === name) && !moved.has(name))
      moved.set(name, { name, span: statement.span });
  }
  const names = [...new Set(model.sites.map(({ name }) => name))];
  if (moved.size === 0)
    refuse(
      `${key} sets none of the model's parameters, which are ${listWords(names)}. Draw one with ~.`,
      block[0].span,
    );
  for (const { name, span } of moved.values()) {
    const isSetElsewhere = allStatements(model.statements).some(
      (statement) =>
        statement.kind === 'assign' &&
        statement.left.kind === 'name' &&
        statement.left.name === name &&
        !setsToZeros(statement),
    );
    const binding = model.checked.scope.get(name);
    if (isSetElsewhere || binding?.state !== 'typed' || binding.mayBeUnset)
      refuse(
        `The model gives ${name} more than one value, so ${key} cannot set it. Give each parameter a name, or an element, of its own.`,
        span,
      );
  }
  return [...moved.values()];
}

const KINDS: Record<ParameterSite['values'], string> = {
  continuous: 'continuous',
  whole: 'a whole number',
  simplex: 'a vector of shares that sum to 1',
  counts: 'a vector of counts with a fixed sum',
};

export function checkProposal(model: Model, block: Statement[], givens: Givens): Move {
  refuseScoring(block, 'proposal');
  const moved = movedBy(block, model, 'proposal');
  const statements = rewriteStatements(block, (statement) => {
    const site = model.sites.find(({ name }) => name === placeSetBy(statement)?.name);
    if (!site) return statement;
    const name = quoteName(site.name);
    if (statement.kind !== 'draw') {
      const example = site.values === 'whole' ? `discrete_uniform(${name} - 1, ${name} + 1)` : `normal(${name}, 0.5)`;
      return refuse(
        `The Hastings ratio needs the distribution of the new ${name}. Propose it with ~, as in ${name} ~ ${example}.`,
        statement.span,
      );
    }
    if (valuesOf(statement.distribution) !== site.values) {
      const { family } = readDistributionCall(statement.distribution);
      refuse(
        `${name} is ${KINDS[site.values]}, and what ${family.name} draws is not. Propose it from a distribution of its own kind.`,
        statement.distribution.span,
      );
    }
    return { ...statement, role: 'proposal' };
  });
  return { statements, moved, checked: check([...model.statements, ...statements], givens, true) };
}

export function refuseDrawnData(conditionals: Statement[], givens: Givens, parameters: string[] = []): void {
  for (const statement of allStatements(conditionals)) {
    const name = statement.kind === 'draw' ? placeSetBy(statement)?.name : undefined;
    if (name === undefined || !givens.has(name) || parameters.includes(name)) continue;
    refuse(
      `${name} is data, and the conditionals only draw parameters. Remove the line; to impute, draw another name.`,
      statement.span,
    );
  }
}

export function checkConditionals(model: Model, statements: Statement[], givens: Givens): Move {
  refuseScoring(statements, 'conditionals');
  refuseDrawnData(
    statements,
    givens,
    model.sites.map(({ name }) => name),
  );
  const checked = check([...model.statements, ...statements], givens, true);
  const moved = movedBy(statements, model, 'conditionals');
  for (const { name, span } of moved) {
    const [before, after] = [model.checked, checked].map(({ scope }) => scope.get(name));
    if (before?.state !== 'typed' || (after?.state === 'typed' && after.type.rank === before.type.rank)) continue;
    refuse(
      `${name} is ${describeRank(before.type.rank)}, but this does not leave it one. For a vector of draws, give size.`,
      span,
    );
  }
  return { statements, checked, moved };
}

// A model that redraws columns, followed by the statistic: the parametric bootstrap, and the Monte Carlo test.
import { compileEvaluation, type Evaluation } from '../../compiler/evaluate';
import type { DrawsRequest } from '../../compiler/compile-draws';
import type { Inputs, Selection } from '../../config/inputs';
import { check, type CheckedBlock } from '../../language/check/check';
import { collectFunctions } from '../../language/check/definitions';
import type { Statement } from '../../language/syntax';
import type { Given } from '../../language/types';
import { namesIn, UseFinder } from '../../language/uses';
import { refuse } from '../../result/problem';
import { namesUsed, refuseConditions, type Reported } from './outputs';

export interface Redrawing extends Selection {
  /** Computes the statistic on the data, and with that, what to compile for its draws under the model. */
  start(seed: number): { evaluation: Evaluation; request: DrawsRequest };
}

/** The model reads the statistic's names at their values on the data. */
export function prepareRedrawing(
  model: Statement[],
  statistic: CheckedBlock,
  recorded: Reported[],
  inputs: Inputs,
  loopLimit: number,
): Redrawing {
  refuseConditions(model);
  const statements = [...model, ...statistic.statements];
  const functions = collectFunctions(statements);
  const finder = new UseFinder(functions);
  const writesOf = (block: Statement[]): string[] => block.flatMap((statement) => [...finder.of(statement).writes]);
  const [ownWrites, modelReads] = [writesOf(statistic.statements), namesIn(model, functions)];
  const statisticReads = namesUsed(statistic, recorded);
  for (const statement of model) {
    const hidden = writesOf([statement]).find(
      (name) => inputs.givens.has(name) && !inputs.isColumn(name) && statisticReads.includes(name),
    );
    if (hidden)
      refuse(
        `The model sets ${hidden}, a constant that the statistic reads. Give it another name here.`,
        statement.span,
      );
  }

  // Until the statistic has run, the model is checked against stand-ins of the right types.
  const standIns = new Map<string, Given>();
  for (const name of ownWrites.filter((written) => modelReads.has(written) && !inputs.givens.has(written))) {
    const binding = statistic.scope.get(name);
    if (binding?.state === 'typed')
      standIns.set(name, { ...binding.type, rows: 1, columns: 1, values: new Float64Array(1) });
  }
  const checked = check(statements, new Map([...inputs.givens, ...standIns]));
  const varies = ({ name }: Reported): boolean => {
    const binding = checked.scope.get(name);
    return binding?.state === 'typed' && binding.type.isRandom;
  };
  if (!recorded.some(varies)) {
    const example = statisticReads.find((name) => inputs.isColumn(name)) ?? 'x';
    refuse(
      `The model redraws no column that the statistic reads. Draw one, as in ${example} ~ normal(0, 1).`,
      model[0].span,
    );
  }

  const selection = inputs.select([...modelReads, ...statisticReads], checked.positional);
  const wanted = [...recorded, ...[...standIns.keys()].map((name) => ({ name, span: model[0].span }))];
  const evaluate = compileEvaluation({ checked: statistic, givens: selection.givens, recorded: wanted, loopLimit });
  return {
    ...selection,
    start(seed) {
      const evaluation = evaluate(seed);
      const observed = [...evaluation.values].filter(([name]) => standIns.has(name));
      return {
        evaluation,
        request: { checked, givens: new Map([...selection.givens, ...observed]), recorded, loopLimit },
      };
    },
  };
}

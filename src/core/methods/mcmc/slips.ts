// Slips that leave a valid model, but not the one that was meant. They would give a plausible wrong number.
import type { Inputs } from '../../config/inputs';
import type { Model } from '../../language/model';
import { allStatements, placeOf, type Statement, type StatementOf } from '../../language/syntax';
import { UseFinder } from '../../language/uses';
import { listWords } from '../../result/format';
import type { Finding } from '../../result/result';
import { warning } from '../draws/findings';
import type { Target } from './chain/target';
import type { Study } from './study';

const isObservation = (statement: Statement): statement is StatementOf<'draw'> =>
  statement.kind === 'draw' && statement.role === 'observation';

function unusedData({ statements, sites, checked }: Model, inputs: Inputs): Finding | undefined {
  const uses = new UseFinder(checked.functions);
  const read = new Set(statements.flatMap((statement) => [...uses.of(statement).reads]));
  const columns = [...inputs.givens]
    .filter(([name, { rank }]) => inputs.isColumn(name) && rank > 0)
    .map(([name]) => name);
  for (const {
    name,
    statements: [{ span }],
  } of sites) {
    const column = columns.find(
      (other) => other.toLowerCase() === name.toLowerCase() && other !== name && !read.has(other),
    );
    const message = `${name} is a new name, so this line makes parameters, and the data in ${column} is not used. Names tell capitals apart: write ${column}.`;
    if (column) return { ...warning('data-unused', message), line: span.start.line };
  }
  const isScored = allStatements(statements).some(
    (statement) => isObservation(statement) || statement.kind === 'target' || statement.kind === 'condition',
  );
  if (isScored || columns.every((name) => read.has(name))) return undefined;
  const message = `No line observes the data, so these are draws from the prior. Put data on the left of ~, as in y ~ normal(mu, sigma), or use target += (not =).`;
  return { ...warning('data-unused', message), line: statements[statements.length - 1].span.start.line };
}

function repeatedData({ statements, checked }: Model): Finding[] {
  const uses = new UseFinder(checked.functions);
  return allStatements(statements).flatMap((loop) =>
    (loop.kind === 'for' ? loop.body.filter(isObservation) : []).flatMap(({ left, span }) => {
      if (
        loop.kind !== 'for' ||
        left.kind !== 'name' ||
        !checked.types.get(left)?.rank ||
        uses.of(loop).writes.has(left.name)
      )
        return [];
      const message = `Every pass of the loop observes all of ${left.name}, so each value counts many times and the posterior is too narrow. Write ${left.name}[${loop.name}], or move the line out of the loop.`;
      return { ...warning('data-repeated', message), line: span.start.line };
    }),
  );
}

function filledPlaceholders({ statements }: Model): Finding[] {
  const all = allStatements(statements);
  return all.flatMap((statement): Finding[] => {
    const name =
      statement.kind === 'assign' &&
      statement.value.kind === 'call' &&
      statement.value.name === 'rep' &&
      placeOf(statement.left)?.name;
    const isSet = all.some(
      (other) => other.kind === 'assign' && other.left.kind === 'index' && placeOf(other.left)?.name === name,
    );
    const observation = all.filter(isObservation).find(({ left }) => placeOf(left)?.name === name);
    const message = `${name} has values already, so ~ takes them for data. If its elements are meant to be parameters, start it with ${name} = zeros(n).`;
    return observation && !isSet
      ? [{ code: 'placeholder-observed', severity: 'info', message, line: observation.span.start.line }]
      : [];
  });
}

/** What the text of the blocks shows. */
export function slipsInText({ model, move }: Study, inputs: Inputs, key: string | undefined): Finding[] {
  const others = [...new Set(model.sites.map(({ name }) => name))].filter((name) =>
    move?.moved.every((moved) => moved.name !== name),
  );
  const message = `${listWords(others)} ${others.length > 1 ? 'are' : 'is'} not in ${key}, and so updated automatically.`;
  const automatic: Finding[] = others.length > 0 ? [{ code: 'updated-automatically', severity: 'info', message }] : [];
  return [unusedData(model, inputs) ?? [], ...repeatedData(model), ...filledPlaceholders(model), ...automatic].flat();
}

/** What a run of the blocks shows. The target stands at a state at which the model runs to its end. */
export function slipsInRun(target: Target): Finding[] {
  if (!target.audit()) return [];
  return target.program.audits.flatMap(({ name, ...cells }): Finding[] => {
    const lineIn = (key: keyof typeof cells): number => target.machine.readDouble(cells[key]);
    const early = lineIn('readBeforeDraw') || (lineIn('readAfterSet') ? 0 : lineIn('readBeforeSet'));
    const tooEarly =
      `This line reads elements of ${name} while they are still the 0s of zeros; they get their values only afterwards. ` +
      `Lines run in order, and a ~ draws all of its elements at once. Set ${name} first, or one element after another in a loop.`;
    const unset =
      `Some elements of ${name} were set, so this line observes them all, and takes the others for data of 0. ` +
      `If that is meant, start with ${name} = rep(0, n). If they are unknown, give them a ~ of their own.`;
    return [
      ...(early ? [{ ...warning('read-too-early', tooEarly), line: early }] : []),
      ...(lineIn('observedUnset')
        ? [{ ...warning('placeholder-observed', unset), line: lineIn('observedUnset') }]
        : []),
    ];
  });
}

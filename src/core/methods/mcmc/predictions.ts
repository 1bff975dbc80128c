import { readDistributionCall } from '../../language/distribution-call';
import { allStatements, placeOf, type Statement } from '../../language/syntax';
import type { Given } from '../../language/types';
import type { Prediction } from '../chains/chains';
import { settersOf } from '../draws/outputs';
import type { Study } from './study';

function drawsIn(statements: Statement[], role: 'observation' | undefined): { name: string; family: string }[] {
  return allStatements(statements).flatMap((statement) => {
    const name = statement.kind === 'draw' && statement.role === role && placeOf(statement.left)?.name;
    return name ? [{ name, family: readDistributionCall(statement.distribution).family.name }] : [];
  });
}

/** A draw in `derive` predicts the data that has its name, or whose name it extends, or else the only data of its family. */
export function predictionsOf({ model, report }: Study, givens: ReadonlyMap<string, Given>): Prediction[] {
  const changed = new Set(settersOf(model.statements, true).map(({ name }) => name));
  const observed = drawsIn(model.statements, 'observation').filter(
    ({ name }) => givens.has(name) && !changed.has(name),
  );
  const predictions = drawsIn(report.statements, undefined).flatMap(({ name: variable, family }) => {
    const alike = [...new Set(observed.filter((data) => data.family === family).map(({ name }) => name))];
    const dataName =
      observed.find(({ name }) => name === variable)?.name ??
      alike.find((name) => variable.split('_').includes(name)) ??
      (alike.length === 1 ? alike[0] : '');
    const data = givens.get(dataName)?.values;
    return data ? [[variable, { variable, dataName, data }] as const] : [];
  });
  return [...new Map(predictions).values()];
}

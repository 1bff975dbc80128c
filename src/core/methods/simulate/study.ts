// A simulation study: how far each output falls from the truth that it estimates.
import { figure, type Finding, type Output } from '../../result/result';
import { countNonFinite, drawsBehindVariance } from '../../stats/moments';
import { OrderFinder } from '../../stats/order';
import { heavierTail, MOST_DRAWS_BEHIND_A_HEAVY_TAIL, suggestsInfiniteVariance } from '../../stats/tail';
import { gatherFindings, warning } from '../draws/findings';
import type { Estimator } from './estimator';
import type { Gap } from './knowns';
import { elementsOf } from './reduction';

/** `truths` are each error and then its square, which follow the outputs in the ledger. Adds to `outputs`. */
export function addStudy(
  estimator: Estimator,
  truths: Gap[],
  outputs: Record<string, Output>,
  known: Finding[],
): Finding[] {
  const first = estimator.stage.outputs;
  const sample = new OrderFinder();
  const errors = elementsOf(estimator, truths, first).filter(
    ({ name, variable }) => (variable - first) % 2 === 0 && Object.hasOwn(outputs, name),
  );
  const verdicts = errors.flatMap(({ name, variable, element, line }) => {
    const [error, square] = [variable, variable + 1].map((position) => estimator.point(position, element));
    const { moments, retained } = estimator.ledger.accounts[variable + 1].elements[element];
    const rmse = Math.sqrt(Math.max(square.estimate, 0));
    const isFixed = outputs[name].mcse === 0;
    Object.assign(outputs[name], {
      bias: figure(error.estimate),
      rmse: figure(rmse),
      rmse_mcse: isFixed ? 0 : figure(square.mcse / (2 * rmse)),
    });
    const isWarned = known.some(({ code, output }) => code === 'heavy-tail' && output === name);
    if (isWarned || countNonFinite(moments) > 0 || !(drawsBehindVariance(moments) < MOST_DRAWS_BEHIND_A_HEAVY_TAIL))
      return [];
    sample.load(retained);
    const tail = heavierTail(sample);
    if (!tail || !suggestsInfiniteVariance(tail)) return [];
    const message = `The squared error of ${name} has a heavy tail, so the error of its RMSE is likely too small. Its bias is not affected. Compare estimators by their absolute error too.`;
    return { name, verdict: { ...warning('heavy-tail', message), line } };
  });
  return gatherFindings(verdicts, undefined);
}

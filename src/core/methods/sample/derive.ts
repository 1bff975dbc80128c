// The block that takes each draw of x from the host, and computes the outputs.
import type { Inputs } from '../../config/inputs';
import { allStatements, assignment, placeSetBy, type Expression, type Statement } from '../../language/syntax';
import { givenNumber, type Given } from '../../language/types';
import { refuse } from '../../result/problem';
import { checkOutputs } from '../draws/outputs';
import { targetOf, type SampleSettings } from './settings';

const INLET = '`x';

export const withInlet = (givens: ReadonlyMap<string, Given>): ReadonlyMap<string, Given> =>
  new Map([...givens, [INLET, { ...givenNumber(0), rank: 1, varies: 'by-values' }]]);

export function checkDerive(settings: SampleSettings, { givens }: Inputs): ReturnType<typeof checkOutputs> {
  const { derive = [], outputs } = settings;
  for (const statement of allStatements(derive)) {
    if (statement.kind === 'condition')
      refuse('condition has no place in derive, where every draw counts. Narrow support instead.', statement.span);
    if ((statement.kind === 'for' ? statement : placeSetBy(statement))?.name === 'x')
      refuse('x is the draw, and derive cannot change it. Give this another name.', statement.span);
  }
  const span = { ...targetOf(settings).block[0].span };
  const first: Expression = { kind: 'number', value: 1, span };
  const draw: Statement = assignment('x', {
    kind: 'index',
    target: { kind: 'name', name: INLET, span },
    indices: [first],
    span,
  });
  return checkOutputs([draw, ...derive], 'value', outputs, withInlet(givens));
}

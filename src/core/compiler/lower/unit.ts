import type { CheckedBlock } from '../../language/check/check';
import { PREDEFINED, type Given } from '../../language/types';
import { namesIn, UseFinder } from '../../language/uses';
import { Builder } from '../ir/builder';
import { Layout } from '../layout';
import { MAX_LENGTH, placeGiven } from './arrays';
import { lowerExpression } from './expressions';
import type { Frame, Unit } from './frame';
import { lowerStatements } from './statements';
import { placeVarying } from './varying';

export const createUnit = (layout = new Layout(), b = new Builder()): Unit => ({
  b,
  layout,
  maxLength: MAX_LENGTH,
  isOnce: false,
  evaluate: lowerExpression,
  execute: lowerStatements,
});

/** A frame for a user's block. Only the givens that it mentions, or that are `wanted`, take up memory. */
export function createFrame(
  unit: Unit,
  checked: CheckedBlock,
  givens: ReadonlyMap<string, Given>,
  wanted: string[] = [],
): Frame {
  const uses = new UseFinder(checked.functions);
  const mentioned = new Set([...wanted, ...namesIn(checked.statements, checked.functions)]);
  const frame: Frame = { unit, checked, uses, variables: new Map(), homes: new Map() };
  for (const [name, given] of new Map([...PREDEFINED, ...givens])) {
    if (mentioned.has(name))
      frame.variables.set(name, { operand: (given.varies ? placeVarying : placeGiven)(unit, given) });
  }
  return frame;
}

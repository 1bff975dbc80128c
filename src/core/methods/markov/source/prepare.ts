import type { Inputs } from '../../../config/inputs';
import { refuse } from '../../../result/problem';
import type { MarkovSettings } from '../settings';
import type { Source } from './source';
import { fromTable, fromTransition } from './matrix';
import { fromSequence } from './sequence';

/** Only a block of model language waits for the run. */
export function prepareSource(settings: MarkovSettings, inputs: Inputs): { known?: Source; get(): Source } {
  const { transition, sequence } = settings;
  if (transition && sequence) refuse('Give transition or sequence, not both.', sequence.span);
  if (transition?.kind === 'text') return { get: fromTransition(transition, settings, inputs) };
  const known = transition
    ? fromTransition(transition, settings, inputs)()
    : sequence
      ? fromSequence(sequence, settings, inputs)
      : fromTable(settings, inputs);
  return { known, get: () => known };
}

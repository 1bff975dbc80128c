import type { CommonSettings } from '../../config/common';
import { asWritten, fromConstants, optional, wholeNumberFrom, withDefault, type SettingsOf } from '../../config/fields';
import { oneOrMore, type Form } from '../../config/forms';

const ROWS: Form = { kind: 'list', of: { kind: 'list', of: { kind: 'expression' } } };

export const FIELDS = {
  transition: optional(
    'The probability of a step from each state, a row, to each: a matrix, or a block that ends with one.',
    asWritten({ kind: 'either', of: [{ kind: 'block' }, ROWS] }),
  ),
  sequence: optional(
    'Observed states in order, from which to estimate the matrix: a column, or a list.',
    asWritten({ kind: 'either', of: [{ kind: 'column' }, { kind: 'cells' }] }),
  ),
  states: optional('The names of the states, in order.', asWritten(oneOrMore({ kind: 'text' })), '1, 2, …'),
  start: optional(
    'The first state, or a list with the probability of each.',
    asWritten(oneOrMore({ kind: 'text' })),
    'the first of the states',
  ),
  steps: optional('Also gives the distribution after this many steps.', fromConstants(wholeNumberFrom(0))),
  draws: withDefault(100_000, 'The steps of the simulated path.', wholeNumberFrom(1)),
};

export type MarkovSettings = CommonSettings & SettingsOf<typeof FIELDS>;

// The variables, constants and columns that can be read at a place.
import type { Analysis } from '../analysis';
import { describeColumn, describeValue } from '../descriptions';
import { shorten } from '../markdown';
import type { Mention } from '../mentions';
import { takes, type Slot } from '../slots';
import type { Suggestion } from './suggestion';

/** Beyond this many, working out what each holds would be felt. */
const MOST_DESCRIBED = 100;

export type Named = Pick<Suggestion, 'label' | 'kind' | 'detail'>;

const namesSet = ({ mentions }: Analysis, holds: (mention: Mention) => boolean): string[] => [
  ...new Set(
    mentions.filter((mention) => mention.role === 'variable' && mention.sets && holds(mention)).map(({ name }) => name),
  ),
];

export function columnsOf(analysis: Analysis): Named[] {
  const inline = namesSet(analysis, ({ sets }) => sets === 'column');
  return [...inline, ...analysis.fileColumns.keys()].map((label, i) => {
    const column = i < MOST_DESCRIBED ? analysis.column(label) : undefined;
    return { label, kind: 'column', detail: column ? describeColumn(column) : 'column' };
  });
}

/** Those that are defined before this offset, and perhaps only `under` one key. */
export function constantsOf(analysis: Analysis, before = Infinity, under?: string): Named[] {
  const isEarlier = ({ sets, slot }: Mention): boolean =>
    sets === 'constant' && slot.under === (under ?? slot.under) && (slot.asKey?.pair.value?.end ?? Infinity) < before;
  return namesSet(analysis, isEarlier).map((label, i) => {
    const value = i < MOST_DESCRIBED ? analysis.constant(label) : undefined;
    return { label, kind: 'constant', detail: value ? shorten(`= ${describeValue(value)}`, 40) : 'constant' };
  });
}

/** Those of the blocks that `isSeen`, but not the constants and columns that they set again. */
export function variablesOf(analysis: Analysis, isSeen: (setter: Mention) => boolean): Named[] {
  return namesSet(analysis, (setter) => takes(setter.slot, 'block') && isSeen(setter))
    .filter((name) => !analysis.originOf(name))
    .map((label) => ({ label, kind: 'variable' }));
}

/** Outputs see every block but a proposal, whose working values are gone by then. */
export function seesBlock({ forms }: Slot, other: Slot): boolean {
  if (forms.some(({ kind }) => kind === 'output')) return other.under !== 'proposal';
  return forms.some((form) => form.kind === 'block' && form.sees?.includes(other.under));
}

/** What a block is a function of: the x of a density, or the variables of an integral. */
export const argumentsOf = (analysis: Analysis, { forms }: Slot): Named[] =>
  [
    ...forms.flatMap((form) => (form.kind === 'block' && form.given) || []),
    ...namesSet(analysis, ({ sets }) => sets === 'range'),
  ].map((label) => ({ label, kind: 'variable' }));

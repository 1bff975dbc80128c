// Which mentions are of the same thing. Variables, constants and columns share one set of names in a file, since a
// block may hide any of them; functions have their own.
import type { Analysis } from './analysis';
import type { Mention } from './mentions';
import type { Range } from './outline/nodes';
import { wordsOf } from './outline/scalars';
import { takes } from './slots';

/** The user's function whose parameter it is, or names. */
export function ownerOf({ role, within, callee }: Mention): string | undefined {
  if (role === 'parameter') return within?.name;
  return role === 'argument' && callee?.role === 'own-function' ? callee.name : undefined;
}

export function mentionsLike(mention: Mention, { mentions }: Analysis): Mention[] {
  const owner = ownerOf(mention);
  return mentions.filter(
    (other) =>
      other.name === mention.name && ownerOf(other) === owner && (owner !== undefined || other.role === mention.role),
  );
}

export type Target = { origin: Range } & (
  | { place: Range }
  /** As the simulation writes it. */
  | { path: string; column?: string }
);

const bare = ({ start, end }: Range): Range => ({ start, end });

/** A counter is defined by its loop. Any other name is where it first gets a value, the model coming before other blocks. */
function definitionOf(mention: Mention, analysis: Analysis): Mention | undefined {
  const setters = mentionsLike(mention, analysis).filter(({ sets }) => sets);
  const nearestLoop = setters.findLast(({ slot, start }) => slot === mention.slot && start <= mention.start);
  if (nearestLoop?.sets === 'loop') return nearestLoop;
  const given = mention.role === 'variable' ? analysis.givenBy(mention.name) : undefined;
  const whole = setters.filter(({ sets }) => sets !== 'start' && sets !== 'change');
  return given ?? whole.find(({ slot }) => slot.under === 'model') ?? whole.at(0) ?? setters.at(0);
}

export function findDefinition(analysis: Analysis, offset: number): Target | undefined {
  const mention = analysis.mentionAt(offset);
  if (!mention) {
    const slot = analysis.slotAt(offset);
    const path = slot && takes(slot, 'path') && wordsOf(analysis.text, slot.scalar);
    return path ? { origin: slot.scalar.body, path } : undefined;
  }
  const origin = bare(mention);
  const path = analysis.dataFile?.path;
  if (path && mention.role === 'variable' && analysis.fileColumns.has(mention.name))
    return { origin, path, column: mention.name };
  const definition = definitionOf(mention, analysis);
  return definition && { origin, place: bare(definition) };
}

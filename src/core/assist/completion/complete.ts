// What can be typed at a place. A stand-in letter is put there first, so that the cursor is always in a word, and the
// outline says what kind of word it is.
import type { Keys } from '../../methods/keys';
import { Analysis } from '../analysis';
import type { ColumnFacts } from '../columns';
import { completeCode } from './code';
import { completeSetting } from './settings';
import type { Completions, Suggestion } from './suggestion';

/** It is no escape after a backslash, and no exponent after a number. */
const STAND_IN = 'ǂ';
/** The editor's thread has to convert each one. */
const MOST_SUGGESTIONS = 400;

function mayMatch({ label, filter = label }: Suggestion, typed: string): boolean {
  const letters = filter.toLowerCase();
  let next = 0;
  return [...typed.toLowerCase()].every((letter) => (next = letters.indexOf(letter, next) + 1) > 0);
}

function limit(completions: Completions, typed: string): Completions {
  if (completions.suggestions.length <= MOST_SUGGESTIONS) return completions;
  const starts = ({ label }: Suggestion): number => Number(label.toLowerCase().startsWith(typed.toLowerCase()));
  const matching = completions.suggestions.filter((suggestion) => mayMatch(suggestion, typed));
  const suggestions = matching.sort((a, b) => starts(b) - starts(a)).slice(0, MOST_SUGGESTIONS);
  return { ...completions, suggestions, isIncomplete: true };
}

export function complete(text: string, offset: number, keys: Keys, columns?: ColumnFacts[]): Completions | undefined {
  const analysis = new Analysis(text.slice(0, offset) + STAND_IN + text.slice(offset), keys, columns);
  const slot = analysis.slots.find(({ scalar: { body } }) => body.start <= offset && offset < body.end);
  const piece = analysis.pieces.find((candidate) => candidate.slot === slot);
  const found = piece ? completeCode(piece, analysis, offset) : slot && completeSetting(slot, analysis, offset);
  if (!found) return undefined;
  const rest = /^[^\r\n]*/.exec(text.slice(offset, found.end - 1))?.[0] ?? '';
  const typed = text.slice(found.start, offset);
  const suggestions = found.suggestions.filter(({ label }) => !label.includes(STAND_IN));
  return /[\r\n]/.test(typed) ? undefined : limit({ ...found, end: offset + rest.length, suggestions }, typed);
}

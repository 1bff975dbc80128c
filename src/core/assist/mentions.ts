// What each name in a file is, and whether it is set there.
import { FAMILIES } from '../distributions/catalogue';
import { isSymbol, type Lexeme } from '../language/lexemes';
import type { Range } from './outline/nodes';
import { wordsOf } from './outline/scalars';
import { callAround, isKeyword, partnerOf, rangeOf, startsStatement, statementEnd, type Piece } from './piece';
import { takes, type Slot } from './slots';

export interface Mention extends Range {
  name: string;
  /** A `variable` may be a constant or a column. A `statement` is `condition` or `target`. */
  role: 'variable' | 'parameter' | 'argument' | 'function' | 'own-function' | 'distribution' | 'statement';
  /** How it gets a value, or a definition, here. `change` is by `+=` or by element. */
  sets?: 'constant' | 'column' | 'range' | 'start' | 'assign' | 'draw' | 'change' | 'loop' | 'definition';
  /** The function whose argument it names. */
  callee?: Mention;
  /** The user's function in whose definition it stands. */
  within?: Definition;
  slot: Slot;
  /** Absent for a bare name, such as a key. */
  place?: { piece: Piece; index: number };
}

export interface Definition {
  name: string;
  parameters: string[];
  piece: Piece;
  /** The indices of the word `function`, and of the word after its last. */
  from: number;
  to: number;
}

export function definitionsIn(piece: Piece): Definition[] {
  const { words } = piece;
  return words.flatMap((word, from) => {
    if (!isKeyword(word, 'function') || words[from + 1]?.kind !== 'name') return [];
    const to = statementEnd(words, from);
    const parameters: string[] = [];
    for (let i = from + 2; i < to && !isSymbol(words[i], ')', '='); i++)
      if (words[i].kind === 'name') parameters.push(words[i].text);
    return { name: words[from + 1].text, parameters, piece, from, to };
  });
}

/** Only a distribution can stand here. */
export function isForDistribution({ words, slot }: Piece, index: number): boolean {
  let before = index - 1;
  while (words[before]?.kind === 'break') before--;
  if (before < 0 ? takes(slot, 'distribution') : isSymbol(words[before], '~')) return true;
  const call = isSymbol(words[before], '(', ',') ? callAround(words, index) : undefined;
  if (!call || call.isNested) return false;
  const callee = words[call.callee].text;
  return call.starts.length === 1 ? ['pdf', 'logpdf', 'cdf', 'sf'].includes(callee) : callee === 'mixture';
}

function howSet(words: Lexeme[], index: number): Mention['sets'] {
  const isBracketedLoop = isSymbol(words[index - 1], '(') && isKeyword(words[index - 2], 'for');
  if (isKeyword(words[index - 1], 'for') || isBracketedLoop) return 'loop';
  if (!startsStatement(words, index)) return undefined;
  const isIndexed = isSymbol(words[index + 1], '[');
  const sign = words[isIndexed ? partnerOf(words, index + 1) + 1 : index + 1];
  if (!isSymbol(sign, '=', '~', '+=', '-=', '*=', '/=')) return undefined;
  return isIndexed || sign.text.length > 1 ? 'change' : sign.text === '=' ? 'assign' : 'draw';
}

function roleOfCall(piece: Piece, index: number, own: ReadonlySet<string>): Mention['role'] {
  const { text } = piece.words[index];
  if (text === 'condition' && startsStatement(piece.words, index)) return 'statement';
  if (isForDistribution(piece, index)) return 'distribution';
  if (own.has(text) && takes(piece.slot, 'block', 'output')) return 'own-function';
  return FAMILIES.has(text) ? 'distribution' : 'function';
}

/** `definitions` are those of the whole file. */
export function mentionsIn(piece: Piece, definitions: Definition[]): Mention[] {
  const { words, slot } = piece;
  const own = new Set(definitions.map(({ name }) => name));
  const starting = new Map(definitions.filter((found) => found.piece === piece).map((found) => [found.from, found]));
  const mentions = new Map<number, Mention>();
  let within: Definition | undefined;

  const classify = (index: number): Pick<Mention, 'role' | 'sets' | 'callee'> => {
    const [previous, { text }, next] = [words[index - 1], words[index], words[index + 1]];
    if (within?.from === index - 1) return { role: 'own-function', sets: 'definition' };
    if (isSymbol(next, '(')) return { role: roleOfCall(piece, index, own) };
    const call = isSymbol(previous, '(', ',') && (within || isSymbol(next, '=')) ? callAround(words, index) : undefined;
    if (within && call?.callee === within.from + 1) return { role: 'parameter', sets: 'definition' };
    if (call && isSymbol(next, '=')) return { role: 'argument', callee: mentions.get(call.callee) };
    if (within?.parameters.includes(text)) return { role: 'parameter' };
    if (text === 'target' && isSymbol(next, '+=')) return { role: 'statement' };
    if (FAMILIES.has(text) && isForDistribution(piece, index)) return { role: 'distribution' };
    return { role: 'variable', sets: takes(slot, 'block') ? howSet(words, index) : undefined };
  };

  words.forEach((word, index) => {
    within = starting.get(index) ?? (within && index < within.to ? within : undefined);
    if (word.kind !== 'name') return;
    const { start, end } = rangeOf(piece, word);
    mentions.set(index, { name: word.text, start, end, within, slot, place: { piece, index }, ...classify(index) });
  });
  return [...mentions.values()];
}

/** A key or a value that is a name and nothing more. */
export function bareMention(source: string, slot: Slot): Mention {
  const form = slot.asKey?.form;
  const sets = form?.kind === 'map' && form.keys !== 'variable' ? form.keys : undefined;
  const name = wordsOf(source, slot.scalar).replace(/^`(.*)`$/, '$1');
  return { ...slot.scalar.body, name, role: 'variable', sets, slot };
}

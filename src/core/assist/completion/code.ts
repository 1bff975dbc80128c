// Suggestions inside model language.
import { FAMILIES } from '../../distributions/catalogue';
import { algorithmsOf } from '../../language/distribution-call';
import { FUNCTION_NAMES } from '../../language/functions/catalogue';
import { isSymbol } from '../../language/lexemes';
import { quoteName } from '../../language/syntax';
import { PREDEFINED } from '../../language/types';
import type { Analysis } from '../analysis';
import { signatureOf, usagesOf } from '../callables';
import { describeBuiltIn, describeFamily } from '../descriptions';
import { quoteLabel } from '../fixes';
import { plain } from '../markdown';
import { isForDistribution, type Mention } from '../mentions';
import { encode, needsQuotes } from '../outline/scalars';
import { callAround, isKeyword, rangeOf, startsStatement, statementEnd, type Piece } from '../piece';
import { argumentAt, fits, readCall } from '../signature';
import { takes } from '../slots';
import { argumentsOf, columnsOf, constantsOf, seesBlock, variablesOf, type Named } from './names';
import { statementSnippets } from './snippets';
import { literal, type Completions, type Suggestion } from './suggestion';

/** The word at `index` is the one being typed. */
interface Spot {
  analysis: Analysis;
  piece: Piece;
  index: number;
}

const PLAIN_WORDS = [...PREDEFINED.keys(), 'not'];

function namesInScope({ analysis, piece, index }: Spot, within: Mention['within']): Named[] {
  const { slot } = piece;
  if (takes(slot, 'numbers')) return constantsOf(analysis, slot.under === 'constants' ? slot.scalar.start : Infinity);
  const isTyped = ({ place }: Mention): boolean => place?.piece === piece && place.index === index;
  // A function reads the variables as they are when it is called.
  const isEarlier = ({ place }: Mention): boolean =>
    place?.piece === piece && (within !== undefined || statementEnd(piece.words, place.index) <= index);
  return [
    ...(within?.parameters ?? []).map((label): Named => ({ label, kind: 'variable' })),
    ...variablesOf(analysis, (setter) => !isTyped(setter) && (isEarlier(setter) || seesBlock(slot, setter.slot))),
    ...argumentsOf(analysis, slot),
    ...columnsOf(analysis),
    ...constantsOf(analysis),
  ];
}

/** `typed` is the quote or backtick that has been typed, as the file writes it. */
function suggestText({ piece, index }: Spot, named: Named, written: string, typed: string): Suggestion {
  const { scalar } = piece.slot;
  const isAlone = piece.words.length === 1 && index === 0;
  const mustBeQuoted = scalar.style === 'plain' && isAlone && needsQuotes(written, scalar);
  const insert = mustBeQuoted ? `'${literal(written.replaceAll("'", "''"))}$0'` : literal(encode(written, scalar));
  return { ...named, insert, filter: typed ? typed + named.label + typed : undefined };
}

function callables({ analysis, piece, index }: Spot, role: Mention['role'], names: string[]): Suggestion[] {
  const hasBrackets = isSymbol(piece.words[index + 1], '(');
  return names.map((name) => {
    const family = role === 'distribution' && FAMILIES.get(name);
    const written = literal(encode(quoteName(name), piece.slot.scalar));
    return {
      label: name,
      kind: family ? 'distribution' : 'function',
      insert: hasBrackets ? written : `${written}($0)`,
      detail: signatureOf(usagesOf({ name, role }, analysis)[0]).slice(quoteName(name).length),
      doc: family ? describeFamily(family) : role === 'function' ? describeBuiltIn(name) : undefined,
      then: hasBrackets ? undefined : 'signature',
    };
  });
}

/** They come `early` in the list where no argument can go by position any more. */
function namedArguments({ analysis, piece, index }: Spot): { early: Suggestion[]; late: Suggestion[] } {
  const call = callAround(piece.words, index);
  if (!call || call.isNested || call.starts.at(-1) !== index) return { early: [], late: [] };
  const { usages, names } = readCall(piece, call, analysis);
  const before = names.slice(0, -1);
  const possible = usages.filter((usage) => fits(usage, before));
  const open = possible.flatMap((usage) => {
    const given = before.map((_, i) => argumentAt(usage, before, i));
    return [...usage.parameters, ...usage.options].filter((argument) => !given.includes(argument));
  });
  const hasSign = isSymbol(piece.words[index + 1], '=');
  const suggestions = [...new Map(open.map((argument) => [argument.name, argument])).values()].map(
    ({ name, doc }): Suggestion => ({
      label: `${name} =`,
      kind: 'argument',
      filter: name,
      insert: literal(encode(hasSign ? quoteName(name) : `${quoteName(name)} = `, piece.slot.scalar)),
      doc: doc && plain(doc),
      then: name === 'algorithm' && !hasSign ? 'suggestions' : undefined,
    }),
  );
  const isFull = !possible.some((usage) => usage.rest ?? argumentAt(usage, [...before, undefined], before.length));
  return isFull || hasSign ? { early: suggestions, late: [] } : { early: [], late: suggestions };
}

/** The strings that can stand here: a column's labels after ==, or a family's algorithms. */
function labelsAt({ analysis, piece: { words }, index }: Spot): string[] {
  const [name, sign] = [words[index - 2], words[index - 1]];
  if (isSymbol(sign, '=') && name?.text === 'algorithm') {
    const family = FAMILIES.get(words[callAround(words, index)?.callee ?? -1]?.text);
    return family ? algorithmsOf(family) : [];
  }
  if (!isSymbol(sign, '==', '!=', '≠')) return [];
  const opener = isSymbol(name, ']') ? words.findLastIndex(({ closedAt }) => closedAt === name.end) : index - 1;
  const column = words[opener - 1]?.kind === 'name' ? analysis.column(words[opener - 1].text) : undefined;
  return column?.labels?.first.filter((label) => !/[\r\n]/.test(label)) ?? [];
}

const keywords = (...words: string[]): Suggestion[] =>
  words.map((label) => ({ label, kind: 'keyword', insert: label }));

function suggestWords(spot: Spot, within: Mention['within'], names: Suggestion[]): Suggestion[] {
  const { analysis, piece, index } = spot;
  const { words, slot } = piece;
  const previous = words[index - 1];
  const distributions = callables(spot, 'distribution', [...FAMILIES.keys()]);
  const { early, late } = namedArguments(spot);
  if (isForDistribution(piece, index)) return [...distributions, ...late];
  if (isKeyword(words[index - 2], 'for')) return keywords('in');
  if (isSymbol(previous, '}')) return keywords('else');
  if (isKeyword(previous, 'else')) return keywords('if');
  if (['name', 'number', 'string'].includes(previous?.kind) || isSymbol(previous, ')', ']'))
    return keywords('and', 'or');

  const own = takes(slot, 'block', 'output')
    ? analysis.definitions.filter(
        (found) => found !== within && (found.piece === piece || seesBlock(slot, found.piece.slot)),
      )
    : [];
  const ownNames = [...new Set(own.map(({ name }) => name))];
  const isStatement = takes(slot, 'block') && startsStatement(words, index);
  const isQuantile = isSymbol(previous, '(') && words[index - 2]?.text === 'quantile';
  return [
    ...early,
    ...names,
    ...(isStatement ? statementSnippets(slot.scalar) : []),
    ...(isStatement && analysis.method === 'mcmc'
      ? [{ label: 'target +=', kind: 'keyword', insert: 'target += ' } as const]
      : []),
    ...late,
    ...callables(spot, 'own-function', ownNames),
    ...callables(
      spot,
      'function',
      FUNCTION_NAMES.filter((name) => !ownNames.includes(name)),
    ),
    ...keywords(...PLAIN_WORDS),
    ...(isQuantile ? distributions : []),
  ];
}

/** `offset` is the start of the stand-in letter. */
export function completeCode(piece: Piece, analysis: Analysis, offset: number): Completions | undefined {
  const { words, offsetOf } = piece;
  const index = words.findIndex(({ start, end }) => offsetOf(start) <= offset && offset < offsetOf(end));
  const word = words[index];
  if (word?.kind !== 'name' && word?.kind !== 'string') return undefined;
  const mention = analysis.mentionAt(offset + 1);
  const isNewName = word.kind === 'name' && (mention?.sets === 'definition' || mention?.sets === 'loop');
  const isInNumber = words[index - 1]?.kind === 'number' && words[index - 1].end === word.start;
  if (isNewName || isInNumber) return undefined;

  const spot = { analysis, piece, index };
  const { start, end } = rangeOf(piece, word);
  const mark = /["'`]/.test(piece.text[word.start]) ? piece.text[word.start] : '';
  const typed = encode(mark, piece.slot.scalar);
  const range = { start, end: word.isOpen ? offset + 1 : end, isWhole: mark !== '' };
  const labels = labelsAt(spot).map((label) =>
    suggestText(spot, { label, kind: 'label' }, quoteLabel(label, word.kind === 'string' ? mark : '"'), typed),
  );
  if (word.kind === 'string' || (labels.length > 0 && isSymbol(words[index - 1], '=')))
    return { ...range, suggestions: labels };
  const names = namesInScope(spot, mention?.within).map((named) =>
    suggestText(spot, named, quoteName(named.label), typed),
  );
  return { ...range, suggestions: mark ? names : [...labels, ...suggestWords(spot, mention?.within, names)] };
}

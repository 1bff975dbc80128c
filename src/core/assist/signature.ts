// The signature of the call that the cursor is in.
import { FAMILIES } from '../distributions/catalogue';
import { quoteName } from '../language/syntax';
import type { Analysis } from './analysis';
import { labelsOf, usagesOf, type Argument, type Usage } from './callables';
import { argumentName, callAround, type OpenCall, type Piece } from './piece';

export interface Signature {
  label: string;
  doc?: string;
  /** Each with its place in the label. */
  parameters: { place: [number, number]; doc?: string }[];
  /** -1 for none. */
  active: number;
}

export interface SignatureHelp {
  signatures: Signature[];
  active: number;
}

/** The ways to make an open call, and the names of its arguments so far. One without a name goes by position. */
export function readCall(
  piece: Piece,
  { callee, starts }: OpenCall,
  analysis: Analysis,
): { usages: Usage[]; names: (string | undefined)[] } {
  const mention = analysis.mentions.find(({ place }) => place?.piece === piece && place.index === callee);
  const usages = mention && !mention.sets ? usagesOf(mention, analysis) : [];
  return { usages, names: starts.map((start) => argumentName(piece.words, start)) };
}

/** As the checker matches them: names first, and the others fill what is left. */
export function argumentAt(
  { parameters, options }: Usage,
  names: (string | undefined)[],
  position: number,
): Argument | undefined {
  const name = names[position];
  if (name !== undefined) return [...parameters, ...options].find((argument) => argument.name === name);
  const open = parameters.filter((parameter) => !names.includes(parameter.name));
  return open.at(names.slice(0, position).filter((earlier) => earlier === undefined).length);
}

export const fits = (usage: Usage, names: (string | undefined)[]): boolean =>
  names.every((name, i) => argumentAt(usage, names, i) ?? (name === undefined && usage.rest));

function present(usage: Usage, names: (string | undefined)[]): Signature {
  const current = argumentAt(usage, names, names.length - 1);
  const isOption = current !== undefined && usage.options.includes(current);
  const labels = [...labelsOf(usage), ...(isOption ? [current.label] : [])];
  const docs = [...usage.parameters.map(({ doc }) => doc), ...(usage.rest ? [undefined] : []), current?.doc];
  let label = `${quoteName(usage.name)}(`;
  const parameters = labels.map((part, i): Signature['parameters'][number] => {
    label += i > 0 ? `, ${part}` : part;
    return { place: [label.length - part.length, label.length], doc: docs[i] };
  });
  const inRest = usage.rest && names.at(-1) === undefined ? usage.parameters.length : -1;
  const active = isOption ? labels.length - 1 : current ? usage.parameters.indexOf(current) : inRest;
  return { label: `${label})`, doc: usage.doc, parameters, active };
}

export function signatureHelp(analysis: Analysis, offset: number): SignatureHelp | undefined {
  // The cursor may be beyond the text, after spaces that YAML does not count.
  const before = analysis.text.slice(0, offset);
  const piece =
    analysis.pieceAt(offset) ?? (before.endsWith(' ') ? analysis.pieceAt(before.trimEnd().length) : undefined);
  if (!piece) return undefined;
  const { words, offsetOf } = piece;
  const call = callAround(words, words.findLastIndex(({ start }) => offsetOf(start) < offset) + 1);
  if (!call) return undefined;
  const { usages, names } = readCall(piece, call, analysis);
  if (usages.length === 0) return undefined;
  const isOfFamily = FAMILIES.has(words[call.starts[0]]?.text);
  const suits = (usage: Usage): boolean => fits(usage, names) && (usage.parameters[0]?.name === 'd') === isOfFamily;
  const best = usages.find(suits) ?? usages.find((usage) => fits(usage, names)) ?? usages[0];
  return { signatures: usages.map((usage) => present(usage, names)), active: usages.indexOf(best) };
}

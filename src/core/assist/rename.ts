// Renaming never changes what a file computes: whatever could is refused.
import { VALUE_NAMES } from '../config/misnamed';
import { FAMILIES } from '../distributions/catalogue';
import { FUNCTION_NAMES } from '../language/functions/catalogue';
import { parseLeniently } from '../language/parse';
import { KEYWORDS, quoteName } from '../language/syntax';
import { plainCode } from '../language/tokens';
import { PREDEFINED } from '../language/types';
import { refuse } from '../result/problem';
import type { Analysis } from './analysis';
import type { Mention } from './mentions';
import type { Edit, Range } from './outline/nodes';
import { takes } from './slots';
import { mentionsLike, ownerOf } from './symbols';

const isGiven = (name: string, { fields }: Analysis): boolean =>
  Object.values(fields).some(({ read: { form } }) => form.kind === 'block' && form.given === name);

function refuseIfFixedVariable(name: string, analysis: Analysis): void {
  const { dataFile, fileColumns, columns, setters } = analysis;
  if (fileColumns.has(name)) refuse(`${name} is a column of ${dataFile?.path}. Rename it in that file.`);
  if (PREDEFINED.has(name) || isGiven(name, analysis)) refuse(`${name} is built in, and cannot be renamed.`);
  if (dataFile && !columns)
    refuse(`${dataFile.path} cannot be read, so there is no telling which names are its columns. Mend that first.`);
  if (!setters.has(name)) refuse(`Nothing in this file defines ${name}.`);
}

function renamable(analysis: Analysis, offset: number): Mention {
  const mention =
    analysis.mentionAt(offset) ??
    refuse('Only a variable, a constant, a column written here or a function of your own can be renamed.');
  const { name, role } = mention;
  if (role === 'variable') refuseIfFixedVariable(name, analysis);
  else if (role === 'function' && !FUNCTION_NAMES.includes(name)) refuse(`Nothing in this file defines ${name}.`);
  else if (role !== 'own-function' && ownerOf(mention) === undefined)
    refuse(`${name} is built in, and cannot be renamed.`);
  return mention;
}

export function prepareRename(analysis: Analysis, offset: number): Range & { name: string } {
  const { start, end, name } = renamable(analysis, offset);
  return { start, end, name };
}

const endsWithValue = ({ pieces }: Analysis): boolean =>
  pieces.some(
    ({ slot, text }) => takes(slot, 'block') && parseLeniently(plainCode(text)).statements.at(-1)?.kind === 'value',
  );

function refuseVariableClash(renamed: Mention[], name: string, analysis: Analysis): void {
  const origin = analysis.originOf(name);
  if (origin) refuse(`${name} is a ${origin} already. Choose another name.`);
  if (PREDEFINED.has(name) || name === 'target' || isGiven(name, analysis))
    refuse(`${name} is built in. Choose another name.`);
  if (analysis.mentions.some((other) => other.role === 'variable' && other.name === name))
    refuse(`${name} is a variable already. Choose another name.`);
  const hider = renamed.find(({ within }) => within?.parameters.includes(name))?.within;
  if (hider) refuse(`${hider.name} reads ${renamed[0].name}, and has a parameter called ${name}. Choose another name.`);
  if (VALUE_NAMES.includes(name) && endsWithValue(analysis))
    refuse(`${name} is kept for the expression that ends a block. Choose another name.`);
}

function refuseFunctionClash(name: string, { mentions }: Analysis): void {
  if (FUNCTION_NAMES.includes(name) || FAMILIES.has(name) || name === 'condition')
    refuse(`${name} is built in. Choose another name.`);
  if (mentions.some((other) => other.name === name && (other.role === 'own-function' || other.role === 'function')))
    refuse(`${name} is a function already. Choose another name.`);
}

function refuseParameterClash(owner: string, name: string, { mentions }: Analysis): void {
  const isValue = ({ role }: Mention): boolean => role === 'variable' || role === 'parameter';
  if (mentions.some((other) => other.within?.name === owner && other.name === name && isValue(other)))
    refuse(`${owner} uses the name ${name} already. Choose another.`);
}

export function rename(analysis: Analysis, offset: number, typed: string): Edit[] {
  const mention = renamable(analysis, offset);
  const name = typed.trim().normalize();
  if (name === mention.name) return [];
  if (KEYWORDS.has(name)) refuse(`${name} is a word of the language. Choose another name.`);
  if (quoteName(name) !== name) refuse('A name starts with a letter, and goes on with letters, digits and _.');
  const renamed = mentionsLike(mention, analysis);
  const owner = ownerOf(mention);
  if (owner !== undefined) refuseParameterClash(owner, name, analysis);
  else if (mention.role === 'own-function') refuseFunctionClash(name, analysis);
  else refuseVariableClash(renamed, name, analysis);
  return renamed.map(({ start, end }) => ({ start, end, text: name }));
}

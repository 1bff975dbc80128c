// The ways to call a function or a distribution, from its record.
import { FAMILIES } from '../distributions/catalogue';
import type { Family } from '../distributions/family';
import { algorithmsOf } from '../language/distribution-call';
import { overloadsOf } from '../language/functions/catalogue';
import { quoteName } from '../language/syntax';
import { listWords } from '../result/format';
import type { Analysis } from './analysis';
import type { Mention } from './mentions';

export interface Argument {
  name: string;
  /** As a signature shows it. */
  label: string;
  doc?: string;
  /** It cannot be given by position. */
  isByName?: boolean;
}

export interface Usage {
  name: string;
  doc?: string;
  parameters: Argument[];
  /** Stands for any number of further arguments. */
  rest?: string;
  /** They go by name, and a signature is clearer without them. */
  options: Argument[];
}

function optionsOf(family: Family): Argument[] {
  if (family.values === 'vector') return [];
  const algorithms = listWords(
    algorithmsOf(family).map((name) => `"${name}"`),
    'or',
  );
  return Object.entries({
    size: 'Makes a vector of this many independent draws.',
    lower: 'Truncates: the least value that is allowed.',
    upper: 'Truncates: the greatest value that is allowed.',
    algorithm: `How to draw: ${algorithms}.`,
  }).map(([name, doc]) => ({ name, label: `${name} =`, doc, isByName: true }));
}

export function usagesOfFamily(family: Family): Usage[] {
  return [family, ...(family.alternatives ?? [])].map((form) => ({
    name: family.name,
    doc: family.summary,
    parameters: form.parameters.map(({ name, doc, default: value }) => {
      const isByName = !family.parameters.some((usual) => usual.name === name);
      return { name, doc, isByName, label: isByName ? `${name} =` : value === undefined ? name : `${name} = ${value}` };
    }),
    rest: family.takesComponents ? 'd1, d2, …' : undefined,
    options: optionsOf(family),
  }));
}

const SHAPES: Record<string, string> = {
  number: 'A single number.',
  vector: 'A vector.',
  matrix: 'A matrix.',
  array: 'A vector or a matrix.',
  distribution: 'A distribution, such as normal(0, 1).',
};

export const usagesOfBuiltIn = (name: string): Usage[] =>
  overloadsOf(name)
    .filter(({ isInternal }) => !isInternal)
    .map(({ doc, parameters, isVariadic }) => ({
      name,
      doc,
      parameters: parameters.map((parameter) => ({
        name: parameter.name,
        label: parameter.name,
        doc: SHAPES[parameter.shape],
      })),
      rest: isVariadic ? '…' : undefined,
      options: [],
    }));

export function usagesOf({ name, role }: Pick<Mention, 'name' | 'role'>, analysis: Analysis): Usage[] {
  const family = role === 'distribution' && FAMILIES.get(name);
  if (family) return usagesOfFamily(family);
  const definition = role === 'own-function' && analysis.definitionOf(name);
  if (!definition) return role === 'function' ? usagesOfBuiltIn(name) : [];
  const parameters = definition.parameters.map((parameter) => ({ name: parameter, label: quoteName(parameter) }));
  return [{ name, parameters, options: [] }];
}

export const labelsOf = ({ parameters, rest }: Usage): string[] => [
  ...parameters.map(({ label }) => label),
  ...(rest ? [rest] : []),
];

export const signatureOf = (usage: Usage): string => `${quoteName(usage.name)}(${labelsOf(usage).join(', ')})`;

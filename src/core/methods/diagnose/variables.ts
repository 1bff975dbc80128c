// Columns → variables, and those among them that `outputs` asks for.
import type { Placed } from '../../config/fields';
import { isSamplerColumn, variableOf, withBrackets, withTightIndices } from '../../data/draws/names';
import type { Draws } from '../../data/draws/draws';
import { suggest } from '../../language/nearest';
import { listSome } from '../../result/format';
import { refuse } from '../../result/problem';
import type { ChainVariable } from '../chains/chains';

/** They are computed from the parameters, and come last. */
const DENSITIES = new Set(['lp__', 'deviance']);

/** Stan and JAGS write a matrix by columns. A result lists it by rows. */
function byIndices(elements: string[]): string[] {
  const keyed = elements.map((name) => ({ name, indices: /\[([\d,]+)\]$/.exec(name)?.[1].split(',').map(Number) }));
  if (keyed.some(({ indices }) => !indices)) return elements;
  return keyed
    .sort(({ indices: a = [] }, { indices: b = [] }) => a.reduce((order, index, i) => order || index - b[i], 0))
    .map(({ name }) => name);
}

export function variablesOf({ names, dimension = Infinity }: Draws): ChainVariable[] {
  const variables = new Map<string, ChainVariable>();
  let position = 0;
  for (const element of names.filter((name) => !isSamplerColumn(name))) {
    const name = variableOf(element);
    const isParameter = !DENSITIES.has(name) && position++ < dimension;
    const variable = variables.get(name) ?? { name, elements: [], isParameter };
    variable.elements.push(element);
    variables.set(name, variable);
  }
  return [...variables.values()]
    .map((variable) => ({ ...variable, elements: byIndices(variable.elements) }))
    .sort((a, b) => Number(DENSITIES.has(a.name)) - Number(DENSITIES.has(b.name)));
}

/** In the order in which they are asked for. An element may be spelt as Stan does. */
export function chooseVariables(all: ChainVariable[], wanted: Placed<string>[]): ChainVariable[] {
  const owners = new Map(all.flatMap((variable) => variable.elements.map((name) => [name, variable] as const)));
  const chosen = new Map<ChainVariable, Set<string>>();
  for (const { value, span } of wanted) {
    const element = [value, withTightIndices(value), withBrackets(value)].find((name) => owners.has(name));
    const whole = all.find(({ name }) => name === value);
    const variable = whole ?? owners.get(element ?? '') ?? refuse(explainAbsence(value, all), span);
    chosen.set(variable, new Set([...(chosen.get(variable) ?? []), ...(whole?.elements ?? [element ?? value])]));
  }
  return [...chosen].map(([variable, elements]) => ({ ...variable, elements: [...elements] }));
}

function explainAbsence(name: string, all: ChainVariable[]): string {
  const names = all.map((variable) => variable.name);
  const elements = all.find((variable) => variable.name === variableOf(withBrackets(name)))?.elements;
  const range = elements && (elements.length > 1 ? `${elements[0]} to ${elements.at(-1)}` : elements[0]);
  const fix = range ? `They have ${range}.` : suggest(name, names, `They have ${listSome(names, names.length, 12)}.`);
  return `The draws have no variable "${name}". ${fix}`;
}

// Which outputs are on show. A choice holds for as long as the result has that output.
import type { Snapshot } from '../src/core/result/run';

const ELEMENT = /^(.*)\[\d+(?:,\d+)*\]$/s;

const vectorOf = (name: string): string | undefined => ELEMENT.exec(name)?.[1];
const lastScalar = (names: string[]): string | undefined => names.findLast((name) => vectorOf(name) === undefined);

/**
 * Where the last output is not the one to open on. The gallery of `describe` puts row counters last, and a bootstrap's
 * last output may be only the variance of another. Chains open on their first parameter.
 */
export function openingOutput({ result: { method, outputs, details }, gallery }: Snapshot): string | undefined {
  if (method === 'describe' || details.chains) return gallery?.outputs.at(0)?.output;
  return method === 'bootstrap' ? Object.keys(outputs).find((name) => outputs[name].intervals?.studentized) : undefined;
}

/** By default the last scalar, which is usually the model's answer, or else the start of the last vector. */
export function selectedOutput(names: string[], chosen?: string): string | undefined {
  if (chosen !== undefined && names.includes(chosen)) return chosen;
  const lastVector = vectorOf(names.at(-1) ?? '');
  return lastScalar(names) ?? names.find((name) => vectorOf(name) === lastVector);
}

/**
 * The scatter's other output: by default the last other scalar, or a neighbour for an element of a vector.
 * A `dull` one is taken only by choice.
 */
export function comparedOutput(
  names: string[],
  selected: string,
  chosen?: string,
  dull = new Set<string>(),
): string | undefined {
  const others = names.filter((name) => name !== selected);
  if (chosen !== undefined && others.includes(chosen)) return chosen;
  const varying = names.filter((name) => name === selected || !dull.has(name));
  if (varying.length < names.length) return comparedOutput(varying, selected);
  const vector = vectorOf(selected);
  if (vector === undefined) return lastScalar(others) ?? others.at(-1);
  const index = names.indexOf(selected);
  const neighbours = [names[index - 1], names[index + 1]].filter((name) => name !== undefined);
  return neighbours.find((name) => vectorOf(name) === vector) ?? neighbours[0];
}

/** The same among columns of data: by default the first other one that is not `dull`. */
export function comparedColumn(
  names: string[],
  selected: string,
  chosen?: string,
  dull = new Set<string>(),
): string | undefined {
  const others = names.filter((name) => name !== selected);
  return others.find((name) => name === chosen) ?? others.find((name) => !dull.has(name));
}

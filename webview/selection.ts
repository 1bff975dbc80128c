// Which output the selected one is plotted against. A choice holds for as long as the result has that output.
import { lastScalar } from '../src/core/result/main-output';
import { vectorOf } from '../src/core/result/names';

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

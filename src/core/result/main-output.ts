// Which output stands for a result. A choice holds for as long as the result has that output.
import { outputNames } from './estimates';
import { vectorOf } from './names';
import { presentationOf } from './presentations';
import type { Snapshot } from './run';
import { sweptName } from './sweep';

export const lastScalar = (names: string[]): string | undefined =>
  names.findLast((name) => vectorOf(name) === undefined);

/** Where the last output is not the one to open on. A sweep opens on its first run. */
export function openingOutput(snapshot: Snapshot): string | undefined {
  const first = snapshot.result.runs?.at(0);
  const own = presentationOf(snapshot.result).openingOutput?.(snapshot);
  const swept = first && selectedOutput(Object.keys(first.outputs));
  return own ?? (first && swept !== undefined ? sweptName(swept, first.constants) : undefined);
}

/** By default the last scalar, which is usually the model's answer, or else the start of the last vector. */
export function selectedOutput(names: string[], chosen?: string): string | undefined {
  if (chosen !== undefined && names.includes(chosen)) return chosen;
  const lastVector = vectorOf(names.at(-1) ?? '');
  return lastScalar(names) ?? names.find((name) => vectorOf(name) === lastVector);
}

export const mainOutput = (snapshot: Snapshot): string | undefined =>
  selectedOutput(outputNames(snapshot.result), openingOutput(snapshot));

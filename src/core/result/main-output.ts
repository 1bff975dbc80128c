// Which output stands for a result. A choice holds for as long as the result has that output.
import { outputNames } from './estimates';
import type { Snapshot } from './run';
import { sweptName } from './sweep';

const ELEMENT = /^(.*)\[\d+(?:,\d+)*\]$/s;

export const vectorOf = (name: string): string | undefined => ELEMENT.exec(name)?.[1];
export const lastScalar = (names: string[]): string | undefined =>
  names.findLast((name) => vectorOf(name) === undefined);

/**
 * Where the last output is not the one to open on. The gallery of `describe` puts row counters last, and a bootstrap's
 * last output may be only the variance of another. Chains open on their first parameter, `sample` on its draws, and a
 * sweep on its first run.
 */
export function openingOutput({ result: { method, outputs, details, runs }, gallery }: Snapshot): string | undefined {
  if (method === 'describe' || method === 'sample' || details.chains) return gallery?.outputs.at(0)?.output;
  const swept = runs?.length ? selectedOutput(Object.keys(runs[0].outputs)) : undefined;
  if (runs && swept !== undefined) return sweptName(swept, runs[0].constants);
  return method === 'bootstrap' ? Object.keys(outputs).find((name) => outputs[name].intervals?.studentized) : undefined;
}

/** By default the last scalar, which is usually the model's answer, or else the start of the last vector. */
export function selectedOutput(names: string[], chosen?: string): string | undefined {
  if (chosen !== undefined && names.includes(chosen)) return chosen;
  const lastVector = vectorOf(names.at(-1) ?? '');
  return lastScalar(names) ?? names.find((name) => vectorOf(name) === lastVector);
}

export const mainOutput = (snapshot: Snapshot): string | undefined =>
  selectedOutput(outputNames(snapshot.result), openingOutput(snapshot));

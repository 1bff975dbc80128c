// The samples of a test, and the running of the little programs that the built-in tests are written in.
import type { DrawsRequest } from '../../compiler/compile-draws';
import { compileEvaluation } from '../../compiler/evaluate';
import { check } from '../../language/check/check';
import type { Statement } from '../../language/syntax';
import type { Given } from '../../language/types';
import { formatCount } from '../../result/format';
import { refuse } from '../../result/problem';
import { hidden } from '../draws/template';
import { prepareVectors, type Vector, type Vectors } from '../draws/vectors';
import { roundingOf, settleTies, type Rounding } from './rounding';
import type { TestSettings } from './settings';

export interface Sample extends Vector {
  rounding: Rounding;
}

/** Vectors in which values that differ only by rounding are made to tie. */
export function prepareSamples<Key extends string>(
  ...keys: Parameters<typeof prepareVectors<Key>>
): Vectors<Key, Sample> {
  const vectors = prepareVectors(...keys);
  const settle = ([key, vector]: [string, Vector]): [string, Sample] => {
    const sample = { ...vector, rounding: roundingOf(keys[0][key as Key], vector.values, vectors.givens) };
    settleTies(sample);
    return [key, sample];
  };
  const evaluate = () =>
    Object.fromEntries(Object.entries<Vector>(vectors.evaluate()).map(settle)) as Record<Key, Sample>;
  return { ...vectors, evaluate };
}

export function refuseUnpaired(x: Sample, y: Sample): void {
  if (x.rows !== y.rows)
    refuse(`x and y must pair up, but they have ${formatCount(x.rows)} and ${formatCount(y.rows)} values.`, y.span);
}

/** What to compile for a template, to get the names in `results`. `own` holds the values of its own names. */
export function requestFor(
  statements: Statement[],
  own: Record<string, Given>,
  { loop_limit: loopLimit }: TestSettings,
  { users = new Map() as ReadonlyMap<string, Given>, results = ['statistic'] } = {},
): DrawsRequest {
  const givens = new Map([...users, ...Object.entries(own).map(([name, given]) => [hidden(name), given] as const)]);
  const recorded = results.map((name) => ({ name: hidden(name), span: statements[0].span }));
  return { checked: check(statements, givens), givens, recorded, loopLimit };
}

/** The recorded values of one run, in order. */
export const evaluateNow = (request: DrawsRequest, { seed }: TestSettings): Float64Array[] =>
  [...compileEvaluation(request)(seed).values.values()].map(({ values }) => values);

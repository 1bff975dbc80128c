import { expect } from 'vitest';
import { expectCovers } from '../../support/close';
import { fileOf, problemsOfFile, runFile, warningsOf } from '../../support/run';

export const SAMPLERS = ['nuts', 'metropolis', 'slice', 'gibbs'];

/** The model starts on line 2. */
export const mcmcFile = (model, keys = {}) => fileOf(model, { method: 'mcmc', ...keys });

export const sample = async (model, keys = {}) => (await runFile(mcmcFile(model, keys))).result;

export async function problemOf(model, keys = {}) {
  const [{ message, span }] = await problemsOfFile(mcmcFile(model, keys));
  return { message, line: span?.start.line };
}

/** Each truth is a mean, or a mean and a standard deviation. */
export function expectPosterior(result, truths) {
  expect(warningsOf(result)).toEqual([]);
  for (const [name, truth] of Object.entries(truths)) {
    const [mean, sd] = [truth].flat();
    expectCovers(result.outputs[name], mean);
    if (sd !== undefined) expect(Math.abs(result.outputs[name].sd / sd - 1), `the sd of ${name}`).toBeLessThan(0.07);
  }
}

export const sum = (values) => values.reduce((total, value) => total + value, 0);

/** The means of some functions under a weight, by enumeration or on a grid. */
export function meansOver(points, weightOf, functions) {
  const weights = points.map(weightOf);
  const meanOf = (f) => sum(points.map((point, i) => weights[i] * f(point))) / sum(weights);
  return Object.fromEntries(Object.entries(functions).map(([name, f]) => [name, meanOf(f)]));
}

export const grid = (from, to, count) =>
  Array.from({ length: count }, (_, i) => from + ((i + 0.5) * (to - from)) / count);

export const bitStrings = (length) =>
  Array.from({ length: 2 ** length }, (_, bits) => Array.from({ length }, (_, i) => (bits >> i) & 1));

export const bell = (x, mean, sd) => Math.exp(-0.5 * ((x - mean) / sd) ** 2) / sd;

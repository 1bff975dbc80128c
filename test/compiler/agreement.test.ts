import fc from 'fast-check';
import { expect, test } from 'vitest';
import { taskSize } from '../../src/core/methods/schedule';
import { Refusal } from '../../src/core/result/problem';
import { Fault, interpret } from '../support/interpreter';
import { record } from '../support/model';
import { PROGRAM_OUTPUTS, randomProgram } from '../support/random-program';

const DRAWS = 40;
const RUNS = Number(process.env.ALEATOR_RANDOM_PROGRAMS ?? 300);

function attempt(run, Failure) {
  try {
    return run();
  } catch (error) {
    if (error instanceof Failure) return 'refused';
    throw error;
  }
}

/** The two add up vectors in different orders, so they may differ by rounding. */
const isClose = (a, b) =>
  a === b || (Number.isNaN(a) && Number.isNaN(b)) || Math.abs(a - b) <= 1e-7 * (1 + Math.abs(a));

function compare(code) {
  const expected = attempt(() => [0, 1, 2].flatMap((task) => interpret(code, taskSize(task, DRAWS), 7, task)), Fault);
  const actual = attempt(() => record(code, PROGRAM_OUTPUTS, DRAWS, { seed: 7 }), Refusal);
  expect(actual === 'refused', code).toBe(expected === 'refused');
  if (expected === 'refused') return 'refused';
  PROGRAM_OUTPUTS.forEach((name, i) => {
    const wanted = expected.flatMap((variables) => [variables[name]].flat(2).map(Number));
    const { elements } = actual[i];
    const got = Array.from(elements[0] ?? []).flatMap((_, draw) => elements.map((values) => values[draw]));
    expect(got.length, code).toBe(wanted.length);
    const odd = got.findIndex((value, j) => !isClose(value, wanted[j]));
    expect(odd, `${name} is ${got[odd]}, not ${wanted[odd]}, in\n${code}`).toBe(-1);
  });
  return 'ran';
}

test(
  'random programs give the same draws, or are refused alike, in the compiler and the interpreter',
  { timeout: 0 },
  () => {
    const outcomes = { ran: 0, refused: 0 };
    const property = fc.property(fc.noBias(fc.nat()), (seed) => void outcomes[compare(randomProgram(seed))]++);
    fc.assert(property, { seed: 1, numRuns: RUNS, endOnFailure: true });
    expect(outcomes.ran).toBeGreaterThan(0.7 * RUNS);
    expect(outcomes.refused).toBeGreaterThan(0);
  },
);

test.each([
  ['a stream that crosses many buffers in a loop', 'for i in 1:700 { a ~ normal(0, 0.1); b = b * exp(a); c = c + b }'],
  ['two draws that a condition separates', 'a ~ uniform(0, 1); condition(a > 0.5); b ~ normal(0, 1); c = exp(a + b)'],
  [
    'a vector that is its own source',
    'u ~ normal(0, 1, size = 3); for i in 1:4 { u = u[[3, 1, 2]] + u; u[2:3] = u[1:2] }',
  ],
  ['a copy that is then changed', 'u ~ normal(0, 1, size = 3); v = u; v[1] = 9; u[2] = v[1] + u[1]'],
  ['a constant vector that each draw changes', 'a ~ uniform(0, 1); u[1] = u[1] + a'],
  [
    'counters whose steps are regrouped',
    'for i in 1:300 { a ~ bernoulli(0.4); b = b - 2 * a + 1 - a; c = c + a - 3 + (a > 0); ragged = c - 1 }',
  ],
  ['a swap', 'a ~ uniform(0, 1); for i in 1:3 { c = a; a = b; b = c }'],
  [
    'a name that is read before the line that sets it',
    'for i in 1:3 { a ~ normal(0, 1); if i > 1 { b = a - last }; last = a }',
  ],
  ['a guard around work that is done once', 'a ~ uniform(0, 1); if a > 2 { b = u[u > 9][1] }'],
])('%s', (_, code) => {
  expect(compare(`a = 0; b = 1; c = 0; u = [1, 2, 3]; v = u; ragged = 0; m = zeros(3, 3)\n${code}`)).toBe('ran');
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { coordinatesOf } from '../../src/core/compiler/density/state';
import { colour } from '../../src/core/methods/mcmc/colouring';
import { Refusal } from '../../src/core/result/problem';
import { densityOf } from '../support/density';
import { randomModel } from '../support/random-program';

const RUNS = Number(process.env.ALEATOR_RANDOM_PROGRAMS ?? 60);
const wants = { terms: true };

function coloursOf(model, name) {
  model.target.state.set(model.state);
  return colour(model.target, model.layout.sites.filter((site) => site.name === name).flatMap(coordinatesOf));
}

/** Changing a coordinate may change only the terms that are listed for it. Gives how many terms did change. */
function expectSound(model, colours, state, change, code, every = 1) {
  const before = model.terms(state);
  let changed = 0;
  for (const { coordinates, terms } of before ? colours.filter(({ terms }) => terms) : []) {
    expect(new Set(terms.positions).size, code).toBe(terms.positions.length);
    coordinates.forEach((coordinate, i) => {
      const after = i % every === 0 && model.terms(state.with(coordinate, change(state[coordinate])));
      if (!after) return;
      const moved = [...after.keys()].filter((term) => !Object.is(after[term], before[term]));
      expect(after.length, code).toBe(before.length);
      expect([...terms.positions.subarray(terms.ends[i - 1] ?? 0, terms.ends[i])], code).toEqual(
        expect.arrayContaining(moved),
      );
      changed += moved.length;
    });
  }
  return changed;
}

const n = 36;
const y = Array.from({ length: n }, (_, i) => Math.sin(i));
const data = { n, y, site: y.map((_, i) => 1 + ((7 * i) % 12)) };
const Z = 'z ~ bernoulli(0.5, size = n); mu ~ normal(0, 1, size = 2)\n';

test.each([
  ['a mixture', 1, `${Z}y ~ normal(mu[z + 1], 1)`],
  [
    'a mixture through a vector, a function and a density',
    1,
    `function pick(k, a) = k * a[1] + (1 - k) * a[2]\n${Z}m = pick(z, mu); target += logpdf(normal(m, 1), y)`,
  ],
  [
    'branches in a loop',
    1,
    `${Z}for i in 1:n { if z[i] == 1 { m = mu[1]; y[i] ~ normal(m, 1) } else { m = mu[2]; y[i] ~ cauchy(m, 1) } }`,
  ],
  [
    'elements that only one arm sets',
    1,
    `${Z}m = zeros(n); for i in 1:n { if z[i] == 1 { m[i] = mu[1] } }; y ~ normal(m, 1)`,
  ],
  [
    'a loop inside a branch',
    1,
    `${Z}for i in 1:n { if z[i] == 1 { for j in 1:3 { r = j * mu[1]; y[i] ~ normal(r, 1) } } }`,
  ],
  [
    'a parameter drawn in either arm',
    1,
    `${Z}b = zeros(n); for i in 1:n { if z[i] == 1 { b[i] ~ normal(0, 1) } else { b[i] ~ gamma(2, 1) } }; y ~ normal(b, 1)`,
  ],
  ['bounds that follow it', 1, `${Z}x ~ uniform(0, 1 + z); y ~ normal(x, 1)`],
  ['sites that data picks', 1, 'z ~ bernoulli(0.5, size = 12); y ~ normal(z[site], 1)'],
  [
    'a Markov chain',
    2,
    'z = zeros(n); for t in 1:n { z[t] ~ bernoulli(ifelse(t > 1 and z[t - 1] == 1, 0.9, 0.2)); y[t] ~ normal(z[t], 1) }',
  ],
  [
    'a chain through a variable',
    2,
    'z = zeros(n); last = 0; for t in 1:n { z[t] ~ bernoulli(0.2 + 0.6 * last); last = z[t] }',
  ],
  ['a ring', 2, `${Z}target += z[[2:n, 1]] == z`],
  [
    'a lattice',
    3,
    'z = zeros(6, 6); z ~ bernoulli(0.5); target += z[1:5, :] * z[2:6, :]; target += z[:, 1:5] * z[:, 2:6]',
  ],
  ['sums of rows', 12, 'z = zeros(3, 12); z ~ bernoulli(0.5); for i in 1:3 { y[i] ~ normal(sum(z[i, :]), 1) }'],
  ['a total', n, `${Z}y[1] ~ normal(sum(z), 1)`],
  ['a running total', n, `${Z}total = 0; for i in 1:n { total = total + z[i]; y[i] ~ normal(total, 1) }`],
  ['a mask', n, `${Z}y[z == 1] ~ normal(mu[1], 1)`],
])('%s takes at most %i colours', (_, count, code) => {
  const model = densityOf(code, data, { wants });
  const colours = coloursOf(model, 'z');
  const coordinates = colours.flatMap(({ coordinates }) => [...coordinates]);
  expect(colours.length).toBeLessThanOrEqual(count);
  expect(new Set(coordinates).size).toBe(model.layout.sites.find(({ name }) => name === 'z').length);
  const states = fc.array(fc.nat(1), { minLength: model.state.length, maxLength: model.state.length });
  const property = fc.property(states, (bits) => {
    const state = model.state.map((x, i) => (coordinates.includes(i) ? bits[i] : x));
    expect(expectSound(model, colours, state, (z) => 1 - z, code) > 0).toBe(count < n);
  });
  fc.assert(property, { seed: 1, numRuns: 5, endOnFailure: true });
});

test('in random programs, no term changes with a coordinate that it is not listed for', { timeout: 0 }, () => {
  let changed = 0;
  const property = fc.property(fc.noBias(fc.nat()), (seed) => {
    const code = randomModel(seed).replace(
      /target \+= sin\(a\).*/,
      'target += sin(a); target += u * v; target += m; target += c + ragged',
    );
    try {
      const model = densityOf(code, {}, { seed, wants });
      const every = Math.ceil(model.state.length / 40);
      for (const name of ['u', 'v'])
        changed += expectSound(model, coloursOf(model, name), model.state, (x) => 1.3 - x, code, every);
    } catch (error) {
      if (!(error instanceof Refusal)) throw new Error(`${error.message}\n${code}`, { cause: error });
    }
  });
  fc.assert(property, { seed: 2, numRuns: RUNS, endOnFailure: true });
  expect(changed).toBeGreaterThan(10 * RUNS);
});

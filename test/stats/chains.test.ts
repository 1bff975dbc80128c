import fc from 'fast-check';
import { expect, test } from 'vitest';
import { energyFraction } from '../../src/core/stats/chains/mixing';
import { ChainSample } from '../../src/core/stats/chains/sample';
import { mapChains, normalChains } from '../support/chains';
import { expectClose } from '../support/close';

const sample = new ChainSample();

function diagnose(chains) {
  sample.load(chains);
  const { rhat, essBulk, essTail, mcse } = sample.diagnose();
  return [rhat, essBulk, essTail, mcse];
}

/** On a grid, since whether the two middle draws tie when they are folded hangs on their last bits. */
const ar = (chains, length, phi) =>
  mapChains(normalChains({ chains, length, phi }), (x) => Math.round(x * 2 ** 20) / 2 ** 20);

// posterior 1.4.0: c(rhat(x), ess_bulk(x), ess_tail(x), mcse_mean(x)), where x is made in the same way from
// ar <- function(chains, n, phi) {
//   s <- 1; u <- function() { s <<- (s * 48271) %% 2147483647; s / 2147483647 }
//   x <- sapply(1:chains, function(i) filter(sqrt(1 - phi^2) * qnorm(replicate(n, u())), phi, "recursive"))
//   round(x * 2^20) / 2^20
// }
test.each([
  ['independent draws', ar(4, 1000, 0), [1.000651293, 4188.111545, 4097.561803, 0.01553979298]],
  ['correlated draws', ar(4, 1000, 0.9), [1.032711784, 225.3737774, 410.0398346, 0.06523219081]],
  ['chains that never forget', ar(4, 2000, 0.998), [1.363773429, 9.416434207, 13.39646324, 0.2796976432]],
  ['hundreds of lags', ar(2, 20000, 0.983), [1.003674169, 356.9823778, 676.3611714, 0.05353793576]],
  ['an odd length', ar(3, 101, 0.5), [1.007617187, 103.6152822, 170.2123905, 0.09951458636]],
  ['one chain', ar(1, 501, 0.5), [1.008280428, 157.0695921, 284.0654754, 0.08071909924]],
  ['antithetic chains', ar(4, 1000, -0.9), [1.003417721, 14408.23997, 1424.923363, 0.008192573175]],
  ['13 draws', ar(4, 13, 0.9), [2.232248861, 13.75964549, 17.77777778, 0.3259010467]],
  ['9 draws', ar(4, 9, 0), [1.017449365, 16, 16, 0.303450197]],
  ['6 draws', ar(2, 6, 0), [1.33618758, 6, 6, 0.6210014546]],
  ['5 draws', ar(4, 5, 0), [1.657914112, NaN, NaN, NaN]],
  ['ties', mapChains(ar(4, 333, 0.7), Math.round), [1.008357099, 282.2559294, 534.969447, 0.06217706772]],
  ['0 and 1', mapChains(ar(4, 500, 0.7), (x) => Number(x > 1)), [1.001311416, 552.222153, NaN, 0.01521954363]],
  [
    'skewed draws',
    mapChains(ar(4, 500, 0.5), (x) => 1 / (5 + x)),
    [1.001775822, 719.1104317, 1184.974397, 0.001752570851],
  ],
  [
    'one wider chain',
    mapChains(ar(4, 500, 0), (x, i) => (i === 3 ? 3 * x : x)),
    [1.163282761, 2196.82055, 36.38656655, 0.03989493631],
  ],
  [
    'one far chain',
    mapChains(ar(4, 500, 0), (x, i) => x / 1e6 + (i === 3 ? 1e3 : 0)),
    [1.527209424, 7.265641899, 34.48367889, 214.8210279],
  ],
])('R-hat, ESS and MCSE are those of posterior for %s', (_, chains, expected) => {
  expectClose(diagnose(chains), expected, 1e-8);
});

test('units and origin change nothing', () => {
  const chains = ar(3, 501, 0.6);
  const [rhat, bulk, tail, mcse] = diagnose(chains);
  for (const scale of [1e-300, 1e-20, 1e200])
    expectClose(diagnose(mapChains(chains, (x) => x * scale)), [rhat, bulk, tail, mcse * scale], 1e-6);
  expectClose(diagnose(mapChains(chains, (x) => x + 1e9)), [rhat, bulk, tail, mcse], 1e-9);
});

test.each([0.5, 0.9, -0.3])('AR(1) with φ = %d has its known ESS and autocorrelations', (phi) => {
  const chains = ar(4, 50_000, phi);
  const [, bulk] = diagnose(chains);
  expectClose(bulk, (200_000 * (1 - phi)) / (1 + phi), 0.08);
  sample
    .autocorrelations(chains[0], 6)
    .forEach((value, lag) => expect(Math.abs(value - phi ** lag)).toBeLessThan(0.03));
});

test('a constant and chains of under four draws have no diagnostics', () => {
  for (const chains of [mapChains(ar(4, 100, 0), () => 0.1), ar(4, 3, 0), ar(1, 1, 0)])
    expect(diagnose(chains)).toEqual([NaN, NaN, NaN, NaN]);
});

test('chains that each stand still, at different values, have an infinite R-hat', () => {
  expect(diagnose(mapChains(ar(4, 100, 0), (_, i) => 0.1 * (i % 2)))[0]).toBe(Infinity);
});

test('the sort is right for clusters within clusters, and knows the chain of each draw', () => {
  const centres = fc.array(fc.double({ noNaN: true, noDefaultInfinity: true }), { minLength: 1, maxLength: 4 });
  fc.assert(
    fc.property(
      centres,
      fc.integer({ min: 1, max: 300 }),
      fc.integer({ min: 1, max: 17 }),
      (around, length, digits) => {
        const chains = mapChains(
          ar(around.length, length, 0),
          (x, i) => around[i] * (1 - Math.abs(x) / 10 ** digits) + 0,
        );
        sample.load(chains);
        const expected = Float64Array.from(chains.flatMap((chain) => [...chain])).sort();
        const chainAt = sample.chainFinder();
        return sample.sorted.every((x, i) => x === expected[i] && chains[chainAt(i)].includes(x));
      },
    ),
    { seed: 1 },
  );
});

test('E-BFMI of an AR(1) energy is 2(1 − φ)', () => {
  expectClose(energyFraction(ar(1, 50_000, 0.9)[0].map((x) => x + 1e6)), 0.2, 0.06);
});

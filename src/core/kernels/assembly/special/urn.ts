// The count of good balls in n draws from an urn with a good and b bad ones. Each draw changes the number of its
// kind by `change`: −1 gives the hypergeometric distribution, and +1 (Pólya's urn) the beta-binomial.
import { exp } from '../elementary/exp';
import { log } from '../elementary/log';
import { log1mExp } from '../elementary/others';
import { beginSearch, found, guessCount, isSearching, narrow, probe } from './count-search';
import { betaLogQuantile } from './inverses';
import { isPositive, NEGLIGIBLE } from './numerics';
import { betaLogWeight, binomialLogMass } from './saddle-point';

/** So many terms at each end of a long sum are added one by one. The rest vary slowly enough to be integrated. */
const END_TERMS: f64 = 1024;
const MOST_PANELS = 500;
// The positive half of the 12-point Gauss–Legendre rule.
const NODES: StaticArray<f64> = [
  0.1252334085114689, 0.3678314989981802, 0.5873179542866175, 0.7699026741943047, 0.9041172563704749,
  0.9815606342467192,
];
const WEIGHTS: StaticArray<f64> = [
  0.24914704581340277, 0.2334925365383548, 0.20316742672306592, 0.16007832854334622, 0.10693932599531843,
  0.04717533638651183,
];

// @inline
function fewest(n: f64, b: f64, change: f64): f64 {
  return change < 0 ? max(n - b, 0.0) : 0;
}

/**
 * For k in the support, whole or not. Either mass is a ratio of three densities at any chance p; at the one chosen,
 * none of them is needlessly small.
 */
export function urnLogMass(k: f64, n: f64, a: f64, b: f64, change: f64): f64 {
  if (n === 0) return 0;
  if (change < 0) {
    const p = n / (a + b);
    const q = (a + b - n) / (a + b);
    return binomialLogMass(k, a, p, q) + binomialLogMass(n - k, b, p, q) - binomialLogMass(n, a + b, p, q);
  }
  const p = (a + k) / (a + b + n);
  const q = (b + (n - k)) / (a + b + n);
  return binomialLogMass(k, n, p, q) + betaLogWeight(p, q, a, b) - betaLogWeight(p, q, a + k, b + (n - k));
}

/** P(k − 1) / P(k) */
// @inline
export function urnRatio(k: f64, n: f64, a: f64, b: f64, change: f64): f64 {
  return (k / (n - k + 1)) * ((b + change * (n - k)) / (a + change * (k - 1)));
}

/** What the midpoint rule misses at k + ½, by Euler and Maclaurin with differences for derivatives, over P(k). */
function edgeCorrection(k: f64, n: f64, a: f64, b: f64, change: f64): f64 {
  const next = 1 / urnRatio(k + 1, n, a, b, change);
  const third = next / urnRatio(k + 2, n, a, b, change) - 3 * next + 3 - urnRatio(k, n, a, b, change);
  return (17 * third) / 5760 - (next - 1) / 24;
}

/** The sum of P(k) for bottom < k ≤ top, over exp(logUnit), by quadrature on panels across which P changes little. */
function sumSmoothly(bottom: f64, top: f64, logUnit: f64, n: f64, a: f64, b: f64, change: f64): f64 {
  let sum = exp(urnLogMass(top, n, a, b, change) - logUnit) * edgeCorrection(top, n, a, b, change);
  sum -= exp(urnLogMass(bottom, n, a, b, change) - logUnit) * edgeCorrection(bottom, n, a, b, change);
  const lowest = fewest(n, b, change);
  let logAtTop = urnLogMass(top, n, a, b, change);
  let width = END_TERMS;
  for (let panel = 0; panel < MOST_PANELS && top > bottom; panel++) {
    width = floor(min(min(width, top - bottom), 0.5 * (top - lowest)));
    const logAtEnd = urnLogMass(top - width, n, a, b, change);
    if (abs(logAtEnd - logAtTop) > 6 && width > 1) {
      width /= 2;
      continue;
    }
    const half = width / 2;
    for (let i = 0; i < 2 * NODES.length; i++) {
      const k = top - half + 0.5 + (i & 1 ? half : -half) * NODES[i >> 1];
      sum += half * WEIGHTS[i >> 1] * exp(urnLogMass(k, n, a, b, change) - logUnit);
    }
    top -= width;
    logAtTop = logAtEnd;
    width *= 2;
    if (exp(logAtTop - logUnit) * top < NEGLIGIBLE * sum) break;
  }
  return sum;
}

/** log P(X ≤ k), summed downward from k, which is in the support. */
function logSumDown(k: f64, n: f64, a: f64, b: f64, change: f64): f64 {
  const lowest = fewest(n, b, change);
  const logUnit = urnLogMass(k, n, a, b, change);
  const smoothFrom = k - lowest > 4 * END_TERMS ? k - END_TERMS : -1.0;
  let sum = 0.0;
  let term = 1.0;
  for (; k >= lowest && term * (k - lowest + 1) > NEGLIGIBLE * sum; k--) {
    if (k === smoothFrom) {
      sum += sumSmoothly(lowest + END_TERMS, k, logUnit, n, a, b, change);
      k = lowest + END_TERMS;
      term = exp(urnLogMass(k, n, a, b, change) - logUnit);
    }
    sum += term;
    term *= urnRatio(k, n, a, b, change);
  }
  return min(logUnit + log(sum), 0.0);
}

function isUrn(n: f64, a: f64, b: f64, change: f64): bool {
  if (!(n >= 0 && n <= f64.MAX_SAFE_INTEGER + 1 && n === floor(n))) return false;
  if (change === 1) return isPositive(min(a, b)) && isPositive(a + b);
  return change === -1 && min(a, b) >= 0 && n <= a + b && a + b <= f64.MAX_SAFE_INTEGER + 1;
}

/** log P(X ≤ k) for a whole k. The upper tail is the lower tail of the bad balls. */
export function urnLogCdf(k: f64, n: f64, a: f64, b: f64, change: f64): f64 {
  if (isNaN(k) || !isUrn(n, a, b, change)) return NaN;
  if (k < fewest(n, b, change)) return -Infinity;
  if (k >= n - fewest(n, a, change)) return 0;
  // The tail away from the mean is the quicker sum. It is also the smaller, unless the distribution is very skewed.
  const isBelowMean = k + 0.5 < n * (a / (a + b));
  const outer = isBelowMean ? logSumDown(k, n, a, b, change) : logSumDown(n - k - 1, n, b, a, change);
  if (outer < -0.1) return isBelowMean ? outer : log1mExp(outer);
  return isBelowMean ? log1mExp(logSumDown(n - k - 1, n, b, a, change)) : logSumDown(k, n, a, b, change);
}

export function urnVariance(n: f64, a: f64, b: f64, change: f64): f64 {
  return (n * (a / (a + b)) * (b / (a + b)) * (a + b + change * n)) / (a + b + change);
}

/** A long beta-binomial is close to the beta of the same mean and variance; other urns, to the normal. */
function guessUrn(logP: f64, logQ: f64, n: f64, a: f64, b: f64, change: f64): f64 {
  if (change < 0 || n < 100) return guessCount(logP, logQ, n * (a / (a + b)), urnVariance(n, a, b, change), 0);
  const shrinkage = (n - 1) / (a + b + n);
  return nearest(n * betaLogQuantile(logP, logQ, a * shrinkage, b * shrinkage));
}

export function urnLogQuantile(logP: f64, logQ: f64, n: f64, a: f64, b: f64, change: f64): f64 {
  const isUpper = beginSearch(logP, logQ, guessUrn(logP, logQ, n, a, b, change), n);
  while (isSearching())
    narrow(isUpper ? urnLogCdf(n - probe() - 1, n, b, a, change) : urnLogCdf(probe(), n, a, b, change));
  return found();
}

// Quantiles of the Poisson, binomial and negative binomial distributions, whose tails are incomplete gamma and beta
// functions.
import { beginSearch, found, guessCount, isSearching, narrow, probe } from './count-search';
import { betaLogCdf } from './incomplete-beta';
import { gammaLogCdf, gammaLogSf } from './incomplete-gamma';

export function poissonLogQuantile(logP: f64, logQ: f64, rate: f64): f64 {
  const isUpper = beginSearch(logP, logQ, guessCount(logP, logQ, rate, rate, 1), Infinity);
  while (isSearching()) narrow(isUpper ? gammaLogCdf(rate, probe() + 1) : gammaLogSf(rate, probe() + 1));
  return found();
}

/** `miss` is 1 − `hit`. */
export function binomialLogQuantile(logP: f64, logQ: f64, n: f64, hit: f64, miss: f64): f64 {
  const isUpper = beginSearch(logP, logQ, guessCount(logP, logQ, n * hit, n * hit * miss, miss - hit), n);
  while (isSearching()) {
    const k = probe();
    narrow(isUpper ? betaLogCdf(hit, miss, k + 1, n - k) : betaLogCdf(miss, hit, n - k, k + 1));
  }
  return found();
}

export function negBinomialLogQuantile(logP: f64, logQ: f64, n: f64, hit: f64): f64 {
  const miss = 1 - hit;
  const mean = (n * miss) / hit;
  const guess = n < 1 ? floor(mean) : guessCount(logP, logQ, mean, mean / hit, (1 + miss) / hit);
  const isUpper = beginSearch(logP, logQ, guess, Infinity);
  while (isSearching()) narrow(isUpper ? betaLogCdf(miss, hit, probe() + 1, n) : betaLogCdf(hit, miss, n, probe() + 1));
  return found();
}

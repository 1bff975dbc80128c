// Student's t distribution, through T² / (df + T²), which is beta(½, df / 2).
import { exp } from '../elementary/exp';
import { log } from '../elementary/log';
import { log1mExp } from '../elementary/others';
import { betaLogCdf, logBetaTailScale } from './incomplete-beta';
import { betaOddsLogQuantile, LOG_PURE_POWER } from './inverses';
import { normalLogCdf, normalLogQuantile } from './normal';

/** log P(|T| > |t|) */
function logBothTails(t: f64, df: f64): f64 {
  if (df === Infinity) return Math.LN2 + normalLogCdf(-abs(t));
  const odds = t * (t / df);
  if (odds > 1e100) return df * (0.5 * log(df) - log(abs(t))) - logBetaTailScale(df / 2, 0.5);
  return betaLogCdf(1 / (1 + odds), odds / (1 + odds), df / 2, 0.5);
}

export function studentTSf(t: f64, df: f64): f64 {
  const tail = 0.5 * exp(logBothTails(t, df));
  return t > 0 ? tail : 1 - tail;
}

export function studentTLogSf(t: f64, df: f64): f64 {
  const logTail = logBothTails(t, df) - Math.LN2;
  return t > 0 ? logTail : log1mExp(logTail);
}

/** The t ≥ 0 with log P(|T| > t) = logTails. */
function sizeQuantile(logTails: f64, df: f64): f64 {
  if (df === Infinity) return normalLogQuantile(0, logTails - Math.LN2);
  // The square of t may overflow where t does not.
  const logShare = (logTails + logBetaTailScale(df / 2, 0.5)) / (df / 2);
  if (logShare < LOG_PURE_POWER) return exp(0.5 * (log(df) - logShare));
  return sqrt(df * betaOddsLogQuantile(log1mExp(logTails), logTails, 0.5, df / 2));
}

export function studentTLogQuantile(logP: f64, logQ: f64, df: f64): f64 {
  const size = sizeQuantile(min(min(logP, logQ) + Math.LN2, 0.0), df);
  return logP < logQ ? -size : size;
}

export function studentTQuantile(p: f64, df: f64): f64 {
  return copysign(sizeQuantile(log(2 * min(p, 1 - p)), df), p - 0.5);
}

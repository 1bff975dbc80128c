// The standard normal distribution.
import { exp } from '../elementary/exp';
import { log } from '../elementary/log';
import { leadingBits, LOG_ROOT_TWO_PI, polynomial, ROOT_TWO_PI } from './numerics';

/** erf(x) / x in powers of x², for |x| ≤ 1, by Chebyshev interpolation. */
const ERF: StaticArray<f64> = [
  1.1283791670955126, -0.37612638903183543, 0.11283791670945006, -0.02686617064323777, 0.0052239776071164225,
  -0.0008548325975389692, 0.00012055294904839707, -1.492473690741966e-5, 1.6447424703317362e-6, -1.6208483801871705e-7,
  1.3720064546777686e-8, -7.795898827002142e-10,
];

/** (1 + z) times Mills' ratio in powers of (z − 5) / (z + 5), after Shepherd and Laframboise (1981); likewise. */
const MILLS: StaticArray<f64> = [
  1.1568486282918946, -0.2294875382521129, 0.07778159886873559, 0.025072179301612, -0.06617760077899695,
  0.061505045841011935, -0.03802659218768417, 0.016348231269237387, -0.004201290311555545, 1.9530732707351075e-5,
  0.00045704382425577883, -0.00013437474509697748, -2.480548483490093e-5, 2.2711119999585308e-5, -1.7715734484205423e-7,
  -3.2805606214734543e-6, 3.2181741364541326e-7, 4.968094709059583e-7, -6.717220730012567e-8, -8.231401484931823e-8,
  9.887594279614688e-9, 1.400447754281278e-8, -9.681146605729735e-10, -2.0373616502492636e-9, 2.236527239135757e-11,
  1.729410210454925e-10, 6.229349292521703e-12,
];

/** P(Z > z) over the density at z, for z ≥ 0. */
export function millsRatio(z: f64): f64 {
  return polynomial(MILLS, 1 - 10 / (z + 5)) / (1 + z);
}

/** P(Z > z) for z ≥ 0. The square is split, since the exponential would magnify its rounding. */
function upperTail(z: f64): f64 {
  if (z > 40) return 0;
  const high = leadingBits(z);
  return (millsRatio(z) / ROOT_TWO_PI) * exp(-0.5 * (z - high) * (z + high)) * exp(-0.5 * high * high);
}

export function erf(x: f64): f64 {
  return abs(x) <= 1 ? x * polynomial(ERF, x * x) : copysign(1 - 2 * upperTail(Math.SQRT2 * abs(x)), x);
}

export function normalCdf(z: f64): f64 {
  if (abs(z) < 1) return 0.5 + 0.5 * erf(Math.SQRT1_2 * z);
  return z < 0 ? upperTail(-z) : 1 - upperTail(z);
}

export function normalLogCdf(z: f64): f64 {
  return z < -1 ? log(millsRatio(-z)) - 0.5 * z * z - LOG_ROOT_TWO_PI : Math.log1p(-normalCdf(-z));
}

// The three rational functions of Wichura's algorithm AS 241 (1988).
const CENTRE_TOP: StaticArray<f64> = [
  3.3871328727963665, 133.14166789178438, 1971.5909503065513, 13731.69376550946, 45921.95393154987, 67265.7709270087,
  33430.57558358813, 2509.0809287301227,
];
const CENTRE_BOTTOM: StaticArray<f64> = [
  1, 42.31333070160091, 687.1870074920579, 5394.196021424751, 21213.794301586597, 39307.89580009271, 28729.085735721943,
  5226.495278852854,
];
const NEAR_TOP: StaticArray<f64> = [
  1.4234371107496835, 4.630337846156546, 5.769497221460691, 3.6478483247632045, 1.2704582524523684, 0.2417807251774506,
  0.022723844989269184, 0.0007745450142783414,
];
const NEAR_BOTTOM: StaticArray<f64> = [
  1, 2.053191626637759, 1.6763848301838038, 0.6897673349851, 0.14810397642748008, 0.015198666563616457,
  0.0005475938084995345, 1.0507500716444169e-9,
];
const FAR_TOP: StaticArray<f64> = [
  6.657904643501103, 5.463784911164114, 1.7848265399172913, 0.29656057182850487, 0.026532189526576124,
  0.0012426609473880784, 2.7115555687434876e-5, 2.0103343992922881e-7,
];
const FAR_BOTTOM: StaticArray<f64> = [
  1, 0.599832206555888, 0.1369298809227358, 0.014875361290850615, 0.0007868691311456133, 1.8463183175100548e-5,
  1.421511758316446e-7, 2.0442631033899397e-15,
];

/** The z with log P(Z > z) = logTail, for tails under 0.075. */
function tailQuantile(logTail: f64): f64 {
  const r = sqrt(-logTail);
  if (r <= 5) return polynomial(NEAR_TOP, r - 1.6) / polynomial(NEAR_BOTTOM, r - 1.6);
  if (r <= 27) return polynomial(FAR_TOP, r - 5) / polynomial(FAR_BOTTOM, r - 5);
  if (r > 1e10) return Math.SQRT2 * r;
  // Past the range of AS 241, two Newton steps from the leading terms reach full precision.
  let z = sqrt(-2 * logTail - log(-4 * Math.PI * logTail));
  for (let i = 0; i < 2; i++) z += (normalLogCdf(-z) - logTail) * millsRatio(z);
  return z;
}

export function normalQuantile(p: f64): f64 {
  const offset = p - 0.5;
  if (!(abs(offset) <= 0.425)) return copysign(tailQuantile(log(min(p, 1 - p))), offset);
  const r = 0.180625 - offset * offset;
  return (offset * polynomial(CENTRE_TOP, r)) / polynomial(CENTRE_BOTTOM, r);
}

/** The quantile from log p and log(1 − p), which reach where p itself underflows. */
export function normalLogQuantile(logP: f64, logQ: f64): f64 {
  const logTail = min(logP, logQ);
  const size = logTail < -2.6 ? tailQuantile(logTail) : -normalQuantile(exp(logTail));
  return logP < logQ ? -size : size;
}

// Tails of the gamma and beta distributions at large shapes, by Temme's (1979) change of variable.
//
// Let w be the variable in standard units, and z the signed root of twice its deviance. Then z has the normal density
// times z / w, and w w′ = z (1 + skew · w − bend · w²). That equation gives the power series of w and so of z / w,
// which is integrated term by term. For a gamma, skew = 1 / √a and bend = 0; for a beta, see its caller.
import { at, put } from '../memory';
import { millsRatio } from './normal';

const TERMS = 20;
const W = memory.data((TERMS + 1) * 8, 8);
const W_SQUARED = memory.data((TERMS + 2) * 8, 8);
const Z_OVER_W = memory.data(TERMS * 8, 8);

// The series depend only on the shapes, which seldom change between calls.
let expandedSkew: f64 = NaN;
let expandedBend: f64 = NaN;

/** The series reaches to |z| = √(4π · shape); so far inside that, its terms fall at least sevenfold each. */
// @inline
export function suitsExpansion(smallerShape: f64, deviance: f64): bool {
  return smallerShape >= 30 && deviance < 0.125 * smallerShape;
}

function expand(skew: f64, bend: f64): void {
  expandedSkew = skew;
  expandedBend = bend;
  put(W, 1, 1);
  put(W_SQUARED, 2, 1);
  put(Z_OVER_W, 0, 1);
  for (let k = 1; k < TERMS; k++) {
    const square = (skew * at(W, k) - bend * at(W_SQUARED, k)) * (2 / f64(k + 2));
    let products = 0.0;
    let quotient = 0.0;
    for (let j = k; j >= 2; j--) {
      products += at(W, j) * at(W, k + 2 - j);
      quotient += at(W, j) * at(Z_OVER_W, k + 1 - j);
    }
    put(W_SQUARED, k + 2, square);
    put(W, k + 1, 0.5 * (square - products));
    put(Z_OVER_W, k, -quotient - at(W, k + 1));
  }
}

/** The tail that lies away from the mean, over the weight and times the root of the weight's curvature at its peak. */
export function expandedTail(isUpper: bool, deviance: f64, skew: f64, bend: f64): f64 {
  if (skew !== expandedSkew || bend !== expandedBend) expand(skew, bend);
  const z = sqrt(2 * deviance);
  // Moments of the normal tail beyond z, over the density at z.
  let evenMoment = millsRatio(z);
  let oddMoment = 1.0;
  let power = z;
  let even = 0.0;
  let odd = 0.0;
  for (let k = 0; k < TERMS && power < 1e280; k += 2) {
    even += at(Z_OVER_W, k) * evenMoment;
    odd += at(Z_OVER_W, k + 1) * oddMoment;
    evenMoment = power + f64(k + 1) * evenMoment;
    oddMoment = power * z + f64(k + 2) * oddMoment;
    power *= z * z;
  }
  return isUpper ? even + odd : even - odd;
}

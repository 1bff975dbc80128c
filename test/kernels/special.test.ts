// The quoted values are from mpmath, at 60 digits or more.
import { describe, expect, test } from 'vitest';
import { maths } from '../../src/core/kernels/kernels';
import { expectClose, range } from './support';

const k = maths();

describe('the gamma function and its relatives', () => {
  // loggamma(x).real
  test.each([
    [1e-300, 690.7755278982137],
    [0.0001, 9.210282658633963],
    [0.3, 1.0957979948180756],
    [0.5, 0.5723649429247001],
    [1.0000009536743164, -5.504750066148867e-7],
    [1.4616, -0.12148629003589732],
    [1.9999990463256836, -4.0319826848018475e-7],
    [2.5, 0.2846828704729192],
    [7.3, 7.147892523022248],
    [9.999, 12.799575780077413],
    [10, 12.801827480081469],
    [171.5, 709.1431630309282],
    [1e12, 26631021115915.652],
    [1e300, 6.897755278982137e302],
    [-0.25, 1.589575312551186],
    [-3.5, -1.309006684993042],
    [-100.001, -356.83622879847934],
  ])('lgamma(%d)', (x, expected) => expectClose(k.lgamma(x), expected, 3e-15));

  test('lgamma at its zeros and poles', () => {
    expect([1, 2].map((x) => Math.abs(k.lgamma(x)))).toEqual([0, 0]);
    expect([0, -1, -1e300, Infinity, NaN].map(k.lgamma)).toEqual([Infinity, Infinity, Infinity, Infinity, NaN]);
  });

  // loggamma(a) + loggamma(b) - loggamma(a + b)
  test.each([
    [0.0001, 0.0001, 9.903487536089191],
    [2, 3.5, -2.7568403652716422],
    [0.5, 1e12, -13.243145615039449],
    [9, 11, -13.630868711378728],
    [300, 2700, -977.1289117565447],
    [1e12, 1e9, -7908255121.840948],
  ])('logBeta(%d, %d)', (a, b, expected) => expectClose(k.logBeta(a, b), expected, 3e-15));

  test("choose is exact all through Pascal's triangle, wherever a double can be", () => {
    let row = [1n];
    for (let n = 0; n < 120; n++) {
      for (const [i, ways] of row.entries()) expectClose(k.choose(n, i), Number(ways), ways <= 2n ** 53n ? 0 : 3e-15);
      row = [...row, 0n].map((ways, i) => ways + (row[i - 1] ?? 0n));
    }
  });

  // binomial(n, k)
  test.each([
    [1000, 500, 2.7028824094543655e299],
    [1e15, 3, 1.66666666666666e44],
    [0.5, 3, 0.0625],
    [-2.5, 40, 199.2873763323261],
    [70.5, 35, 1.578196168917735e20],
    [10.5, 41, 5.460558693583317e-12],
    [10.5, 42, -3.965405717959313e-12],
  ])('choose(%d, %d)', (n, i, expected) => expectClose(k.choose(n, i), expected, 1e-13));

  test("choose has R's edges", () => {
    const cases = [
      [5, 7, 0],
      [5, -1, 0],
      [-3, 2, 6],
      [-1, 5, -1],
      [5, 2.2, 10],
      [2000, 1000, Infinity],
      [NaN, 0, NaN],
    ];
    for (const [n, i, expected] of cases) expect(k.choose(n, i)).toBe(expected);
  });
});

describe('the normal distribution', () => {
  // erf(x)
  test.each([
    [1e-200, 1.1283791670955125e-200],
    [0.3, 0.3286267594591274],
    [-1, -0.8427007929497149],
    [1.0001, 0.8427422995485203],
    [2.5, 0.999593047982555],
    [-5.5, -0.9999999999999927],
  ])('erf(%d)', (x, expected) => expectClose(k.erf(x), expected, 5e-16));

  // z, ncdf(z), log(ncdf(z))
  test.each([
    [-1e8, 0, -5000000000000019],
    [-10000, 0, -50000010.12927891],
    [-45, 0, -1017.2260942419524],
    [-38.5, 0, -745.695270290411],
    [-37, 5.725571222524577e-300, -689.0305855768906],
    [-10, 7.619853024160525e-24, -53.23128515051247],
    [-6, 9.86587645037698e-10, -20.736768949974707],
    [-3, 0.0013498980316300946, -6.607726221510349],
    [-1.2, 0.11506967022170828, -2.1622175060437394],
    [-0.999, 0.1588973456413183, -1.839496910164778],
    [0.3, 0.6179114221889527, -0.4814101615884812],
    [1.5, 0.9331927987311419, -0.06914345561223398],
    [5, 0.9999997133484281, -2.866516129637636e-7],
    [10, 1, -7.619853024160525e-24],
    [30, 1, -4.906713927148187e-198],
  ])('cdf and quantile at %d', (z, cdf, logCdf) => {
    expectClose(k.normalCdf(z), cdf, 1e-15);
    expectClose(k.normalLogCdf(z), logCdf, 1e-15);
    expectClose(k.normalLogQuantile(logCdf, k.log1mExp(logCdf)), z, 2e-15);
    if (cdf > 1e-300 && cdf < 0.99) expectClose(k.normalQuantile(cdf), z, 2e-15);
  });

  test('the quantile at its edges', () => {
    expect([0, 0.5, 1, -0.1, 1.1, NaN].map(k.normalQuantile)).toEqual([-Infinity, 0, Infinity, NaN, NaN, NaN]);
  });
});

/** The smaller tail is checked on the log scale; the larger is 1 minus it, and inherits its error. */
function expectTails([lower, upper], [logLower, logUpper], tolerance) {
  const depth = Math.max(1, -Math.min(logLower, logUpper));
  expectClose(lower, logLower, logLower < logUpper ? tolerance : tolerance * depth, 'the lower tail');
  expectClose(upper, logUpper, logUpper < logLower ? tolerance : tolerance * depth, 'the upper tail');
}

// x, a, and the logs of gammainc(a, 0, x, regularized=True) and of its complement; from 1e6 up, by quad of the density.
test.each([
  [1e-100, 0.0001, -0.02296813758771998, -3.7851094340231977],
  [0.5, 0.0001, -5.598185991248085e-5, -9.790510840639469],
  [1.99, 1e-10, -4.958229053458442e-12, -26.029972484623876],
  [3, 0.0001, -1.305086431380339e-6, -13.549241940983146],
  [1e-100, 0.002, -0.4593658739359774, -0.9988142467761978],
  [0.4, 0.5, -0.46377247451273945, -0.9913015781657517],
  [800, 0.5, -0, -803.9152948331938],
  [1, 2.5, -1.8914364076182328, -0.16352527559465035],
  [3.6, 2.5, -0.2309060009592382, -1.578976994359509],
  [1e-200, 2.5, -1152.49352009937, -0],
  [1e9, 2.5, -0, -999999969.1997842],
  [29, 29.5, -0.7182499372108037, -0.6686591719211558],
  [31, 29.5, -0.46147348569958796, -0.995209875090933],
  [18, 30, -5.125326228077586, -0.0059620153955677385],
  [17, 30, -5.904498108236335, -0.002730875620332343],
  [47, 30, -0.0033085246640693795, -5.7129067160159455],
  [48, 30, -0.0021805809203010234, -6.129254052815522],
  [1001, 1001, -0.6847760303910329, -0.7015889988738235],
  [500, 1001, -197.52405636961842, -1.645857669315758e-86],
  [1.003e6, 1e6, -0.0013626686575809064, -6.5989915106665515],
  [9.99995e11, 1e12, -15.065039886176757, -2.866397194061808e-7],
  [1.00004e12, 1e12, -0, -804.5871093453378],
  [2e12, 1e12, -0, -306852819454.7891],
  [1000000000000001, 1e15, -0.6931471469181789, -0.6931472142017129],
])('the incomplete gamma function and its inverse at x = %d, a = %d', (x, a, ...logs) => {
  expectTails([k.gammaLogCdf(x, a), k.gammaLogSf(x, a)], logs, 1e-14);
  expectClose(k.gammaLogQuantile(...logs, a), x, 1e-12);
});

// x, a, b, and the logs of betainc(a, b, 0, x, regularized=True) and of its complement; at 1e12, by quad of the density.
test.each([
  [1e-100, 0.0005, 0.0015, -0.4028100952010809, -1.1039435558021093],
  [0.3, 0.0001, 0.0001, -0.6932319016928484, -0.6930624666041045],
  [0.25, 1e-8, 3, -3.5504436362477343e-9, -19.456193275085045],
  [0.75, 0.0001, 3, -6.432902543638419e-7, -14.256670129731507],
  [0.2, 0.5, 0.5, -1.2202131839440649, -0.34979471750208646],
  [0.75, 40, 0.01, -18.452422877649685, -9.687563641862885e-9],
  [0.4, 2, 3, -0.6447380413522577, -0.744019510933702],
  [1e-150, 2, 3, -688.9837684289856, -6e-300],
  [0.45, 20, 25, -0.6271056081068948, -0.7638605958633349],
  [0.5, 29, 31, -0.5065378743017704, -0.9227570258849684],
  [0.1, 300, 2700, -0.6802807710229571, -0.7061812946909787],
  [0.02, 300, 2700, -256.50695276265526, -3.9851607598787086e-112],
  [0.4, 300, 2700, -1.0800407418453544e-297, -683.7907738548761],
  [1e-12, 0.5, 1e12, -0.1711433152409794, -1.8496055099335782],
  [5e-12, 0.5, 1e12, -0.0015666287802656902, -6.45961245416234],
  [3e-12, 2.5, 1e12, -0.36559881263602556, -1.1834550131734571],
  [4.5e-11, 40, 1e12, -0.23367609931400765, -1.5683832092164938],
  [0.250001, 1e12, 3e12, -1.929846470325059e-6, -13.158071072189127],
  [0.2, 1e12, 3e12, -29527987914.76508, -0],
])('the incomplete beta function and its inverse at x = %d, a = %d, b = %d', (x, a, b, ...logs) => {
  expectTails([k.betaLogCdf(x, 1 - x, a, b), k.betaLogCdf(1 - x, x, b, a)], logs, 1e-13);
  expectClose(k.betaLogQuantile(...logs, a, b), x, 1e-11);
});

test('betaQuantile inverts the closed form 1 − (1 − x)^b', () => {
  for (const p of [1e-30, 0.025, 0.5, 0.975]) {
    expectClose(k.betaQuantile(p, 1, 1e5), -Math.expm1(Math.log1p(-p) / 1e5), 1e-13);
  }
  expect([0, 1].map((p) => k.betaQuantile(p, 2, 3))).toEqual([0, 1]);
});

// betainc(df / 2, 0.5, 0, df / (df + t**2), regularized=True) / 2
test.each([
  [0.1, 1, 0.4682744825694464],
  [1e200, 0.01, 0.0048526328575587],
  [1e100, 2, 5e-201],
  [2.228, 10, 0.025005885908555684],
  [40, 30, 6.863022597203201e-28],
  [1.96, 10000, 0.025011760115916524],
])("Student's t at %d with %d degrees of freedom", (t, df, sf) => {
  expectClose(k.studentTSf(t, df), sf, 1e-13);
  expectClose(k.studentTSf(-t, df), 1 - sf, 1e-14);
  expectClose(k.studentTQuantile(sf, df), -t, 1e-12);
});

describe('urns', () => {
  // k, n, a, b, change, and the logs of the sum of every probability up to k and of its complement.
  test.each([
    [3, 20, 2, 3, 1, -1.7188218194500873, -0.19756991778390293],
    [0, 50, 1e-6, 5, 1, -2.492096958923521e-6, -12.90238729576894],
    [7000, 20000, 0.5, 0.25, 1, -1.3857517919404971, -0.2878629942827066],
    [9000, 30000, 40, 60, 1, -4.030204000279045, -0.017930499264285252],
    [100000, 200000, 3, 2, 1, -1.1631328101626728, -0.37470163120442784],
    [2, 8, 10, 20, -1, -0.7941305941799186, -0.6014325716137853],
    [100, 1000, 5000, 5000, -1, -406.68245078579963, -2.3991408021349408e-177],
    [3332000, 1e7, 1e7, 2e7, -1, -1.9895998433469266, -0.14705110022739296],
  ])('the tails at %d of %d draws', (i, n, a, b, change, ...logs) => {
    expectTails([k.urnLogCdf(i, n, a, b, change), k.urnLogCdf(n - i - 1, n, b, a, change)], logs, 1e-12);
    expect(k.urnLogQuantile(...logs, n, a, b, change)).toBe(i);
  });

  test('1e15 terms add up to the closed form (k + 1)(k + 2) / (n + 1)(n + 2)', () => {
    const n = 1e15;
    for (const i of [1e4, 1e9, 3e14, 9e14]) {
      expectClose(Math.exp(k.urnLogCdf(i, n, 2, 1, 1)), ((i + 1) * (i + 2)) / ((n + 1) * (n + 2)), 1e-12);
    }
  });
});

describe('the inverses bracket their targets, from tiny to huge shapes', () => {
  const shapes = range(25, (i) => 1e-4 * 4.64 ** i);
  const targets = [-0.7, -1, -2.5, -7, -30, -700, -1e6].flatMap((logTail) => [
    [logTail, k.log1mExp(logTail)],
    [k.log1mExp(logTail), logTail],
  ]);

  function misses(quantile, logTail) {
    return targets.filter(([logP, logQ]) => {
      const x = quantile(logP, logQ);
      const around = [Math.max(Math.min(x, 1e307) * (1 - 1e-14) - 1e-320, 0), x * (1 + 1e-14) + 1e-320];
      const ratios = around.map((near) => logTail(logQ < logP, near) / Math.min(logP, logQ));
      return !(Math.min(...ratios) <= 1 + 1e-12 && Math.max(...ratios) >= 1 - 1e-12);
    });
  }

  test('gamma', () => {
    for (const a of shapes) {
      const logTail = (isUpper, x) => (isUpper ? k.gammaLogSf(x, a) : k.gammaLogCdf(x, a));
      expect(
        misses((logP, logQ) => k.gammaLogQuantile(logP, logQ, a), logTail),
        `${a}`,
      ).toEqual([]);
    }
  });

  test('beta', () => {
    for (const [a, b] of shapes.flatMap((a) => shapes.map((b) => [a, b]))) {
      const logTail = (isUpper, odds) => {
        const [x, y] = [odds === Infinity ? 1 : odds / (1 + odds), 1 / (1 + odds)];
        return isUpper ? k.betaLogCdf(y, x, b, a) : k.betaLogCdf(x, y, a, b);
      };
      expect(
        misses((logP, logQ) => k.betaOddsLogQuantile(logP, logQ, a, b), logTail),
        `${a}, ${b}`,
      ).toEqual([]);
    }
  });
});

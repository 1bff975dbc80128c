// A problem with a known answer, and what its runs must show.
import { runWith, warningsOf } from '../support/run';

/**
 * `keys(random)` gives the file, with any data made afresh. Each of `checks` says of a result whether its interval
 * covered, or its test rejected.
 */
export const KINDS = {
  healthy: { measure: 'covered', bounds: [0.93, 0.97], mostWarned: 0.02 },
  hard: { measure: 'covered or warned', bounds: [0.9, 1], mostWarned: 1 },
  'known-short': { measure: 'covered, or the result says why not', bounds: [0.9, 1], mostWarned: 1 },
  test: { measure: 'rejected at 5%', bounds: [0, 0.05], mostWarned: 1 },
};

/** Whether the output's own interval holds the truth. */
export const covers = (name, truth) => (result) => holds(result.outputs[name].interval, truth);

export const holds = (interval, truth) => interval?.[0] !== null && interval?.[0] <= truth && truth <= interval?.[1];

export const withinError = (estimate, mcse, truth) => Math.abs(estimate - truth) <= 1.96 * mcse;

/** Data comes from a generator that has nothing in common with the product's: mulberry32, with Box and Muller. */
function randomFrom(seed) {
  let state = Math.imul(seed, 0x9e3779b1);
  const uniform = () => {
    let bits = (state = (state + 0x6d2b79f5) | 0);
    bits = Math.imul(bits ^ (bits >>> 15), bits | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return (((bits ^ (bits >>> 14)) >>> 0) + 0.5) / 2 ** 32;
  };
  const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  return {
    uniform,
    normal,
    exponential: () => -Math.log(uniform()),
    list: (length, f) => Array.from({ length }, (_, i) => f(i)),
  };
}

/** For each check, in how many of these seeds it held. For a hard problem, a warning counts too; for a known shortfall, a note as well.
 * `excused` counts the misses of the first check that were let off so. */
export async function tally({ kind, keys, checks }, firstSeed, runs) {
  const counts = { runs, warned: 0, leastEss: Infinity, held: Object.keys(checks).map(() => 0), excused: 0 };
  for (let seed = firstSeed; seed < firstSeed + runs; seed++) {
    const result = await runWith({ ...(typeof keys === 'function' ? keys(randomFrom(seed)) : keys), seed });
    const isWarned = warningsOf(result).length > 0;
    counts.warned += Number(isWarned);
    for (const { ess_bulk: ess } of Object.values(result.outputs))
      counts.leastEss = Math.min(counts.leastEss, ess ?? Infinity);
    const isExcused = kind === 'hard' ? isWarned : kind === 'known-short' && result.findings.length > 0;
    Object.values(checks).forEach((check, i) => (counts.held[i] += Number(isExcused || check(result))));
    counts.excused += Number(isExcused && !Object.values(checks)[0](result));
  }
  return counts;
}

/** Whether counts meet their kind's bounds, when each is eased by `errors` standard errors. */
export function meets(kind, { runs, warned, held }, errors) {
  const {
    bounds: [low, high],
    mostWarned,
  } = KINDS[kind];
  const slack = (share) => errors * Math.sqrt((share * (1 - share)) / runs);
  // A test's size may be exactly its bound, so it always has some slack.
  const ceiling =
    high + (kind === 'test' ? Math.max(slack(high), 3 * Math.sqrt((high * (1 - high)) / runs)) : slack(high));
  const isQuiet = mostWarned === 1 || warned / runs < mostWarned + slack(mostWarned);
  return held.map((count) => isQuiet && low - slack(low) <= count / runs && count / runs <= ceiling);
}

// Sets up the two algorithms that accept some candidates and reject the rest.
import { maths } from '../../kernels/kernels';
import { formatNumber } from '../../result/format';
import { refuse, type Span } from '../../result/problem';
import type { Finding } from '../../result/result';
import type { LogCurveProgram } from '../curves/curve';
import { findRatioBox, logCapacityOf } from '../curves/ratio-box';
import { SAFETY } from '../curves/supremum';
import type { Envelope } from './compile';
import { boundTooLow, checkSqueeze, describeEnough, describeFactor, findLeastBound, type Weighed } from './envelope';
import type { Scheme } from './plan';
import { slackAt } from './samplers';
import { describePoint } from './subject';

/** A run may try this many candidates, which takes a minute or so, or else a thousand for each draw. */
const [MOST_CANDIDATES, MOST_A_DRAW] = [2e9, 1000];
/** Below this, even the first few draws would keep a thread from answering. */
const LEAST_RATE = 1e-6;
const LOW_RATE = 0.01;

/** Refuses a run that would never end, and remarks on one that is wasteful. */
function judgeRate(logRate: number, draws: number, advice: string, span: Span): Finding[] {
  const rate = maths().exp(logRate);
  const seen = `one candidate in ${describeFactor(-logRate, 2)}`;
  if (!(rate >= LEAST_RATE) || (rate < 1 / MOST_A_DRAW && draws / rate > MOST_CANDIDATES))
    refuse(`The acceptance rate would be only ${seen}, so the run would take too long. ${advice}`, span);
  if (rate >= LOW_RATE) return [];
  const message = `Only about ${seen} is accepted, which is slow but not wrong. ${advice}`;
  return [{ code: 'acceptance-low', severity: 'info', message, line: span.start.line }];
}

export interface Choice {
  /** Absent where inversion must stand in. */
  scheme?: Scheme;
  /** The logarithm of what the density's integral would be if every candidate were accepted. */
  logCapacity?: number;
  /** The file's own, where it is used. */
  bound?: number;
  findings: Finding[];
}

/** A bound that is too low is never sampled through. */
export function chooseRejection(envelope: Envelope, density: LogCurveProgram, weighed: Weighed, draws: number): Choice {
  const { exp, log } = maths();
  const { proposal, bound } = envelope;
  const least = findLeastBound(envelope, weighed);
  const squeeze = envelope.squeeze && checkSqueeze(envelope.squeeze, weighed);
  const under = (logBound: number, findings: Finding[]): Choice => {
    const [{ support }, rate] = [weighed.region, exp(weighed.logMass - logBound)];
    return {
      scheme: { kind: 'rejection', density, support, rate, proposal, logBound, squeeze },
      logCapacity: logBound,
      findings,
    };
  };
  const logFound = least.log + SAFETY + 100 * slackAt(weighed.logTypical);
  if (!bound) {
    const advice = `The proposal is thinnest, beside the density, at ${describePoint(least.at)}. Choose one with more weight there, or use inversion.`;
    return under(logFound, judgeRate(weighed.logMass - logFound, draws, advice, envelope.span));
  }
  const logGiven = log(bound.value);
  if (least.log <= logGiven + slackAt(logGiven)) {
    const advice = `The least bound is ${describeEnough(least.log)}. Lower bound, choose a proposal more like the density, or use inversion.`;
    const findings = judgeRate(weighed.logMass - logGiven, draws, advice, bound.span ?? envelope.span);
    return { ...under(logGiven, findings), bound: bound.value };
  }
  if (exp(weighed.logMass - logFound) < LOW_RATE) {
    const instead =
      'A bound so high would accept very few candidates, so the draws were made by inversion instead. ' +
      'Choose a proposal with more weight there.';
    return { findings: [boundTooLow(bound, least, instead)] };
  }
  const instead = `That higher bound was used instead. Raise bound to ${describeEnough(least.log)}, or remove it to have it found.`;
  return under(logFound, [boundTooLow(bound, least, instead)]);
}

export function chooseRatio(
  span: Span,
  density: LogCurveProgram,
  { logCurve, region, logMass }: Weighed,
  draws: number,
): Choice {
  const box = findRatioBox(logCurve, region);
  if ('cause' in box) {
    const reason =
      box.cause === 'tail'
        ? `toward ${formatNumber(box.at)} its tail falls more slowly than 1/x²`
        : `it is unbounded toward ${describePoint(box.at)}`;
    refuse(`ratio-of-uniforms has no box for this density: ${reason}. Use algorithm: inversion.`, span);
  }
  const logCapacity = logCapacityOf(box);
  const advice = 'The density has a sharp peak or far-apart modes, which suit algorithm: inversion better.';
  const findings = judgeRate(logMass - logCapacity, draws, advice, span);
  const rate = maths().exp(logMass - logCapacity);
  return { scheme: { kind: 'ratio', density, support: region.support, rate, box }, logCapacity, findings };
}

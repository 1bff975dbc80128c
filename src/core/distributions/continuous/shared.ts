// Pieces of formulas that several continuous families share.
import type { Form, Formula, Parameter, Requirement } from '../family';
import { finite, positive, withinReach } from '../requirements';

export const WHOLE_LINE: [Formula, Formula] = ['-inf', 'inf'];
export const HALF_LINE: [Formula, Formula] = ['0', 'inf'];

export const locationAndScale = (location: string, scale: string): Form => ({
  parameters: [
    { name: 'location', doc: location },
    { name: 'scale', doc: scale },
  ],
  requirements: [finite('location'), positive('scale')],
});

/** The standard normal quantile, from the smaller tail, and from its logarithm where it underflows. */
export const NORMAL_QUANTILE: Formula =
  'ifelse(min(p, q) < 1e-300, normalLogQuantile(logP, logQ), ifelse(q < p, -1, 1) * normalQuantile(min(p, q)))';

/** −log(1 − p) on the log scale. It is log p where p is too small to tell 1 − p from 1. */
export const logHazardOf = (logP: Formula, logQ: Formula): Formula => `ifelse(${logP} < -40, ${logP}, log(-${logQ}))`;

/** log(1 − exp(−exp(logHazard))), the inverse of the above. */
export const logChanceOf = (logHazard: Formula): Formula =>
  `ifelse(${logHazard} < -40, ${logHazard}, log1mExp(-exp(${logHazard})))`;

/** The normal's 95th percentile. */
export const Z_95 = 1.6448536269514726;

export const PERCENTILES: Parameter[] = [
  { name: 'p5', doc: 'The 5th percentile.' },
  { name: 'p95', doc: 'The 95th percentile.' },
];

/** Statements that set `total` to a sum of standard exponentials. A product of the uniforms would underflow. */
export const sumOfExponentials = (total: string, count: Formula): Formula =>
  `${total} = 0; for i in 1:${count} { ${total} = ${total} - log(drawUniform()) }`;

export const fewExponentials = (name: string): Requirement =>
  withinReach('exponentials', name, `${name} <= 10000 and ${name} == floor(${name})`, 'a whole number up to 10000');

export const THREE_POINTS: Parameter[] = [
  { name: 'min', doc: 'The least value.' },
  { name: 'mode', doc: 'The most likely value.' },
  { name: 'max', doc: 'The greatest value.' },
];

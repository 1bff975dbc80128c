import type { Requirement } from './family';

const must = (name: string, holds: string, be: string): Requirement => ({
  holds,
  otherwise: `${name} must be ${be}, but it is {${name}}`,
});

export const finite = (name: string): Requirement => must(name, `abs(${name}) < inf`, 'finite');

export const positive = (name: string): Requirement => must(name, `0 < ${name} < inf`, 'positive and finite');

/** A spread or a shape that, at 0, leaves a single value to draw. */
export const positiveOrPoint = (name: string): Requirement => ({
  ...positive(name),
  holdsForDraws: `0 <= ${name} < inf`,
});

export const nonNegative = (name: string): Requirement => must(name, `0 <= ${name} < inf`, 'finite and 0 or more');

export const probability = (name: string): Requirement => must(name, `0 <= ${name} <= 1`, 'between 0 and 1');

/** Beyond 2^53 doubles no longer hold every whole number. */
export const count = (name: string): Requirement =>
  must(name, `0 <= ${name} <= 2^53 and ${name} == floor(${name})`, 'a whole number from 0 to 2^53');

export const weights = (name: string): Requirement[] => [
  { holds: `length(${name}) > 0`, otherwise: `${name} must not be empty` },
  { holds: `min(${name}) >= 0`, otherwise: `${name} must all be 0 or more, but one is {min(${name})}` },
  { holds: `0 < sum(${name}) < inf`, otherwise: `${name} must have a positive, finite sum, but it is {sum(${name})}` },
];

export const positiveProbability = (name: string): Requirement =>
  must(name, `0 < ${name} <= 1`, 'above 0 and at most 1');

export const whole = (name: string): Requirement =>
  must(name, `abs(${name}) <= 2^53 and ${name} == floor(${name})`, 'a whole number from -2^53 to 2^53');

export const notNaN = (name: string): Requirement => must(name, `abs(${name}) <= inf`, 'a number');

export const atMost = (name: string, limit: number): Requirement =>
  must(name, `${name} <= ${limit}`, `at most ${limit}`);

const compared = (low: string, operator: string, high: string, be: string): Requirement => ({
  holds: `${low} ${operator} ${high}`,
  otherwise: `${low} must be ${be} ${high}, but they are {${low}} and {${high}}`,
});

export const lessThan = (low: string, high: string): Requirement => compared(low, '<', high, 'less than');

export const noMoreThan = (low: string, high: string): Requirement => compared(low, '<=', high, 'no more than');

/** The ends of a continuous distribution, named `min` and `max`. */
export const interval: Requirement[] = [
  finite('min'),
  finite('max'),
  lessThan('min', 'max'),
  must('max - min', 'max - min < inf', 'finite'),
];

/** An interval with a `mode` in it. */
export const peakedInterval: Requirement[] = [
  ...interval,
  {
    holds: 'min <= mode <= max',
    otherwise: 'mode must be between min and max, but it is {mode} and they are {min} and {max}',
  },
];

/** The limit of a textbook algorithm whose time grows with a parameter. */
export const withinReach = (algorithm: string, name: string, holds: string, be: string): Requirement => ({
  holds,
  otherwise:
    `the "${algorithm}" algorithm needs ${name} to be ${be}, but it is {${name}}; ` +
    'leave out algorithm to use the default one, which has no such limit',
});

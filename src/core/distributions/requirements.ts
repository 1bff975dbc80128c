import type { Requirement } from './family';

const must = (name: string, holds: string, be: string): Requirement => ({
  holds,
  otherwise: `${name} must be ${be}, but it is {${name}}`,
});

export const finite = (name: string): Requirement => must(name, `abs(${name}) < inf`, 'finite');

export const positive = (name: string): Requirement => must(name, `0 < ${name} < inf`, 'positive and finite');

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

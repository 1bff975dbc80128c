import { FAMILIES } from '../../src/core/distributions/catalogue';
import { evaluate } from '../support/model';

// A distribution `d` is its text in the model language.
export const familyOf = (d) => FAMILIES.get(d.slice(0, d.indexOf('(')));
export const isDiscrete = (d) => familyOf(d).values === 'whole';
export const withArguments = (d, extra) => `${d.slice(0, -1)}, ${extra})`;

export const valuesAt = (name, d, points) => evaluate(`${name}(${d}, points)`, { points });
export const quantilesAt = (d, levels) => valuesAt('quantile', d, levels);
export const functionsAt = (d, points) =>
  Object.fromEntries(['pdf', 'logpdf', 'cdf', 'sf'].map((name) => [name, valuesAt(name, d, points)]));

import { MATRICES, VECTORS } from './arrays';
import { readSignature, type BuiltIn, type Overload } from './built-in';
import { ELEMENTWISE } from './elementwise';
import { SUMMARIES } from './summaries';

const OF_A_DISTRIBUTION: BuiltIn[] = [
  { signature: 'pdf(d: distribution, x)', doc: 'The density at x, or the probability of x.' },
  { signature: 'logpdf(d: distribution, x)', doc: 'Its logarithm, which does not underflow.' },
  { signature: 'cdf(d: distribution, x)', doc: 'P(X ≤ x).' },
  { signature: 'sf(d: distribution, x)', doc: 'P(X > x), accurate far into the tail.' },
  { signature: 'quantile(d: distribution, p)', doc: 'The least x with P(X ≤ x) ≥ p.' },
];

export const FUNCTION_GROUPS: Record<string, BuiltIn[]> = {
  'Element by element': ELEMENTWISE,
  'From vectors to a number': SUMMARIES,
  Vectors: VECTORS,
  Matrices: MATRICES,
  'Of a distribution': OF_A_DISTRIBUTION,
};

const OVERLOADS = new Map<string, Overload[]>();
for (const overload of Object.values(FUNCTION_GROUPS).flat().map(readSignature)) {
  OVERLOADS.set(overload.name, [...(OVERLOADS.get(overload.name) ?? []), overload]);
}

export const overloadsOf = (name: string): Overload[] => OVERLOADS.get(name) ?? [];

export const FUNCTION_NAMES = [...OVERLOADS.keys()].filter((name) => !overloadsOf(name)[0].isInternal);

/** Includes the kernels that draw, which formulas call. */
export const isRandomFunction = (name: string): boolean =>
  /^draw[A-Z]/.test(name) || overloadsOf(name).some((overload) => overload.isRandom);

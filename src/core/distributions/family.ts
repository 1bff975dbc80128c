/**
 * A block of the model language, whose last expression is its value. The compiler inlines it, so it is folded,
 * hoisted and vectorised with the user's own code. It may use the parameters by name, the language's functions,
 * other distributions (`g ~ gamma(a, 1)`), and the kernel library (`drawNormal()`, `log1mExp(x)`).
 */
export type Formula = string;

export interface Parameter {
  name: string;
  doc: string;
  default?: number;
  /** Absent for a number. A vector given for a number makes a vector of independent draws. */
  shape?: 'vector' | 'matrix';
}

/** A condition on the parameters, written so that NaN fails it. */
export interface Requirement {
  holds: Formula;
  /** A looser condition for a plain draw, where the distribution may shrink to a point although it then has no density. */
  holdsForDraws?: Formula;
  /** Gives the bad value by a formula in braces: "sd must be positive and finite, but it is {sd}". */
  otherwise: string;
}

/** The formulas of a distribution. Each must be right on the whole line, beyond the support and at ±inf too. */
export interface Formulas {
  draw?: Formula;
  /** The log density, or log probability, at `x`. */
  logPdf: Formula;
  /** For a simplex: the same from `logX`, which holds shares that are too small for `x`. */
  logPdfOfLogs?: Formula;
  /** log P(X ≤ x). */
  logCdf?: Formula;
  /** log P(X > x), accurate far into the tail. */
  logSf?: Formula;
  /** Where exp of the logarithm would spoil a value that is exact, as in cdf(uniform(0, 1), 0.3). */
  pdf?: Formula;
  cdf?: Formula;
  sf?: Formula;
  /**
   * The least x with P(X ≤ x) ≥ p, for 0 < p < 1. It is given `p`, `q` = 1 − p, `logP` and `logQ`, each as accurate
   * as can be. Far in a truncated tail `p` or `q` is 0 by underflow while its logarithm is still right.
   */
  quantile?: Formula;
}

/** One way to give a distribution's parameters. */
export interface Form {
  parameters: Parameter[];
  requirements: Requirement[];
}

/** A form chosen by naming its own parameters, as in `gamma(2, scale = 3)`. */
export interface AlternativeForm extends Form {
  /** The usual parameters that this form lacks, from its own. */
  converts: Record<string, Formula>;
  /** Formulas that are more accurate in this form. They see the parameters of both. */
  formulas?: Partial<Formulas>;
}

export interface Algorithm {
  draw: Formula;
  requirements?: Requirement[];
}

/** Everything about one family. The checker, the compiler and the reference page all work from this record. */
export interface Family extends Form {
  name: string;
  /** One sentence for users, which settles the parameterisation. */
  summary: string;
  /** The same distribution elsewhere, in this family's parameter names. */
  equivalents?: { r?: string; scipy?: string };
  /** `whole` for whole numbers, `listed` for values from a list, `vector` where one draw is a vector. */
  values: 'continuous' | 'whole' | 'listed' | 'vector';
  /** What the elements of a vector are, if not any numbers: shares that sum to 1, or counts with a fixed sum. */
  elements?: 'simplex' | 'counts';
  /** It has a density only, which truncation does not renormalise. */
  isImproper?: boolean;
  /** Distributions follow its parameters. The compiler combines them; the formulas are those of the choice among them. */
  takesComponents?: boolean;
  alternatives?: AlternativeForm[];
  /** Statements whose names every formula can use. With `size =` they run once for all the elements. */
  setup?: Formula;
  /** Cheaper ones, which are enough for `logPdf`. This support need only contain the true one. */
  forDensity?: Pick<Family, 'setup' | 'support'> & {
    /** More setup, which pays where many values are scored. */
    shared?: { setup: Formula; logPdf: Formula };
  };
  /** In place of a setup that pays only if it serves many draws. */
  forOneDraw?: Pick<Family, 'setup' | 'support'> & { draw: Formula };
  /** The least and greatest value, which are the quantiles at 0 and 1. Absent where a draw is a vector. */
  support?: [Formula, Formula];
  /** Of a distribution of a number, from its usual parameters alone. It need be right only where `tailPower` exceeds 1. */
  mean?: Formula;
  /** For a tail that falls only as a power of x: that power, from the parameters alone. At 1 or less there is no finite mean. */
  tailPower?: Formula;
  formulas: Formulas;
  /** By name. Every distribution of a number also has "inversion", which comes from its quantile. */
  algorithms?: Record<string, Algorithm>;
}

import type { Family, Formula, Formulas } from '../../../distributions/family';
import type { Builder } from '../../ir/builder';
import type { Node } from '../../ir/ir';
import { applyFormula, type Bindings } from '../formulas';
import type { Site } from '../frame';
import { numberOf, scalar } from '../operand';

/** A probability, its complement and their logarithms. Those that a formula does not read cost nothing. */
export interface Probability {
  p: Node;
  q: Node;
  logP: Node;
  logQ: Node;
}

export type PointFunction = 'pdf' | 'logPdf' | 'cdf' | 'logCdf' | 'sf' | 'logSf';

/** A distribution of one number, with its parameters in hand. Each method writes the code that computes it. */
export interface Distribution {
  values: Family['values'];
  draw(): Node;
  /** For a mixture: a draw from the component whose turn it is, counting round from 0. */
  drawInTurn?: (turn: Node) => Node;
  at(name: PointFunction, x: Node): Node;
  /** For probabilities strictly between 0 and 1. */
  quantile(probability: Probability): Node;
  support(): [Node, Node];
}

export const LOGARITHM_OF = { pdf: 'logPdf', cdf: 'logCdf', sf: 'logSf' } as const;
const PLAIN_OF = { logPdf: 'pdf', logCdf: 'cdf', logSf: 'sf' } as const;

export const isPlain = (name: PointFunction): name is keyof typeof LOGARITHM_OF => name in LOGARITHM_OF;

export function probabilityOf(b: Builder, p: Node): Probability {
  const q = b.op('subtract', b.number(1), p);
  return { p, q, logP: b.kernel('log', p), logQ: b.kernel('log1p', b.op('negate', p)) };
}

/** A formula of numbers alone. */
export function compute(site: Site, formula: Formula, values: object, shared: Bindings = new Map()): Node {
  const numbers = Object.entries(values).map(([name, value]) => [name, scalar(value as Node)] as const);
  return numberOf(applyFormula(site, formula, new Map([...shared, ...numbers])));
}

export function drawByInversion(site: Site, distribution: Distribution): Node {
  const { b } = site;
  const probability = probabilityOf(b, site.unit.designedUniform?.() ?? compute(site, 'drawUniform()', {}));
  // A uniform's complement is exact, so the logarithm that has a SIMD form will do.
  return distribution.quantile({ ...probability, logQ: b.kernel('log', probability.q) });
}

export const inverted = (site: Site, distribution: Distribution): Distribution => ({
  ...distribution,
  draw: () => drawByInversion(site, distribution),
});

export function fromFormulas(site: Site, family: Family, formulas: Formulas, parameters: Bindings): Distribution {
  const { b } = site;
  const apply = (formula: Formula | undefined, values: object = {}): Node => {
    if (formula === undefined) throw new Error(`${family.name} lacks a formula`);
    return compute(site, formula, values, parameters);
  };
  return {
    values: family.values,
    draw: () => apply(formulas.draw),
    at(name, x) {
      if (formulas[name]) return apply(formulas[name], { x });
      if (isPlain(name)) return b.kernel('exp', apply(formulas[LOGARITHM_OF[name]], { x }));
      return b.kernel('log', apply(formulas[PLAIN_OF[name]], { x }));
    },
    quantile: (probability) => apply(formulas.quantile, probability),
    support: () => [apply(family.support?.[0]), apply(family.support?.[1])],
  };
}

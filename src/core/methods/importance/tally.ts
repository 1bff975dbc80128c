// What a stretch of weighted draws leaves behind.
import { mergeMoments, type Moments } from '../../stats/moments';
import { mergeWeights, noWeights, type WeightedMoments, type WeightSums } from '../../stats/weighted-moments';

export interface ElementTally extends WeightedMoments {
  /** For a plain estimate: of weight × value, in the draws that have a weight. */
  products?: Moments;
}

export interface Tally {
  weights: WeightSums;
  /** By reported variable, and then by element. */
  elements: ElementTally[][];
}

export const emptyTally = (): Tally => ({ weights: noWeights(), elements: [] });

/** Changes neither. A variable whose length differs between the two is left with no elements. */
export function mergeTallies(a: Tally, b: Tally): Tally {
  if (a.weights.sum === 0 || b.weights.sum === 0) return a.weights.sum === 0 ? b : a;
  const { sums, merge } = mergeWeights(a.weights, b.weights);
  const mergeElements = (first: ElementTally, second: ElementTally): ElementTally => {
    const merged: ElementTally = merge(first, second);
    if (first.products && second.products) mergeMoments((merged.products = { ...first.products }), second.products);
    return merged;
  };
  const elements = a.elements.map((own, i) =>
    own.length === b.elements[i].length ? own.map((element, j) => mergeElements(element, b.elements[i][j])) : [],
  );
  return { weights: sums, elements };
}

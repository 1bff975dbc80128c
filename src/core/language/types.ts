/** A number, a vector or a matrix. */
export type Rank = 0 | 1 | 2;

/** What the elements are. Text is held as positions, from 1, in its sorted `levels`. */
export type Element = { kind: 'number' | 'logical'; levels?: undefined } | { kind: 'text'; levels: readonly string[] };

export interface Type {
  rank: Rank;
  element: Element;
  /** Depends on a draw, directly or through the control flow. */
  isRandom: boolean;
  /** Comes from an operation with a limited domain, such as log or division. */
  mayBeNaN: boolean;
  /** The columns of data with whose rows its elements line up. */
  alignedWith?: readonly string[];
  /** It has an element for each row of the data, or for each of some of them, in whatever order. */
  isRowwise?: boolean;
  /** In a model with parameters: its length may depend on them. */
  hasRandomLength?: boolean;
}

export const NUMBER: Element = { kind: 'number' };
export const LOGICAL: Element = { kind: 'logical' };

export const describeRank = (rank: Rank): string => ['a number', 'a vector', 'a matrix'][rank];

/** The element type that holds both, if there is one. */
export function joinElements(a: Element, b: Element): Element | undefined {
  if (a.kind === 'text' || b.kind === 'text') {
    const isSame = a.levels?.length === b.levels?.length && a.levels?.every((level, i) => level === b.levels?.[i]);
    return isSame ? a : undefined;
  }
  return a.kind === b.kind ? a : NUMBER;
}

/** The type of something computed from `inputs`. */
export const derivedType = (rank: Rank, element: Element, inputs: readonly Type[], isPartial = false): Type => ({
  rank,
  element,
  isRandom: inputs.some((input) => input.isRandom),
  mayBeNaN: element.kind === 'number' && (isPartial || inputs.some((input) => input.mayBeNaN)),
});

/** A value that comes from outside the model: a constant or a column. Matrices are stored row by row. */
export interface Given {
  rank: Rank;
  element: Element;
  rows: number;
  columns: number;
  values: Float64Array;
  /** `~` redraws a column at its length. */
  isColumn?: boolean;
  /** The host gives it anew before each draw: by choosing its rows, or by writing over its values. */
  varies?: 'by-rows' | 'by-values';
}

export const givenNumber = (value: number, element: Element = NUMBER): Given => ({
  rank: 0,
  element,
  rows: 1,
  columns: 1,
  values: Float64Array.of(value),
});

export const PREDEFINED: ReadonlyMap<string, Given> = new Map([
  ['pi', givenNumber(Math.PI)],
  ['inf', givenNumber(Infinity)],
  ['true', givenNumber(1, LOGICAL)],
  ['false', givenNumber(0, LOGICAL)],
]);

// The value of an expression while it is being compiled.
import type { Element } from '../../language/types';
import type { Builder } from '../ir/builder';
import type { Node } from '../ir/ir';

export interface Scalar {
  rank: 0;
  element: Element;
  value: Node;
}

/** A vector has one column. */
export interface Extent {
  rank: 1 | 2;
  rows: Node;
  columns: Node;
}

/**
 * An array is a recipe for its elements, row by row. Element-wise operations only compose recipes, so a whole
 * expression becomes one loop at the point where it is stored or summed.
 */
export interface ArrayOperand extends Extent {
  element: Element;
  at(index: Node): Node;
  /** Where its elements lie, if they are in memory. */
  address?: Node;
  /** The buffer that holds it, if nothing else refers to that. A variable can then take it without a copy. */
  spareSlot?: number;
  /** Its elements, if they are known when compiling. */
  known?: Float64Array;
  /** Though not in memory as it is, any element can be had cheaply and as often as wanted. */
  isView?: boolean;
  /** Present for a vector that is some rows of a column. */
  resample?: Resample;
  /** In memory, never written again, and the same in every draw. */
  isFixed?: boolean;
}

export interface Resample {
  /** The data's own values, which are fixed. */
  column: StoredArray;
  /** The address of the list of rows, which stays as it is for the rest of the draw. */
  chosen: Node;
  /** The list is the host's, from which no mask has taken rows. */
  isWhole: boolean;
}

export type StoredArray = ArrayOperand & { address: Node };
export type Operand = Scalar | ArrayOperand;

export const scalar = (value: Node, element: Element = { kind: 'number' }): Scalar => ({ rank: 0, element, value });

export const extentOf = ({ rank, rows, columns }: Extent): Extent => ({ rank, rows, columns });
export const vectorExtent = (b: Builder, length: Node): Extent => ({ rank: 1, rows: length, columns: b.int(1) });
export const lengthOf = (b: Builder, { rows, columns }: Extent): Node => b.op('intMultiply', rows, columns);

export const recipe = (extent: Extent, element: Element, at: ArrayOperand['at']): ArrayOperand => ({
  ...extentOf(extent),
  element,
  at,
});

export const inMemory = (b: Builder, extent: Extent, element: Element, address: Node): StoredArray => ({
  ...recipe(extent, element, (index) => b.load(address, index)),
  address,
});

export const resampled = (b: Builder, count: Node, resample: Resample): ArrayOperand => ({
  ...recipe(vectorExtent(b, count), resample.column.element, (i) => resample.column.at(b.loadInt(resample.chosen, i))),
  isView: true,
  resample,
});

/** A number stretches to any length. */
export const elementAt = (operand: Operand, index: Node): Node =>
  operand.rank === 0 ? operand.value : operand.at(index);

export const isFixed = (operand: Operand): boolean => (operand.rank === 0 ? operand.value : operand).isFixed === true;

// The checker has settled every rank, so a mismatch here is a fault of the compiler or of a formula.
export function numberOf(operand: Operand): Node {
  if (operand.rank !== 0) throw new Error('An array stands where a number belongs');
  return operand.value;
}

export function arrayOf(operand: Operand): ArrayOperand {
  if (operand.rank === 0) throw new Error('A number stands where an array belongs');
  return operand;
}

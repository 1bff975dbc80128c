import type { Formula, Requirement } from '../../distributions/family';

/** `any` works element by element; `array` is a vector or a matrix; `column` is a number or a vector. */
export type Shape = 'number' | 'vector' | 'matrix' | 'array' | 'column' | 'any' | 'distribution';

/** One signature of a built-in function. The checker, the compiler and the reference page all work from it. */
export interface BuiltIn {
  /** As in "quantile(x: vector, p: number): number". A parameter without a shape is `any`; `...` repeats the last. */
  signature: string;
  doc: string;
  /** The function in terms of others. Without one, the compiler has a primitive of this name. */
  formula?: Formula;
  requirements?: Requirement[];
  /** The result is logical, or has the same elements as the argument at these positions. Absent: numbers. */
  gives?: 'logical' | number[];
  /** Finite arguments never give NaN. */
  isTotal?: boolean;
  takesText?: boolean;
  isRandom?: boolean;
  /** For formulas only; users cannot call it. */
  isInternal?: boolean;
}

export interface Overload extends BuiltIn {
  name: string;
  parameters: { name: string; shape: Shape }[];
  isVariadic: boolean;
  result: Shape;
}

export function readSignature(builtIn: BuiltIn): Overload {
  const [name, list, result] = builtIn.signature.split(/\(|\)(?:: )?/);
  const parts = list.split(', ');
  const parameters = parts
    .filter((part) => part !== '...')
    .map((part) => part.split(': '))
    .map(([parameter, shape = 'any']) => ({ name: parameter, shape: shape as Shape }));
  return { ...builtIn, name, parameters, isVariadic: parts.includes('...'), result: (result || 'any') as Shape };
}

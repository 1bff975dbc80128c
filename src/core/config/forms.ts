// What a key's value looks like. Completion, highlighting, renaming and the JSON Schema all follow it.
import type { Value } from './document';

/** `above` and `below` leave the bound itself out. */
export interface Bounds {
  isWhole?: boolean;
  least?: number;
  most?: number;
  above?: number;
  below?: number;
}

export type Form =
  | { kind: 'text' }
  /** `holds` says which files suit it. */
  | { kind: 'path'; holds: 'data' | 'draws' }
  | ({ kind: 'number' } & Bounds)
  | { kind: 'choice'; choices: readonly string[]; docs?: Readonly<Record<string, string>> }
  /** Model language. It can read the names of the blocks under the keys that it `sees`, and a variable that it is `given`. */
  | { kind: 'block'; sees?: string[]; given?: string }
  /** Model language too. `numbers` is a number, a vector or a matrix, which may be computed from constants. */
  | { kind: 'expression' | 'distribution' | 'output' | 'numbers' }
  /** A bare name. */
  | { kind: 'column' | 'variable' }
  /** The values of a column that is written in place. */
  | { kind: 'cells' }
  | { kind: 'list'; of: Form }
  | { kind: 'either'; of: Form[] }
  | { kind: 'fields'; fields: Readonly<Record<string, Key>> }
  /** Its keys define constants, columns or the variables of an integral, give variables their starting values, or just name variables. */
  | { kind: 'map'; keys: 'constant' | 'column' | 'range' | 'start' | 'variable'; of: Form };

/** Checks a value and gives what it means. */
export interface Reader<T> {
  (value: Value, key: string): T;
  form: Form;
}

/** What users are told of a key. */
export interface Key {
  doc: string;
  read: { form: Form };
  /** What holds without it, as it would be written, or in a few words. */
  byDefault?: string | number;
  /** A key that must be there has an example. */
  example?: string;
}

export const reader = <T>(form: Form, read: (value: Value, key: string) => T): Reader<T> =>
  Object.assign((value: Value, key: string) => read(value, key), { form });

export const oneOrMore = (form: Form): Form => ({ kind: 'either', of: [form, { kind: 'list', of: form }] });

export const alternativesOf = (form: Form): Form[] =>
  form.kind === 'either' ? form.of.flatMap(alternativesOf) : [form];

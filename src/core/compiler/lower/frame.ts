// What lowering carries along.
import type { CheckedBlock } from '../../language/check/check';
import type { Expression, Statement } from '../../language/syntax';
import type { UseFinder } from '../../language/uses';
import type { Span } from '../../result/problem';
import type { Builder } from '../ir/builder';
import type { Block, Node } from '../ir/ir';
import type { Layout } from '../layout';
import type { Operand, Scalar, StoredArray } from './operand';

/** One program in the making. */
export interface Unit {
  b: Builder;
  layout: Layout;
  /** The most elements that `zeros`, a range and the like may make. */
  maxLength: number;
  /** The code now being built runs once, not in every draw. */
  isOnce: boolean;
  /** Present when faults are being traced: the cell that holds each variable's line to blame. */
  blame?: Map<string, number>;
  /** The function gives a log density, so values outside a domain make it −∞ and are no failure. */
  rejects?: boolean;
  /** It will be differentiated, so it should keep to the kernels that can be. */
  hasGradient?: boolean;
  /** Present when uniforms come from a design. Nothing is then drawn ahead in bulk. */
  designedUniform?(): Node;
  /** Offered each of the user's statements first. Says whether it has dealt with it. */
  intercept?(statement: Statement, frame: Frame): boolean;
  /** Runs a block of fixed work now, and gives its results as constants. Nothing if it cannot. */
  precompute?(block: Block, results: (Scalar | StoredArray)[]): Operand[] | undefined;
  // Expressions, statements and formulas contain each other. Reaching them through here keeps imports free of cycles.
  evaluate(expression: Expression, frame: Frame): Operand;
  execute(statements: Statement[], frame: Frame): void;
}

/** The user's text that a piece of generated code answers to when it fails. */
export interface Site {
  unit: Unit;
  b: Builder;
  span: Span;
  /** The built-in that is at work, which opens any message. */
  label?: string;
}

export interface Variable {
  operand: Operand;
  /** Whether it has been given a value, where that is not certain. */
  isSet?: Node;
  /** Its elements are in the variable's own buffer, so they may be written. */
  isAtHome?: boolean;
}

export interface Frame {
  unit: Unit;
  variables: Map<string, Variable>;
  /** The slot of each array variable's own buffer. */
  homes: Map<string, number>;
  uses: UseFinder;
  /** In the user's own code: what the checker found. */
  checked?: CheckedBlock;
  /** In a user's function: its arguments. */
  parameters?: ReadonlyMap<string, Operand>;
  /** In a formula: the call that it stands for. */
  origin?: Site;
  /** In an operand of which only some elements count, as on the right of an element-wise `and`. */
  isGuarded?: boolean;
}

export const siteOf = ({ unit, origin }: Frame, span: Span, label?: string): Site =>
  origin ?? { unit, b: unit.b, span, label };

export const evaluate = (expression: Expression, frame: Frame): Operand => frame.unit.evaluate(expression, frame);

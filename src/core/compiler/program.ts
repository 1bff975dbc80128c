import { Refusal, type Span } from '../result/problem';
import { formatNumber } from '../result/format';

/** A way in which a program can stop. The values that it stops with go between the parts of the message. */
export interface Failure {
  parts: string[];
  span: Span;
  /** `domain`: the values have no density, which is no fault of the model. `taken`: `~` met an element with a value. */
  kind?: 'domain' | 'taken';
  /** What ran out, where more of it might have done. */
  limit?: 'work' | 'memory';
}

export const describeFailure = ({ parts }: Failure, values: number[]): string =>
  parts.reduce((text, part, i) => text + formatNumber(values[i - 1], 15) + part);

export const FAILURE_VALUES = 6;

/** A program stopped. */
export class ModelFailure extends Refusal {
  constructor(
    readonly failure: Failure,
    values: number[],
  ) {
    super([{ message: describeFailure(failure, values), span: failure.span }]);
  }
}

/** A cell that the program sets when something happens at a place, and never clears. */
export interface Mark {
  /** A draw is left out if a condition has `rejected` it, or if it is `weightless` under importance sampling. */
  kind: 'rejected' | 'nan-tested' | 'weightless' | 'weight-undefined';
  cell: number;
  span: Span;
}

/** A growable buffer is a slot of two cells: its address, then how many doubles it has room for. */
export const CAPACITY_OFFSET = 4;

/** A compiled model. It is plain data, so it can be sent to another thread. */
export interface Program {
  code: Uint8Array<ArrayBuffer>;
  /** Where its fixed addresses end, and buffers begin. */
  staticEnd: number;
  data: { address: number; values: Float64Array }[];
  /** Each has a key, from which, with the seed and the task, its state comes. */
  generators: { address: number; key: number }[];
  cursors: number[];
  /** For givens that vary by rows: the slot of the chosen rows, as 32-bit integers from 0, and the cell that counts them. */
  rows?: { slot: number; count: number };
  /** The address of the given that varies by its values. */
  rewritten?: number;
  /** With gradients: the cell that says how far beyond each buffer its adjoints lie. */
  shadow?: number;
  failures: Failure[];
  marks: Mark[];
}

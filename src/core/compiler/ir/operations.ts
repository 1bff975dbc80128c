export type ValueType = 'f64' | 'i32' | 'bool';

interface Operation {
  /** Absent for `select`, which has the type of its choices. */
  type?: ValueType;
  /** The same arithmetic on constants. Logical values are 0 and 1. */
  fold: (a: number, b: number, c: number) => number | boolean;
  /** Its WebAssembly instruction, and the SIMD one that does two at once. The emitter expands those without. */
  opcode?: number[];
  simd?: number;
}

const roundHalfToEven = (x: number): number => (Math.abs(x % 1) === 0.5 ? 2 * Math.round(x / 2) : Math.round(x));
const saturate = (x: number): number => Math.max(-(2 ** 31), Math.min(2 ** 31 - 1, x)) | 0;

/** The pure operations. IEEE 754 fixes each result, so folding gives the bits that running would. */
const TABLE = {
  add: { type: 'f64', fold: (a, b) => a + b, opcode: [0xa0], simd: 0xf0 },
  subtract: { type: 'f64', fold: (a, b) => a - b, opcode: [0xa1], simd: 0xf1 },
  multiply: { type: 'f64', fold: (a, b) => a * b, opcode: [0xa2], simd: 0xf2 },
  divide: { type: 'f64', fold: (a, b) => a / b, opcode: [0xa3], simd: 0xf3 },
  min: { type: 'f64', fold: (a, b) => Math.min(a, b), simd: 0xf4 },
  max: { type: 'f64', fold: (a, b) => Math.max(a, b), simd: 0xf5 },
  negate: { type: 'f64', fold: (a) => -a, opcode: [0x9a], simd: 0xed },
  abs: { type: 'f64', fold: Math.abs, opcode: [0x99], simd: 0xec },
  sqrt: { type: 'f64', fold: Math.sqrt, opcode: [0x9f], simd: 0xef },
  ceil: { type: 'f64', fold: Math.ceil, opcode: [0x9b], simd: 0x74 },
  floor: { type: 'f64', fold: Math.floor, opcode: [0x9c], simd: 0x75 },
  round: { type: 'f64', fold: roundHalfToEven, opcode: [0x9e], simd: 0x94 },

  '==': { type: 'bool', fold: (a, b) => a === b, opcode: [0x61], simd: 0x47 },
  '!=': { type: 'bool', fold: (a, b) => a !== b, opcode: [0x62], simd: 0x48 },
  '<': { type: 'bool', fold: (a, b) => a < b, opcode: [0x63], simd: 0x49 },
  '>': { type: 'bool', fold: (a, b) => a > b, opcode: [0x64], simd: 0x4a },
  '<=': { type: 'bool', fold: (a, b) => a <= b, opcode: [0x65], simd: 0x4b },
  '>=': { type: 'bool', fold: (a, b) => a >= b, opcode: [0x66], simd: 0x4c },
  not: { type: 'bool', fold: (a) => !a, opcode: [0x45], simd: 0x4d },
  and: { type: 'bool', fold: (a, b) => a & b, opcode: [0x71], simd: 0x4e },
  or: { type: 'bool', fold: (a, b) => a | b, opcode: [0x72], simd: 0x50 },
  /** (yes, no, test) */
  select: { fold: (yes, no, test) => (test ? yes : no), simd: 0x52 },

  fromBool: { type: 'f64', fold: (a) => a, opcode: [0xb7] },
  fromInt: { type: 'f64', fold: (a) => a, opcode: [0xb7] },
  toInt: { type: 'i32', fold: saturate, opcode: [0xfc, 0x02] },
  boolToInt: { type: 'i32', fold: (a) => a, opcode: [] },
  intAdd: { type: 'i32', fold: (a, b) => (a + b) | 0, opcode: [0x6a] },
  intSubtract: { type: 'i32', fold: (a, b) => (a - b) | 0, opcode: [0x6b] },
  intMultiply: { type: 'i32', fold: Math.imul, opcode: [0x6c] },
  /** It may be hoisted, so the divisor must never be 0. */
  intDivide: { type: 'i32', fold: (a, b) => (a / b) | 0, opcode: [0x6e] },
  intEqual: { type: 'bool', fold: (a, b) => a === b, opcode: [0x46] },
  intLess: { type: 'bool', fold: (a, b) => a < b, opcode: [0x48] },
  /** 0 ≤ a < b in one unsigned comparison. */
  isWithin: { type: 'bool', fold: (a, b) => a >>> 0 < b >>> 0, opcode: [0x49] },
} satisfies Record<string, Operation>;

export type OperationName = keyof typeof TABLE;
export const OPERATIONS: Record<OperationName, Operation> = TABLE;

// The few pieces of WebAssembly's binary format that the emitter needs.
import type { ValueType } from '../ir/operations';

export type WasmType = ValueType | 'i64' | 'v128';
export const TYPE_CODES: Record<WasmType, number> = { i32: 0x7f, bool: 0x7f, i64: 0x7e, f64: 0x7c, v128: 0x7b };

export const OP = {
  unreachable: 0x00,
  block: 0x02,
  loop: 0x03,
  if: 0x04,
  else: 0x05,
  end: 0x0b,
  br: 0x0c,
  brIf: 0x0d,
  return: 0x0f,
  call: 0x10,
  select: 0x1b,
  localGet: 0x20,
  localSet: 0x21,
  i32Load: 0x28,
  f64Load: 0x2b,
  i32Store: 0x36,
  f64Store: 0x39,
  noResult: 0x40,
  i32Const: 0x41,
  i64Const: 0x42,
  f64Const: 0x44,
  i32Eqz: 0x45,
  i32Eq: 0x46,
  i32LtS: 0x48,
  i64GtS: 0x55,
  i32Add: 0x6a,
  i32Sub: 0x6b,
  i32Shl: 0x74,
  i64Add: 0x7c,
  i64Mul: 0x7e,
  i64FromI32: 0xac,
  i64BitsOfF64: 0xbd,
  f64FromBits: 0xbf,
} as const;

export const I64_FROM_F64 = [0xfc, 0x06];

export const SIMD = {
  load: 0x00,
  store: 0x0b,
  splatI32: 0x11,
  pseudoMin: 0xf6,
  pseudoMax: 0xf7,
  splatF64: 0x14,
  extractF64: 0x21,
  and: 0x4e,
} as const;

export function unsigned(value: number): number[] {
  return value < 0x80 ? [value] : [(value % 0x80) | 0x80, ...unsigned(Math.floor(value / 0x80))];
}

export function signed(value: number): number[] {
  if (value >= -0x40 && value < 0x40) return [value & 0x7f];
  const rest = Math.floor(value / 0x80);
  return [(value - rest * 0x80) | 0x80, ...signed(rest)];
}

export const simd = (opcode: number): number[] => [0xfd, ...unsigned(opcode)];

export function float64(value: number): number[] {
  const view = new DataView(new ArrayBuffer(8));
  view.setFloat64(0, value, true);
  return [...new Uint8Array(view.buffer)];
}

export const sized = (bytes: number[]): number[] => unsigned(bytes.length).concat(bytes);
export const list = (items: number[][]): number[] => unsigned(items.length).concat(items.flat());
export const name = (text: string): number[] => sized(Array.from(text, (letter) => letter.charCodeAt(0)));
export const section = (id: number, items: number[][]): number[] => [id].concat(sized(list(items)));

import { BASE64, SIGNATURES } from './generated/library';

export type KernelName = keyof typeof SIGNATURES;
export type MachineType = 'i32' | 'f64';
export interface Signature {
  readonly params: readonly MachineType[];
  readonly result: MachineType | 'void';
}

type Numbers<Params> = { -readonly [I in keyof Params]: number };
/** One instance of the kernel library, with a memory of its own. */
export type Kernels = {
  [Name in KernelName]: (...args: Numbers<(typeof SIGNATURES)[Name]['params']>) => number;
} & {
  memory: WebAssembly.Memory;
  table: WebAssembly.Table;
  heapBase: WebAssembly.Global;
  generatorBytes: WebAssembly.Global;
  quantileMemoBytes: WebAssembly.Global;
  tallyOverhead: WebAssembly.Global;
};

export const isKernel = (name: string): name is KernelName => Object.hasOwn(SIGNATURES, name);
export const signatureOf = (name: KernelName): Signature => SIGNATURES[name];

let compiled: WebAssembly.Module | undefined;

function decode(base64: string): Uint8Array<ArrayBuffer> {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

export function createKernels(): Kernels {
  compiled ??= new WebAssembly.Module(decode(BASE64));
  return new WebAssembly.Instance(compiled).exports as Kernels;
}

let shared: Kernels | undefined;

/** The pure kernels, for use in place of `Math`: they give the same bits on every machine. */
export function maths(): Kernels {
  return (shared ??= createKernels());
}

export const PAGE_BYTES = 65_536;

/** Makes the memory at least `bytes` long. If it had to grow, which is the answer, every view of it is stale. */
export function growTo(memory: Kernels['memory'], bytes: number): boolean {
  const missing = bytes - memory.buffer.byteLength;
  if (missing > 0) memory.grow(Math.ceil(missing / PAGE_BYTES));
  return missing > 0;
}

import { createKernels, growTo } from '../kernels/kernels';

/** What it gives are mid-ranks, less their mean. */
export function createRanker(): (values: Float64Array) => Float64Array {
  const { memory, heapBase, sortValues, replaceByRanks } = createKernels();
  const address = Math.ceil((heapBase.value as number) / 16) * 16;
  return (values) => {
    const { length, byteLength } = values;
    growTo(memory, address + 2 * byteLength);
    const both = new Float64Array(memory.buffer, address, 2 * length);
    both.set(values);
    both.set(values, length);
    sortValues(address + byteLength, length);
    replaceByRanks(address, address + byteLength, length);
    return both.subarray(0, length).map((rank) => rank - (length + 1) / 2);
  };
}

/** Of values whose means are 0. */
export function correlationOf(a: Float64Array, b: Float64Array): number {
  let [aa, ab, bb] = [0, 0, 0];
  for (let i = 0; i < a.length; i++) {
    aa += a[i] * a[i];
    ab += a[i] * b[i];
    bb += b[i] * b[i];
  }
  return ab / Math.sqrt(aa * bb);
}

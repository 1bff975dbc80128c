import { createKernels, growTo, type Kernels } from '../../kernels/kernels';

/** Kernels, with named arrays in their memory. */
export class Workspace<Name extends string> {
  readonly kernels: Kernels = createKernels();

  /** Lays out arrays of these many numbers, in turn, and gives their addresses. Earlier views are stale after it. */
  arrange(lengths: Record<Name, number>): Record<Name, number> {
    let end = this.kernels.heapBase.value as number;
    const addresses = Object.entries<number>(lengths).map(([name, length]) => {
      // The gap before each lets a kernel read one number past either end.
      const address = 16 * Math.ceil(end / 16 + 1);
      end = address + 8 * length;
      return [name, address];
    });
    growTo(this.kernels.memory, end + 16);
    return Object.fromEntries(addresses) as Record<Name, number>;
  }

  readDouble(address: number): number {
    return this.doubles(address, 1)[0];
  }

  doubles(address: number, length: number): Float64Array {
    return new Float64Array(this.kernels.memory.buffer, address, length);
  }
}

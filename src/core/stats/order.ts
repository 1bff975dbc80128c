import { createKernels, growTo, type Kernels } from '../kernels/kernels';

/** Order statistics of one sample after another, by selection: far less work than sorting a million draws. */
export class OrderFinder {
  private readonly kernels: Kernels = createKernels();
  private readonly address = Math.ceil((this.kernels.heapBase.value as number) / 16) * 16;
  private count = 0;

  /** Takes finite values, in pieces. The view that it gives holds them in some order until the next load. */
  load(pieces: Float64Array[]): Float64Array {
    this.count = pieces.reduce((total, piece) => total + piece.length, 0);
    growTo(this.kernels.memory, this.address + 8 * this.count);
    const values = this.values;
    pieces.reduce((offset, piece) => (values.set(piece, offset), offset + piece.length), 0);
    return values;
  }

  get values(): Float64Array {
    return new Float64Array(this.kernels.memory.buffer, this.address, this.count);
  }

  /** R's type 7, for rising probabilities. */
  quantiles(probabilities: readonly number[]): number[] {
    return this.atPositions(probabilities.map((p) => (this.count - 1) * p));
  }

  /** The order statistics at rising positions from 0. Between two, it interpolates. */
  atPositions(positions: number[]): number[] {
    const settle = (wanted: number[], from: number, to: number): void => {
      if (wanted.length === 0) return;
      const middle = wanted.length >> 1;
      const rank = Math.floor(wanted[middle]);
      this.kernels.sortPart(this.address, from, to, rank, rank + 1);
      settle(wanted.slice(0, middle), from, Math.min(rank, to));
      settle(wanted.slice(middle + 1), Math.max(rank + 2, from), to);
    };
    settle(positions, 0, this.count);
    return positions.map((position) => this.kernels.interpolateOrder(this.address, position));
  }

  /** The `size` least and the `size` greatest values, each in rising order. */
  tails(size: number): [Float64Array, Float64Array] {
    const sortedPart = (from: number): Float64Array => {
      this.kernels.sortPart(this.address, 0, this.count, from, from + size - 1);
      return this.values.slice(from, from + size);
    };
    return [sortedPart(0), sortedPart(this.count - size)];
  }
}

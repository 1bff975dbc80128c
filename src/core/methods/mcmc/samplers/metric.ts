/**
 * The shape of the posterior, as a matrix L such that L u has that shape when u is standard normal. It is diagonal,
 * but for a block of coordinates on which it is lower triangular.
 */
export class Metric {
  /** 0 for the coordinates of the block. */
  scales: Float64Array;
  block = new Int32Array();
  /** Row by row. */
  factor = new Float64Array();

  constructor(readonly size: number) {
    this.scales = new Float64Array(size).fill(1);
  }

  /** `factor` is in units of the scales. */
  reshape(scales: Float64Array, block: number[] = [], factor: number[][] = []): void {
    this.block = Int32Array.from(block);
    this.factor = Float64Array.from(
      factor.flatMap((row, i) => row.slice(0, i + 1).map((entry) => entry * scales[block[i]])),
    );
    this.scales = scales.slice();
    for (const coordinate of block) this.scales[coordinate] = 0;
  }

  /** position += time · L velocity */
  drift(position: Float64Array, velocity: Float64Array, time: number): void {
    const { size, scales, block, factor } = this;
    if (block.length < size) for (let i = 0; i < size; i++) position[i] += time * scales[i] * velocity[i];
    for (let row = 0, next = 0; row < block.length; row++) {
      let sum = 0;
      for (let column = 0; column <= row; column++) sum += factor[next++] * velocity[block[column]];
      position[block[row]] += time * sum;
    }
  }
}

import { createKernels, growTo } from '../../../kernels/kernels';

/** Long work pauses now and then, so that it can be cancelled. */
export type Work<Result> = Generator<void, Result>;

export function finish<Result>(work: Work<Result>): Result {
  for (;;) {
    const { done, value } = work.next();
    if (done) return value;
  }
}

/** Arrays that the kernels can reach, taken and given back as on a stack. Matrices are stored row by row. */
export class Workspace {
  readonly kernels = createKernels();
  private top = 16 * Math.ceil((this.kernels.heapBase.value as number) / 16);

  /** It never grows, so its arrays stay valid. */
  constructor(capacity: number) {
    growTo(this.kernels.memory, this.top + 8 * capacity);
  }

  take(count: number): Float64Array {
    const taken = new Float64Array(this.kernels.memory.buffer, this.top, count).fill(0);
    this.top += 8 * count;
    return taken;
  }

  /** Gives back this array and all that were taken after it. */
  release({ byteOffset }: Float64Array): void {
    this.top = byteOffset;
  }

  /** target[at…] += factor · source[from…] */
  add(target: Float64Array, at: number, source: Float64Array, from: number, factor: number, count: number): void {
    if (factor !== 0) this.kernels.addMultiple(target.byteOffset + 8 * at, source.byteOffset + 8 * from, factor, count);
  }

  /** Some rows and the same columns of a square matrix, in this order. */
  pick(matrix: Float64Array, width: number, order: number[]): Float64Array {
    const picked = this.take(order.length ** 2);
    order.forEach((row, i) => {
      for (let j = 0; j < order.length; j++) picked[i * order.length + j] = matrix[row * width + order[j]];
    });
    return picked;
  }
}

export const counting = (length: number): number[] => Array.from({ length }, (_, i) => i);

// Keeps the chains' draws as they come in, each element's in a run of its own.
import { formatCount } from '../../result/format';
import { refuse } from '../../result/problem';
import type { Reported } from '../draws/outputs';
import { isSameShape, type Shape, type Unfit } from '../draws/recording';
import { recordedLength } from './chain/recorder';
import type { Rows } from './plan';

const MAX_NUMBERS = 2e8;

export interface Account {
  shape?: Shape;
  unfit?: Unfit;
}

export class DrawStore {
  readonly accounts: Account[];
  readonly counts: number[];
  /** By chain, and then by variable. */
  private readonly values: Float64Array[][];

  /** Each chain will have `capacity` draws. */
  constructor(
    private readonly reported: Pick<Reported, 'name' | 'span'>[],
    chains: number,
    private readonly capacity: number,
  ) {
    this.accounts = reported.map(() => ({}));
    this.counts = Array<number>(chains).fill(0);
    this.values = this.counts.map(() => []);
  }

  add(chain: number, { count, shapes, unfit, values }: Rows): void {
    if (count === 0) return;
    const width = values.length / count;
    this.refuseExcess(width, shapes);
    const before = this.counts[chain];
    let column = 0;
    shapes.forEach((shape, variable) => {
      const account = this.accounts[variable];
      account.shape ??= shape;
      account.unfit ??= isSameShape(account.shape, shape)
        ? unfit[variable]
        : { reason: 'ragged', shapes: [account.shape, shape] };
      const length = recordedLength(shape);
      const kept = (this.values[chain][variable] ??= new Float64Array(length * this.capacity));
      for (let element = 0; element < length; element++, column++) {
        const start = element * this.capacity + before;
        for (let row = 0; row < count; row++) kept[start + row] = values[row * width + column];
      }
    });
    this.counts[chain] += count;
  }

  /** The draws so far of each of a variable's elements. */
  elementsOf(chain: number, variable: number, length: number): Float64Array[] {
    const kept = this.values[chain][variable] as Float64Array | undefined;
    return Array.from(
      { length },
      (_, i) => kept?.subarray(i * this.capacity, i * this.capacity + this.counts[chain]) ?? new Float64Array(),
    );
  }

  private refuseExcess(width: number, shapes: Shape[]): void {
    const total = width * this.capacity * this.counts.length;
    if (total <= MAX_NUMBERS) return;
    const lengths = shapes.map(recordedLength);
    refuse(
      `The draws would come to ${formatCount(total)} numbers, and at most ${formatCount(MAX_NUMBERS)} can be kept. ` +
        'Name fewer outputs, or keep fewer draws and raise thin.',
      this.reported[lengths.indexOf(Math.max(...lengths))]?.span,
    );
  }
}

/** An order of places, with each one's position in it. What a move would cost is known in constant time. */
export class RoundTrip {
  readonly order: Int32Array;
  private readonly positions: Int32Array;

  constructor(
    private readonly x: Float64Array,
    private readonly y: Float64Array,
    order: ArrayLike<number>,
  ) {
    this.order = Int32Array.from(order);
    this.positions = new Int32Array(order.length);
    this.order.forEach((place, i) => (this.positions[place] = i));
  }

  distance(a: number, b: number): number {
    const [across, up] = [this.x[a] - this.x[b], this.y[a] - this.y[b]];
    return Math.sqrt(across * across + up * up);
  }

  length(): number {
    return this.order.reduce((sum, place) => sum + this.distance(place, this.beside(place, 1)), 0);
  }

  /** The next place, or with a `side` of −1 the one before. */
  beside(place: number, side: number): number {
    const { order } = this;
    const at = this.positions[place] + side;
    return order[at < 0 ? order.length - 1 : at === order.length ? 0 : at];
  }

  /** Replaces the legs a–b and c–d, which run the same way, by a–c and b–d. The shorter stretch is the one turned round. */
  exchange(a: number, b: number, c: number, d: number): void {
    const { order, positions } = this;
    const { length } = order;
    let [from, to] = this.beside(a, 1) === b ? [positions[b], positions[c]] : [positions[a], positions[d]];
    let count = ((to - from + length) % length) + 1;
    if (2 * count > length) [from, to, count] = [(to + 1) % length, (from + length - 1) % length, length - count];
    for (let left = count >> 1; left > 0; left--) {
      const place = order[from];
      positions[(order[from] = order[to])] = from;
      positions[(order[to] = place)] = to;
      from = from + 1 === length ? 0 : from + 1;
      to = (to || length) - 1;
    }
  }
}

/** For each place, the `count` nearest others, the nearest first. Places are tried in order of x, until that alone is too far. */
export function nearestPlaces(x: Float64Array, y: Float64Array, count: number): Int32Array {
  const byX = Array.from(x, (_, i) => i).sort((a, b) => x[a] - x[b] || y[a] - y[b]);
  const nearest = new Int32Array(count * x.length);
  const squares = new Float64Array(count);
  byX.forEach((place, rank) => {
    squares.fill(Infinity);
    for (const side of [1, -1]) {
      for (let at = rank + side; at >= 0 && at < byX.length; at += side) {
        const [across, up] = [x[byX[at]] - x[place], y[byX[at]] - y[place]];
        if (across * across >= squares[count - 1]) break;
        const square = across * across + up * up;
        let k = count - 1;
        if (square >= squares[k]) continue;
        for (; k > 0 && squares[k - 1] > square; k--)
          [squares[k], nearest[place * count + k]] = [squares[k - 1], nearest[place * count + k - 1]];
        [squares[k], nearest[place * count + k]] = [square, byX[at]];
      }
    }
  });
  return nearest;
}

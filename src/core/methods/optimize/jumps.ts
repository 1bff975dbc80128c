// The gradient of each draw averages to that of the mean only if no draw jumps as the variables move.
import { maths } from '../../kernels/kernels';
import { dot } from '../../stats/vectors';
import { Random } from '../draws/random';
import { type Objective } from '../search/surface';
import { randomPoint, streamOf, type SearchPlan } from './plan';

const SEGMENTS = 200;
const HALVINGS = 36;

interface Probe {
  x: Float64Array;
  loss: number;
  slope: Float64Array;
}

/** How much of the change from one point to the other their gradients leave unexplained. */
function unexplained(a: Probe, b: Probe): number {
  const move = b.x.map((value, i) => value - a.x[i]);
  return Math.abs(b.loss - a.loss - (dot(a.slope, move) + dot(b.slope, move)) / 2);
}

/** Halves segments from `centre`, each on a draw of its own, towards whatever is unexplained. Only a jump outlasts that. */
export function findJump(
  objective: Objective,
  { seed, region }: SearchPlan,
  centre: Float64Array,
): Float64Array | undefined {
  const random = new Random(seed, streamOf(-1, 2 ** 38));
  for (let segment = 0; segment < SEGMENTS; segment++) {
    const surface = objective.onDraws(seed, streamOf(-1, 4 + segment), 1);
    const probe = (x: Float64Array): Probe => {
      const slope = new Float64Array(x.length);
      return { x, loss: surface(x, slope), slope };
    };
    const share = maths().exp(-(segment % 10));
    let [a, b] = [
      probe(centre),
      probe(randomPoint(region, random).map((value, i) => centre[i] + share * (value - centre[i]))),
    ];
    const least = 1e-4 * unexplained(a, b) + 1e-9 * (Math.abs(a.loss) + Math.abs(b.loss));
    let [halvings, earlier] = [0, Infinity];
    for (; halvings < HALVINGS && unexplained(a, b) > least; halvings++) {
      const middle = probe(a.x.map((value, i) => value / 2 + b.x[i] / 2));
      if (halvings === HALVINGS - 8) earlier = unexplained(a, b);
      [a, b] = unexplained(a, middle) > unexplained(middle, b) ? [a, middle] : [middle, b];
    }
    if (halvings === HALVINGS && Math.abs(unexplained(a, b) / earlier - 1) < 0.1) return a.x;
  }
  return undefined;
}

// Nelder and Mead's search, with Gao and Han's (2012) coefficients. It needs no gradient, and takes kinks and walls.
import { clampInto, type Box, type Point, type Surface } from './surface';

interface Effort {
  /** Evaluations, in all. */
  budget: number;
  /** It stops when the simplex is this share of its first size. */
  tolerance: number;
  /** The first size, as a share of the box's width. */
  reach: number;
}

function contract(
  evaluate: (x: Float64Array) => Point,
  vertices: Point[],
  isOver: (vertices: Point[]) => boolean,
): Point {
  const size = vertices.length - 1;
  const n = Math.max(size, 2);
  const centre = new Float64Array(size);
  const along = (from: Float64Array, to: Float64Array, share: number): Point =>
    evaluate(from.map((value, i) => value + share * (to[i] - value)));
  const byLoss = (a: Point, b: Point): number => a.loss - b.loss || 0;
  for (vertices.sort(byLoss); !isOver(vertices); vertices.sort(byLoss)) {
    const [best, second, worst] = [vertices[0], vertices[size - 1], vertices[size]];
    centre.fill(0);
    for (let k = 0; k < size; k++) for (let i = 0; i < size; i++) centre[i] += vertices[k].x[i] / size;
    const mirrored = along(centre, worst.x, -1);
    if (mirrored.loss < second.loss) {
      const further = mirrored.loss < best.loss ? along(centre, worst.x, -1 - 2 / n) : mirrored;
      vertices[size] = further.loss < mirrored.loss ? further : mirrored;
      continue;
    }
    const better = mirrored.loss < worst.loss ? mirrored : worst;
    const nearer = along(centre, better.x, 0.75 - 0.5 / n);
    if (nearer.loss < better.loss) vertices[size] = nearer;
    else for (let k = 1; k <= size; k++) vertices[k] = along(best.x, vertices[k].x, 1 - 1 / n);
  }
  return vertices[0];
}

/** A simplex can flatten before it arrives, so it is begun again, facing other ways, for as long as that helps. */
export function searchBySimplex(surface: Surface, start: Point, box: Box, { budget, tolerance, reach }: Effort): Point {
  const evaluate = (x: Float64Array): Point => {
    for (let i = 0; i < x.length; i++) x[i] = clampInto(box, i, x[i]);
    budget--;
    return { x, loss: surface(x) };
  };
  const isOver = ([best, ...others]: Point[]): boolean =>
    budget <= 0 ||
    best.loss === -Infinity ||
    others.every(({ x }) =>
      x.every((value, i) => Math.abs(value - best.x[i]) <= tolerance * reach * box.width[i] + 1e-15 * Math.abs(value)),
    );
  let best = start;
  for (let round = 0, idle = 0; budget > 0 && idle < 2; round++) {
    const { x, loss } = best;
    const corners = Array.from(x, (value, i) => {
      const step = ((round + (round >> 1) * i) % 2 ? -reach : reach) * box.width[i];
      return evaluate(x.with(i, value + (clampInto(box, i, value + step) === value ? -step : step)));
    });
    best = contract(evaluate, [best, ...corners], isOver);
    idle = loss - best.loss > tolerance * Math.abs(loss) * 1e-3 ? 0 : idle + 1;
  }
  return best;
}

// Simulated annealing (Kirkpatrick and others 1983). Moves come in every size, so none needs tuning.
import { maths } from '../../kernels/kernels';
import type { Random } from '../draws/random';
import { clampInto, type Point, type Surface } from '../search/surface';
import { accepts, temperatureAt } from './cooling';
import type { SearchPlan } from './plan';

/** The difference of two earlier points follows any valley that they lie in (ter Braak and Vrugt 2008). */
const VALLEY_MOVES = 0.25;
const REMEMBERED = 32;

export class Annealer {
  x: Float64Array;
  best: Point;
  control: number;
  private loss: number;
  private done = 0;
  private tried: Float64Array;
  private readonly earlier: Float64Array[];

  constructor(
    private readonly plan: SearchPlan,
    private readonly surface: Surface,
    private readonly random: Random,
    start: Float64Array,
  ) {
    [this.x, this.tried, this.loss] = [start.slice(), start.slice(), surface(start)];
    this.best = { x: start.slice(), loss: this.loss };
    this.earlier = Array.from({ length: REMEMBERED }, () => start.slice());
    this.control = plan.temperatures[0];
  }

  advance(iteration: number): void {
    const { plan, surface, random, best, earlier } = this;
    const cooling = temperatureAt(plan, 1) / plan.temperatures[0];
    const rememberEvery = Math.ceil(plan.iterations / 1000);
    for (; this.done < iteration; this.done++) {
      this.control *= cooling;
      if (this.done % rememberEvery === 0) earlier[(this.done / rememberEvery) % REMEMBERED].set(this.x);
      this.propose();
      const loss = surface(this.tried);
      if (!accepts(loss - this.loss, this.control, random)) continue;
      [this.x, this.tried, this.loss] = [this.tried, this.x, loss];
      if (loss < best.loss) best.x.set(this.x);
      best.loss = Math.min(best.loss, loss);
    }
  }

  /** Sizes are uniform on a log scale, from the whole width down to a share that falls with the temperature. */
  private propose(): void {
    const { x, tried, random, earlier } = this;
    const { region, iterations } = this.plan;
    const pick = (count: number): number => Math.floor(random.uniform() * count);
    if (x.length > 1 && random.uniform() < VALLEY_MOVES) {
      const [a, b, share] = [earlier[pick(REMEMBERED)], earlier[pick(REMEMBERED)], maths().exp(-4 * random.uniform())];
      for (let i = 0; i < x.length; i++) tried[i] = clampInto(region, i, x[i] + share * (a[i] - b[i]));
      return;
    }
    const size = maths().exp(-(3 + (8 * this.done) / iterations) * random.uniform());
    // Changing two at once reaches wells that lie in neither direction.
    tried.set(x);
    for (let left = random.uniform() < 0.3 ? 2 : 1; left > 0; left--) {
      const i = pick(x.length);
      const moved = x[i] + size * region.width[i] * (2 * random.uniform() - 1);
      tried[i] = clampInto(region, i, 2 * clampInto(region, i, moved) - moved);
    }
  }
}

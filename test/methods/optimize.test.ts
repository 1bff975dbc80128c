import { describe, expect, test } from 'vitest';
import { expectClose, expectCovers } from '../support/close';
import { fileWith, refusalWith, runFile, runWith, warningsOf } from '../support/run';

const ALGORITHMS = ['annealing', 'stochastic-gradient', 'random-direction'];
const optimize = (over, objective, keys = {}) => runWith({ method: 'optimize', over, objective, ...keys });
const codesOf = ({ findings }) => findings.map(({ code }) => code);
const range = (length, make) => Array.from({ length }, (_, i) => make(i));
const RASTRIGIN = 'sum((x - 1.1)^2 + 10 - 10 * cos(2 * pi * (x - 1.1)))';

describe('an objective that does not draw', () => {
  test.each([
    ['Rastrigin', { x: [-5, 5, 4] }, RASTRIGIN, 0],
    ['Rosenbrock', { x: [-5, 10], y: [-5, 10] }, '100 * (y - x^2)^2 + (1 - x)^2', 0],
    ['Easom', { x: [-100, 100], y: [-100, 100] }, '-cos(x) * cos(y) * exp(-(x - pi)^2 - (y - pi)^2)', -1],
    ['a disc', { x: [-2, 2], y: [-2, 2] }, 'condition(x^2 + y^2 <= 1); x + y', -Math.SQRT2],
    ['a kink far out', { x: ['-inf', 'inf'] }, 'abs(x - 1234) + 2', 2],
    ['one that is NaN on half its range', { x: [-9, 9] }, 'x - log(x)', 1],
    ['tiny values', { x: [0, 1e-6] }, '1e-30 * (1 + (x * 1e6 - 0.3)^2)', 1e-30],
  ])('annealing solves %s without a warning', async (_, over, objective, best) => {
    const result = await optimize(over, objective);
    expectClose(result.details.value, best, 1e-7);
    expect(warningsOf(result)).toEqual([]);
  });

  test.each(ALGORITHMS)('%s finds the maximum likelihood of some data', async (algorithm) => {
    const keys = { algorithm, maximize: true, data: { y: [1, 2, 6] } };
    const { outputs } = await optimize({ mu: [-9, 9], sigma: [0, 9] }, 'sum(logpdf(normal(mu, sigma), y))', keys);
    expectClose([outputs.mu.estimate, outputs.sigma.estimate], [3, Math.sqrt(14 / 3)], 1e-6);
  });

  test('a descent stays in the well of init, and says that it searched once', async () => {
    const result = await optimize({ x: [-3, 3] }, '(x^2 - 1)^2 + x / 2', {
      algorithm: 'stochastic-gradient',
      init: { x: 1.1 },
    });
    // The greatest root of 4x³ − 4x + ½.
    expectClose(result.outputs.x.estimate, 0.9304029, 1e-6);
    expect(codesOf(result)).toEqual(['single-start']);
  });

  test.each([
    [{ x: [-5, 5, 4] }, RASTRIGIN, { algorithm: 'stochastic-gradient' }, 'restarts-disagree', 'warning'],
    [{ x: [0, 'inf'] }, '-x', {}, 'no-optimum', 'warning'],
    [{ x: [0, 1] }, 'log(x)', {}, 'non-finite', 'error'],
    [{ x: [40, 50] }, 'pdf(normal(0, 1), x)', { maximize: true }, 'objective-flat', 'warning'],
    [{ x: [1, 2] }, 'x^2', {}, 'on-limit', 'info'],
    [{ x: [-2, 2] }, '(x^2 - 1)^2', {}, 'several-optima', 'info'],
  ])('over %j, %s gives its finding', async (over, objective, keys, code, severity) =>
    expect((await optimize(over, objective, keys)).findings).toMatchObject([{ code, severity }]),
  );
});

describe('an objective that draws', () => {
  const NEWSVENDOR = 'demand ~ normal(100, 20); 2 * order - 5 * min(order, demand)';
  // qnorm(0.6, 100, 20), and 5 * 20 * dnorm(qnorm(0.6)) - 300
  const [ORDER, COST] = [105.066942, -261.365747];

  test.each(ALGORITHMS)('%s has errors that cover, for the point and the value', async (algorithm) => {
    const draws = { annealing: 200, 'stochastic-gradient': 4000, 'random-direction': 1000 }[algorithm];
    const runs = await Promise.all(
      range(40, (seed) => optimize({ order: [0, 300] }, NEWSVENDOR, { algorithm, seed, draws })),
    );
    const covering = runs.filter(({ outputs: { order } }) => order.interval[0] < ORDER && ORDER < order.interval[1]);
    expect(covering.length).toBeGreaterThanOrEqual(35);
    expectCovers({ estimate: runs[0].details.value, mcse: runs[0].details.value_mcse }, COST);
    expect(runs.flatMap(warningsOf).length).toBeLessThanOrEqual(1);
  });

  test('the gradient passes through the shape of a gamma', async () => {
    // The mean is k + (k − 4)².
    const { outputs } = await optimize({ k: [1, 9] }, 'g ~ gamma(k, 1); (g - 4)^2', {
      algorithm: 'stochastic-gradient',
      draws: 4000,
    });
    expectCovers(outputs.k, 3.5);
  });

  test('a jump is pointed out under a gradient, and solved by differences', async () => {
    const jumping = `${NEWSVENDOR} + ifelse(demand > order, 3, 0)`;
    const run = (algorithm) => optimize({ order: [0, 300] }, jumping, { algorithm, draws: 5000 });
    expect(warningsOf(await run('stochastic-gradient'))).toEqual(['gradient-misses-jump']);
    // uniroot(function(q) 2 - 5 * pnorm(q, 100, 20, FALSE) - 3 * dnorm(q, 100, 20), c(90, 120))
    expectCovers((await run('random-direction')).outputs.order, 105.6652);
  });

  test('restarts that all stop short in a valley are not trusted', async () => {
    const valley = 'x ~ normal(30, 1); (2 + 3 * x - a - b * x)^2';
    const keys = { algorithm: 'stochastic-gradient', init: { a: 40, b: 0 }, draws: 2000 };
    expect(warningsOf(await optimize({ a: [-50, 50], b: [-10, 10] }, valley, keys))).toContain('not-converged');
  });

  test.each(ALGORITHMS)('%s lands on a limit exactly', async (algorithm) => {
    const { outputs } = await optimize({ x: [1, 5] }, 'z ~ normal(0, 1); (x - z)^2', { algorithm, draws: 2000 });
    expect(outputs.x).toMatchObject({ estimate: 1, mcse: null });
  });

  test.each(ALGORITHMS)('%s says when a rare cost decides the optimum', async (algorithm) => {
    const dike = 'flood ~ exponential(2); h + 1e6 * max(flood - h, 0)';
    expect(warningsOf(await optimize({ h: [0, 4] }, dike, { algorithm, draws: 2000 }))).toContain('rare-event');
  });

  test('a heavy tail is reported', async () =>
    expect(warningsOf(await optimize({ x: [0, 5] }, 'z ~ cauchy(0, 1); (x - 2)^2 + z', { draws: 500 }))).toContain(
      'heavy-tail',
    ));
});

describe('a tour', () => {
  const tour = (x, y, keys = {}) => runWith({ method: 'optimize', data: { x, y }, tour: { x: 'x', y: 'y' }, ...keys });
  const lengthOf = (order, x, y) =>
    order.reduce((sum, a, i) => sum + Math.hypot(x[a] - x[order.at(i - 1)], y[a] - y[order.at(i - 1)]), 0);
  const orders = (rest) =>
    rest.length ? rest.flatMap((first, i) => orders(rest.toSpliced(i, 1)).map((order) => [first, ...order])) : [[]];

  test.each([3, 4, 5, 6, 8])('of %i places is the shortest of all', async (count) => {
    const [x, y] = [range(count, (i) => (i * 37) % 17), range(count, (i) => (i * i * 13) % 23)];
    const { details } = await tour(x, y, { draws: 3000 });
    const shortest = Math.min(...orders(range(count - 1, (i) => i + 1)).map((order) => lengthOf([0, ...order], x, y)));
    expectClose(
      [
        details.value,
        lengthOf(
          details.tour.map((row) => row - 1),
          x,
          y,
        ),
      ],
      [shortest, shortest],
    );
  });

  test('of a grid takes only steps of 1, and visits each place once', async () => {
    const [x, y] = [range(64, (i) => ((i * 27) % 64) % 8), range(64, (i) => ((i * 27) % 64) >> 3)];
    const { details, findings } = await tour(x, y);
    expect([details.value, details.tour.toSorted((a, b) => a - b), findings]).toEqual([
      64,
      range(64, (i) => i + 1),
      [],
    ]);
  });

  test('names the rows of the file when some are dropped', async () => {
    const result = await tour([0, null, 1, 1, 0], [0, 5, 0, 1, 1], { draws: 100 });
    expect([result.details.tour.toSorted(), warningsOf(result)]).toEqual([[1, 3, 4, 5], ['rows-dropped']]);
  });
});

test.each([
  [{ over: { x: [0, 1] } }, 'no objective'],
  [{ objective: 'x' }, 'no over'],
  [{ objective: 'x', over: { x: [0, 1], y: [0, 1] } }, 'never uses y'],
  [{ objective: 'x + y', over: { x: [0, 1], y: [0, 'x'] } }, 'condition(x < y)'],
  [{ objective: 'x', over: { x: [0, 1] }, init: { x: 2 } }, 'outside its limits'],
  [{ objective: 'x', over: { x: [0, 1] }, init: { z: 0 } }, 'not under over'],
  [{ objective: 'condition(x + y == 1); x * y', over: { x: [0, 1], y: [0, 1] } }, 'along an equality'],
  [{ objective: 'sqrt(x)', over: { x: [-2, -1] } }, 'undefined'],
  [{ objective: 'z ~ normal(0, x); z', over: { x: [-2, -1] } }, 'sd must be'],
  [{ objective: 'z ~ normal(0, 1); condition(z > x); z', over: { x: [0, 1] } }, 'cannot depend on a draw'],
  [{ objective: 'n ~ poisson(x); n', over: { x: [0, 1] }, algorithm: 'stochastic-gradient' }, 'random-direction'],
  [{ data: { a: [1, 2], b: [1, 2] }, tour: { x: 'a', y: 'b' } }, 'from 3 to'],
  [{ data: { a: [1, 2, 3] }, tour: { x: 'a', y: 'a' }, maximize: true }, 'takes no maximize'],
])('%j is refused', async (keys, words) => expect(await refusalWith({ method: 'optimize', ...keys })).toContain(words));

test('the contours of a bowl are circles around its bottom', async () => {
  const keys = {
    method: 'optimize',
    over: { x: [-3, 5], y: [-6, 2] },
    objective: '(x - 1)^2 + (y + 2)^2',
    draws: 1000,
  };
  const [path] = (await runFile(fileWith(keys), { plots: true })).gallery.groups[0].plots;
  const [ring] = path.layers.filter(({ kind }) => kind === 'region').at(-3).rings;
  // That contour holds 8% of the square.
  for (let i = 0; i < ring.length; i += 2)
    expectClose(Math.hypot(ring[i] - 1, ring[i + 1] + 2), Math.sqrt((0.08 * 64) / Math.PI), 0.02);
});

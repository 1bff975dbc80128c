import { expect, test } from 'vitest';
import { fly } from '../preview/support';
import { expectCovers } from '../support/close';
import { fileWith, refusalWith, runFile, runWith, warningsOf } from '../support/run';

const keysOf = (integrand, over, more) => ({ method: 'integrate', integrand, over, draws: 20_000, ...more });
const LINE = ['-inf', 'inf'];

test.each([
  ['sin(x)', { x: [0, '3 * pi / 2'] }, 1],
  ['exp(-(x - 1e6)^2 / 2)', { x: LINE }, Math.sqrt(2 * Math.PI)],
  ['exp(x / 1000)', { x: ['-inf', 0] }, 1000],
  ['1 / x^2', { x: [5, 'inf'] }, 0.2],
  ['x * y', { x: [0, 1], y: [0, 'x'] }, 1 / 8],
  ['exp(-x^2 - y)', { x: LINE, y: [0, 'inf'] }, Math.sqrt(Math.PI)],
  ['sum(x^2) < 1', { x: [-1, 1, 5] }, (8 * Math.PI ** 2) / 15],
  ['t * exp(-sum(x))', { x: [0, 'inf', 3], t: [0, 2] }, 2],
  ['function f(t) = t^2\nweight = 3\ncondition(x < y)\nweight * f(y)', { x: [0, 1], y: [0, 1] }, 0.75],
])('the integral of %j over %j', async (integrand, over, truth) => {
  for (const sampling of ['random', 'sobol']) {
    const result = await runWith(keysOf(integrand, over, { sampling }));
    expectCovers(result.outputs.integral, truth);
    expect(result.outputs.integral.mcse).toBeLessThan(0.03 * truth);
    expect(warningsOf(result)).toEqual([]);
  }
});

test('hit-or-miss has the error of a binomial count under the highest point', async () => {
  const { integral } = (await runWith(keysOf('x * (1 - x)^3', { x: [0, 1] }, { sampling: 'hit-or-miss' }))).outputs;
  const variance = 0.05 * (27 / 256 - 0.05);
  expectCovers(integral, 0.05);
  expect(integral.mcse / Math.sqrt(variance / 20_000)).toBeCloseTo(1, 1);
  expect((integral.variance_ratio * variance) / (1 / 252 - 0.05 ** 2)).toBeCloseTo(1, 1);
});

test("the ratio of uniforms fills the textbook share of a normal's box", async () => {
  const { integral } = (await runWith(keysOf('exp(-(x - 50)^2 / 2)', { x: LINE }, { sampling: 'ratio-of-uniforms' })))
    .outputs;
  const [truth, share] = [Math.sqrt(2 * Math.PI), Math.sqrt(Math.PI * Math.E) / 4];
  expectCovers(integral, truth);
  expect(integral.sd / (truth * Math.sqrt(1 / share - 1))).toBeCloseTo(1, 1);
});

test('compare includes the counting methods that apply', async () => {
  const run = (over) =>
    runFile(fileWith(keysOf('exp(-x)', { x: over }, { compare: true, draws: 3200 })), { plots: true });
  const { result, gallery } = await run([0, 1]);
  expect(Object.keys(result.details.comparison).slice(6)).toEqual(['hit-or-miss', 'ratio-of-uniforms']);
  for (const { integral } of Object.values(result.details.comparison)) expectCovers(integral, 1 - 1 / Math.E);
  expect(gallery.outputs[0].plots.map(({ title }) => title)).toEqual([
    'Error against draws',
    'Convergence',
    'Histogram',
    'Trace',
    'Integrand',
  ]);
  expect(Object.keys((await run([0, 'inf'])).result.details.comparison).slice(6)).toEqual(['ratio-of-uniforms']);
});

test.each([
  ['1 / x', { x: [0, 1] }, 'heavy-tail'],
  ['1 / x', { x: [1, 'inf'] }, 'heavy-tail'],
  ['x^-0.8', { x: [0, 1] }, 'heavy-tail'],
  ['exp(-(x - 1e5)^2 - y^2)', { x: LINE, y: LINE }, 'rare-event'],
  ['sqrt(x)', { x: [-1, 1] }, 'non-finite'],
])('%s over %j gives %s', async (integrand, over, code) => {
  expect((await runWith(keysOf(integrand, over))).findings).toMatchObject([{ code, line: 2 }]);
});

test.each([
  ['sin(x)', { x: [0, 4] }, 'hit-or-miss', /0 or more/],
  ['1 / sqrt(x)', { x: [0, 1] }, 'hit-or-miss', /no bound near x = 0/],
  ['exp(-x)', { x: [0, 'inf'] }, 'hit-or-miss', /infinite range/],
  ['x^-1.5', { x: [1, 'inf'] }, 'ratio-of-uniforms', /more slowly than 1\/x²/],
  ['x * y', { x: [0, 1], y: [0, 1] }, 'ratio-of-uniforms', /one variable/],
  ['x', { x: [1, 0] }, 'random', /must rise/],
  ['x', { x: 1 }, 'random', /its two limits/],
  ['x', { x: [0, 1, 3] }, 'random', /one number/],
  ['x * z', { x: [0, 1] }, 'random', /Unknown name "z"/],
])('%s over %j by %s is refused', async (integrand, over, sampling, message) => {
  expect(await refusalWith(keysOf(integrand, over, { sampling }))).toMatch(message);
});

test('it is previewed', async () => {
  const [{ name, value }] = (await fly(fileWith(keysOf('2 * x', { x: [0, 3] }, { sampling: 'neyman' })))).preview.rows;
  expect([name, Number(Number(value).toFixed(2))]).toEqual(['integral', 9]);
});

test.each([
  ['exp(x) * pdf(normal(0, 1), x)', LINE, Math.exp(0.5)],
  ['exp(x) / (1 + exp(x))^2', LINE, 1],
  // lgamma(121)
  ['x^120 * exp(-x) / 1e198', [0, 'inf'], 6.689502913],
])('%s is integrated although it overflows far out', async (integrand, x, truth) => {
  const result = await runWith(keysOf(integrand, { x }));
  expectCovers(result.outputs.integral, truth);
  expect(result.findings).toEqual([]);
});

test.each([
  ['0.9 * exp(-x) + 0.1 * pdf(normal(1e5, 1e3), x)', [0, 'inf'], 'random', ['region-missed']],
  ['1 + pdf(normal(0.3, 1e-9), x) * 0.1 + x', [0, 1], 'random', ['region-missed']],
  ['log(x)', [0, 1], 'sobol', []],
  ['1 / (1 + x^2)', LINE, 'stratified', []],
])('%s over %j by %s warns of %j', async (integrand, x, sampling, codes) =>
  expect(warningsOf(await runWith(keysOf(integrand, { x }, { sampling })))).toEqual(codes),
);

test('with no point in the region there is no error, since the volume of a hit is unknown', async () => {
  const result = await runWith(keysOf('sum(x^2) < 1', { x: [-1, 1, 18] }));
  expect([result.outputs.integral.mcse, warningsOf(result)]).toEqual([null, ['rare-event']]);
});

test.each(['neyman', 'antithetic', 'sobol'])('%s is right on values whose squares are lost', async (sampling) => {
  for (const size of [1e-160, 1e160]) {
    const result = await runWith(keysOf(`${size} * x^10`, { x: [0, 1] }, { sampling }));
    expectCovers(result.outputs.integral, size / 11);
    expect(result.findings.map(({ code }) => code)).toEqual(['scale-extreme']);
  }
});

test('limits that use a later variable say to list it first', async () =>
  expect(await refusalWith(keysOf('x * y', { y: [0, 'x'], x: [0, 1] }))).toContain('List x first'));

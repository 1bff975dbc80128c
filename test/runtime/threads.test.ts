import { afterAll, describe, expect, test } from 'vitest';
import { prepareSimulation } from '../../src/core/methods/simulation';
import { dispatch } from '../../src/runtime/dispatch';
import { Engine } from '../../src/runtime/engine';
import { Pool } from '../../src/runtime/pool';
import { runSimulation } from '../../src/runtime/run';
import { startThread } from '../../src/runtime/start-thread';
import { BUNDLES } from '../support/built';
import { expectCovers } from '../support/close';
import { fileOf, fileWith, runFile } from '../support/run';

const sourceOf = (model, keys) => ({ name: 'test.sim.yaml', text: fileOf(model, keys) });
const untimed = ({ result }) => ({ ...result, timing: undefined });
const ENDLESS = sourceOf('x ~ normal(3, 1)', { draws: 1e15 });

function runOn(threads, source, options = {}) {
  const pool = new Pool(BUNDLES);
  pool.warmUp(threads);
  return runSimulation({ source, threads }, { pool, ...options });
}

test.each([
  'n ~ poisson(3); claims ~ gamma(2, 1, size = n); total = sum(claims); path = cumsum([total, n])',
  'k = 0; while k < 5 { b ~ bernoulli(0.4); k = k + b + 0.01 }; x ~ cauchy(k, 1); condition(x > 4); y = log(x - 4.01)',
])('%s gives the same bits on any number of threads', async (model) => {
  const source = sourceOf(model, { draws: 300_000 });
  const expected = untimed(await runFile(source.text));
  for (const threads of [1, 2, 5]) expect(untimed((await runOn(threads, source)).snapshot)).toEqual(expected);
});

const ROWS = { x: [3, 1, 4, 1.5, 5, 9, 2, 6, 5.5, 3.5], g: [1, 1, 1, 2, 2, 2, 3, 3, 4, 4] };

test.each([
  { method: 'bootstrap', data: ROWS, cluster: 'g', statistic: 'mean(x)' },
  { method: 'bootstrap', data: ROWS, statistic: 'm = mean(x)', model: 'x ~ exponential(1 / m)' },
  { method: 'test', test: 'permutation', data: ROWS, permute: 'g', statistic: 'cor(x, g)' },
  { method: 'test', test: 'permutation', data: ROWS, permute: 'g', statistic: 'cor(x, g)', draws: 30_000 },
  {
    method: 'test',
    test: 'chi-square',
    observed: [
      [30, 12, 9],
      [21, 19, 40],
    ],
    draws: 500,
  },
  { method: 'markov', sequence: [1, 2, 2, 3, 1, 3, 2, 1], steps: 9 },
  { method: 'optimize', over: { a: [0, 9] }, objective: 'z ~ normal(3, 1); abs(a - z)', draws: 300 },
  { method: 'optimize', data: ROWS, tour: { x: 'x', y: 'g' }, draws: 2000 },
  { method: 'fit', data: ROWS, x: 'x', components: 2 },
  {
    method: 'mcmc',
    data: ROWS,
    chains: 6,
    model: 'm ~ gamma(2, 1); z ~ bernoulli(0.5, size = 10); x ~ normal(m + z, 2)',
    derive: 'x ~ normal(m, 2)',
  },
  { method: 'mcmc', model: 'x ~ gamma(2, 1); y ~ normal(x, 1)', proposal: 'x ~ normal(x, 2)', draws: 30_000 },
])('%j gives the same bits on any number of threads', async (keys) => {
  const source = { name: 'test.sim.yaml', text: fileWith(keys) };
  const expected = untimed(await runFile(source.text));
  for (const threads of [1, 3]) expect(untimed((await runOn(threads, source)).snapshot)).toEqual(expected);
});

test('a run on the calling thread gives the same bits, and can be cancelled', async () => {
  const source = sourceOf('x ~ gamma(2, 1, size = 3)', { draws: 300_000 });
  const { snapshot } = await runSimulation({ source, threads: 1 }, { pool: new Pool(BUNDLES), mayRunInline: true });
  expect(untimed(snapshot)).toEqual(untimed((await runOn(2, source)).snapshot));
  expect(untimed((await runOn(3, source, { mayRunInline: true })).snapshot)).toEqual(untimed(snapshot));
  const controller = new AbortController();
  const options = {
    mayRunInline: true,
    signal: controller.signal,
    onProgress: () => setImmediate(() => controller.abort()),
  };
  expect((await runOn(1, ENDLESS, options)).status).toBe('cancelled');
});

test.each([1, 2])(
  'with %i threads, every chain is seen to advance, and a cancel keeps their draws',
  async (threads) => {
    const controller = new AbortController();
    const source = sourceOf('x ~ normal(3, 1)', { method: 'mcmc', draws: 1e6, thin: 100 });
    const onSnapshot = ({ result }) => result.details.chains === 4 && result.draws > 200 && controller.abort();
    const { status, snapshot } = await runOn(threads, source, {
      mayRunInline: true,
      signal: controller.signal,
      onSnapshot,
    });
    expect([status, snapshot.result.partial]).toEqual(['cancelled', { planned_draws: 1e6 }]);
    expectCovers(snapshot.result.outputs.x, 3);
  },
);

test('chains that fail report the fault of the first, on any number of threads', async () => {
  const source = sourceOf('x ~ gamma(2, 1)', { method: 'mcmc', init: [{ x: 1 }, { x: -2 }, { x: -3 }] });
  for (const threads of [1, 3])
    expect((await runOn(threads, source, { mayRunInline: true })).problems[0].message).toContain('The value -2,');
});

test('threads can take over a run part of the way through', async () => {
  const source = sourceOf('x ~ normal(0, 1)');
  const simulation = (await prepareSimulation(source, {}, undefined))();
  const controller = new AbortController();
  await dispatch(simulation, { threads: 1, signal: controller.signal, onMerge: () => controller.abort() });
  expect(simulation.job.progress().done).toBe(16);
  await dispatch(simulation, { threads: 2, pool: new Pool(BUNDLES), firstTask: 1, onMerge() {} });
  expect(untimed(simulation.snapshot({}, false))).toEqual(untimed(await runFile(source.text)));
});

test('of several failing draws, the first is reported, on any number of threads', async () => {
  const source = sourceOf('s ~ normal(3, 1)\nx ~ normal(0, s)');
  const [one, five] = [await runOn(1, source), await runOn(5, source)];
  expect(one.problems[0].message).toMatch(/sd must be positive/);
  expect(five).toEqual(one);
});

test('a cancelled run is the very start of the whole one, marked as partial', async () => {
  const controller = new AbortController();
  const { status, snapshot } = await runOn(2, ENDLESS, {
    signal: controller.signal,
    onProgress: () => controller.abort(),
  });
  const { partial, ...result } = untimed(snapshot);
  expect([status, partial]).toEqual(['cancelled', { planned_draws: 1e15 }]);
  expect(result).toEqual(
    untimed(await runFile(ENDLESS.text, { overrides: { keys: { draws: String(result.draws) } } })),
  );
});

test('a thread that dies ends its run with a refusal, and is replaced for the next', async () => {
  const pool = new Pool(BUNDLES);
  const doomed = pool.take();
  pool.giveBack(doomed, false);
  const ending = await runSimulation(
    { source: ENDLESS, threads: 1 },
    { pool, onProgress: () => void doomed.terminate() },
  );
  expect(ending.problems[0].message).toMatch(/A thread of this run was stopped/);
  expect((await runSimulation({ source: sourceOf('x = 1'), threads: 1 }, { pool })).status).toBe('finished');
});

test('a thread that runs out of memory ends its run with a message, and the next run works', async () => {
  const pool = new Pool(BUNDLES);
  pool.giveBack(startThread(BUNDLES, 'task', { resourceLimits: { maxOldGenerationSizeMb: 12 } }), false);
  const source = sourceOf('x ~ normal(0, 1, size = 3e5)', { method: 'mcmc', outputs: 'x[1]', chains: 2 });
  expect((await runSimulation({ source, threads: 1 }, { pool })).problems[0].message).toMatch(/not enough memory/);
  expect((await runSimulation({ source: sourceOf('x = 1'), threads: 1 }, { pool })).status).toBe('finished');
});

describe('the engine', () => {
  const engine = new Engine(BUNDLES);
  afterAll(() => engine.dispose());
  const quiet = { onProgress() {}, onSnapshot() {} };

  test('sends plots while it runs, checks meanwhile, and runs again after a cancel', async () => {
    let firstSnapshot;
    const seen = new Promise((resolve) => (firstSnapshot = resolve));
    const run = engine.run({ source: ENDLESS }, { ...quiet, onSnapshot: firstSnapshot });
    expect((await seen).gallery.outputs[0].plots[0].title).toBe('Convergence');
    expect(await engine.check(sourceOf('x = y'))).toMatchObject([{ span: { start: { line: 2, column: 7 } } }]);
    run.cancel();
    expect((await run.ending).status).toBe('cancelled');
    expectCovers(
      (await engine.run({ source: sourceOf('x ~ normal(3, 1)') }, quiet).ending).snapshot.result.outputs.x,
      3,
    );
  });

  test('cancels a run that is stuck in its first draw', async () => {
    const run = engine.run({ source: sourceOf('x = 1; while x > 0 { x = x + 1 }', { loop_limit: 9e15 }) }, quiet);
    await engine.check(sourceOf('x = 1'));
    run.cancel();
    expect(await run.ending).toEqual({ status: 'cancelled' });
  });
});

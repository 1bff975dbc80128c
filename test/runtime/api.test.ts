import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import path from 'node:path';
import { expect, test } from 'vitest';
import { BUNDLES, ROOT, workspace } from '../support/built';
import { expectCovers } from '../support/close';

const INDEX = path.join(BUNDLES, 'index.cjs');
const { run, runFile } = createRequire(import.meta.url)(INDEX);
const { folder, write } = workspace();

test('run takes a text or keys, with options', async () => {
  const result = await run('constants: {m: 0}\nmodel: x ~ normal(m, 1)', { constants: { m: 7 }, seed: 3, draws: 5000 });
  expect([result.seed, result.draws]).toEqual([3, 5000]);
  expectCovers(result.outputs.x, 7);
  const { outputs } = await run({ method: 'describe', data: { x: Float64Array.of(1, NaN, 5) } });
  expect(outputs.x).toMatchObject({ estimate: 3, missing: 1 });
  expectCovers(
    (await run({ method: 'integrate', integrand: 'exp(-x)', over: { x: [0, Infinity] } })).outputs.integral,
    1,
  );
});

test('runFile reads data beside the file', async () => {
  write('v.csv', 'v\n2\n4\n');
  expect(
    (await runFile(path.join(folder, write('a.sim.yaml', 'data: v.csv\nmodel: m = mean(v)')))).outputs.m.estimate,
  ).toBe(3);
});

test('a refusal has its place, and an abort its reason', async () => {
  await expect(run('model: x = y')).rejects.toMatchObject({ problems: [{ span: { start: { line: 1, column: 12 } } }] });
  const controller = new AbortController();
  const options = { draws: 1e15, signal: controller.signal, onProgress: () => controller.abort(new Error('Enough')) };
  await expect(run('model: x ~ normal(0, 1)', options)).rejects.toThrow('Enough');
});

test('two hundred runs in a row, some of them refused, leave nothing behind', () => {
  const script = `
    const { run } = require(${JSON.stringify(INDEX)});
    const held = async (runs) => {
      for (let i = 0; i < runs; i++)
        await run({ draws: 3000, model: 'x ~ normal(' + i + ', 1, size = 20); y ~ normal(0, 1 - ' + (i % 7 ? 0 : 'x[1]') + ')' }, { threads: 1 }).catch(() => {});
      for (let i = 0; i < 3; i++) await new Promise((resolve) => (gc(), setTimeout(resolve, 20)));
      const { heapUsed, external } = process.memoryUsage();
      return heapUsed + external;
    };
    held(20).then(async (before) => console.log((await held(200)) - before));`;
  // One run's draws alone are half a megabyte.
  expect(
    Number(execFileSync(process.execPath, ['--expose-gc', '-e', script], { cwd: ROOT, encoding: 'utf8' })),
  ).toBeLessThan(3e6);
});

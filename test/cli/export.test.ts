import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { drawsOfTable } from '../../src/core/data/draws/tabular';
import { readTable } from '../../src/core/data/read';
import { csvOf } from '../../src/core/result/draws-csv';
import { Engine } from '../../src/runtime/engine';
import { exportDraws } from '../../src/runtime/export';
import { BUNDLES, CLI, workspace } from '../support/built';
import { codaFiles, meanOf, noise, stanFile } from '../support/draws';

const { folder, write, aleator } = workspace();
const inFolder = (name) => path.join(folder, name);
const read = (name) => fs.readFileSync(inFolder(name), 'utf8');
const columnIn = (name, position) =>
  read(name)
    .trimEnd()
    .split('\n')
    .slice(1)
    .map((line) => Number(line.split(',')[position]));
const drafts = () => fs.readdirSync(folder).filter((name) => name.endsWith('.tmp'));
const tableOf = (names, ...blocks) => ({
  names,
  blocks: blocks.map((block) => block.map((values) => Float64Array.from(values))),
  hasChains: true,
});
const endless = write('endless.sim.yaml', 'model: x ~ normal(0, 1)\ndraws: 1e15\n');

test('the file has the columns of a draws_df, quoted and guarded names, and the words that R has for the non-finite', () => {
  const table = tableOf(
    ['m[2,3]', '=1+1', 'a"b'],
    [
      [0.1, NaN],
      [Infinity, -Infinity],
      [1e21, -0],
    ],
    [[1], [2], [3e-7]],
  );
  expect([...csvOf(table)].join('')).toBe(
    `.chain,.iteration,.draw,"m[2,3]","'=1+1","a""b"\n1,1,1,0.1,Inf,1e+21\n1,2,2,NaN,-Inf,-0\n2,1,3,1,2,3e-7\n`,
  );
  expect(() => [...csvOf(tableOf(['.chain'], [[1]]))]).toThrow(/Rename it/);
});

test('any numbers, under awkward names, are read back exactly', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(
        fc.oneof(
          fc.double(),
          fc.integer().map((n) => n / 1000),
          fc.double({ min: 9e15, max: 1e22 }),
        ),
        { minLength: 2 },
      ),
      async (values) => {
        const table = tableOf(['-x', 'chain', 'theta.1'], [values, values, values], [values, values, values]);
        const { names, chains } = drawsOfTable(await readTable(Buffer.from([...csvOf(table)].join('')), 'a.csv', {}));
        expect([names, chains.map(({ draws }) => draws)]).toEqual([table.names, table.blocks]);
      },
    ),
    { seed: 1 },
  ));

test('an export of chains is diagnosed to the same figures', () => {
  for (const id of [1, 2]) {
    const draws = noise(id, 200 + id).map((value, i) => [value, Math.sin(i + value)]);
    write(`out_${id}.csv`, stanFile({ names: ['m.1.1', 'm.2.1'], warmup: [[9, 9]], draws }));
  }
  const first = aleator('diagnose', 'out_*.csv', '--json', '--export', 'chains.csv');
  expect(first.stderr).toBe('Wrote 402 draws in 2 chains to chains.csv.\n');
  expect(JSON.parse(aleator('diagnose', 'chains.csv', '--json').stdout).outputs).toEqual(
    JSON.parse(first.stdout).outputs,
  );
});

test('simulate exports the draws that it kept, row by row', () => {
  write('kept.sim.yaml', 'model: x ~ normal(0, 1); condition(x > 0); v = [2 * x, 1]\ndraws: 20000\n');
  const { outputs, details } = JSON.parse(aleator('run', 'kept.sim.yaml', '--json', '--export', 'kept.csv').stdout);
  expect(read('kept.csv')).toMatch(/^\.draw,x,"v\[1\]","v\[2\]"\n1,/);
  const x = columnIn('kept.csv', 1);
  expect([x.length, meanOf(x)]).toEqual([Math.round(20000 * details.kept), expect.closeTo(outputs.x.estimate, 12)]);
  expect(columnIn('kept.csv', 2)).toEqual(x.map((value) => 2 * value));
});

test('an export of fewer draws than were made says so', () => {
  write('coin.sim.yaml', 'model: heads ~ bernoulli(0.5)\ndraws: 1.2e6\n');
  expect(aleator('run', 'coin.sim.yaml', '--export', 'coin.csv').stderr).toMatch(
    /^Wrote the first 1,000,000 of 1,200,000 draws/,
  );
  expect(columnIn('coin.csv', 0).at(-1)).toBe(1e6);
});

test('a reader that closes the pipe does not cost the export', async () => {
  const args = [CLI, 'run', endless, '--draws', '1e5', '--export', 'piped.csv'];
  const child = spawn(process.execPath, args, { cwd: folder });
  child.stdout.destroy();
  await once(child, 'exit');
  expect(columnIn('piped.csv', 0)).toHaveLength(1e5);
});

const data = write('data.csv', 'x\n1\n2\n6\n9\n');

test('bootstrap exports its resamples, and replaces a file only if forced', () => {
  const bootstrap = (...flags) =>
    aleator('bootstrap', data, '--statistic', 'mean(x)', '--draws', '500', '--json', '--export', 'old.csv', ...flags);
  write('old.csv', 'precious');
  expect(bootstrap()).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(/exists already.*--force/),
  });
  expect(read('old.csv')).toBe('precious');
  const { statistic } = JSON.parse(bootstrap('--force').stdout).outputs;
  const resamples = columnIn('old.csv', 1);
  expect([resamples.length, meanOf(resamples)]).toEqual([500, expect.closeTo(4.5 + statistic.bias, 12)]);
});

const { index, chain } = codaFiles({ mu: [1, 2, 3] });
write('CODAindex.txt', index);
fs.linkSync(inFolder(data), inFolder('alias.csv'));

test.each([
  [['run', endless], 'absent/a.csv', /folder does not exist/],
  [['run', endless], '.', /That is a folder/],
  [['run', endless], 'a.xlsx', /An export is CSV/],
  [['run', write('model.txt', read(endless))], 'model.txt', /The run reads that file/],
  [['bootstrap', data, '--statistic', 'mean(x)'], `./${data}`, /The run reads that file/],
  [['bootstrap', data, '--statistic', 'mean(x)'], 'alias.csv', /The run reads that file/],
  [['diagnose', write('CODAchain1.txt', chain)], 'CODAindex.txt', /The run reads that file/],
  [['describe', data], 'a.csv', /describe has no draws to export/],
])('%j is not exported to %s, even by force', (command, target, message) => {
  expect(aleator(...command, '--export', target, '--force')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
  expect([read(data), read('CODAindex.txt'), drafts()]).toEqual(['x\n1\n2\n6\n9\n', index, []]);
});

test('a failure in the middle of writing leaves the old file, and no draft', async () => {
  const controller = new AbortController();
  const table = tableOf(['x'], [noise(1, 100_000)]);
  // The last draw is read when the first pieces are on the disk.
  table.blocks.push([Object.defineProperty([0], 0, { get: () => (controller.abort(), 0) })]);
  const target = { file: inFolder(write('safe.csv', 'old')), mayReplace: true };
  await expect(exportDraws(target, { tabulate: () => table, inputs: [] }, controller.signal)).rejects.toThrow(
    /cannot be exported/,
  );
  expect([read('safe.csv'), drafts()]).toEqual(['old', []]);
});

const engine = new Engine(BUNDLES);
afterAll(() => engine.dispose());

test('the engine exports what a cancelled run had reached, until it is released', async () => {
  const source = { name: 'a.sim.yaml', text: 'model: x ~ bernoulli(0.5)\ndraws: 1e15\n' };
  const handle = engine.run({ source }, { onProgress() {}, onSnapshot: () => handle.cancel() });
  const { draws, details, outputs } = (await handle.ending).snapshot.result;
  const target = { file: inFolder('partial.csv'), mayReplace: true };
  const exported = await handle.export(target);
  expect([exported.draws, exported.made ?? exported.draws]).toEqual([details.quantile_draws ?? draws, draws]);
  expect(meanOf(columnIn('partial.csv', 1))).toBeCloseTo(outputs.x.estimate, exported.made ? 2 : 12);
  handle.release();
  expect((await handle.export(target)).problems[0].message).toMatch(/no longer in memory/);
});

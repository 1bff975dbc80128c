import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { finderFor } from '../../src/runtime/find';
import { checkSimulation } from '../../src/runtime/run';
import { workspace } from '../support/built';
import { meanOf, noise, stanFile, toLines } from '../support/draws';
import { fileWith, problemsOfFile, runFile, warningsOf } from '../support/run';

const { folder, aleator } = workspace();
function write(name, text) {
  fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
  fs.writeFileSync(path.join(folder, name), text);
  return name;
}
const fileFor = (files, keys = {}) => fileWith({ method: 'diagnose', files, ...keys });
const run = async (files, keys = {}) => (await runFile(fileFor(files, keys), { folder })).result;
const refusal = async (files, keys = {}) => (await problemsOfFile(fileFor(files, keys), { folder }))[0];
const messageOf = ({ findings }, code) => findings.find((finding) => finding.code === code).message;

const NAMES = ['mu', 'm.1.1', 'm.2.1', 'm.1.2', 'm.2.2'];
const CHAINS = [1, 2, 10].map((id) => {
  const columns = NAMES.map((_, i) => noise(10 * id + i, 1000).map((value) => value + i));
  const draws = columns[0].map((_, row) => columns.map((values) => values[row]));
  write(`run/out_${id}.csv`, stanFile({ names: NAMES, warmup: Array(50).fill(NAMES.map(() => 99)), draws }));
  return columns;
});
const pooled = (i) => CHAINS.flatMap((columns) => columns[i]);
const HEALTHY = 'run/out_*.csv';

test('a healthy run gives the figures of its kept draws, and no finding', async () => {
  const { draws, details, outputs, findings, partial } = await run(HEALTHY, { level: 0.5 });
  expect([draws, findings, partial]).toEqual([1000, [], undefined]);
  expect(details).toMatchObject({ chains: 3, warmup: 50, divergences: 0, acceptance_rate: expect.closeTo(0.9) });
  expect(details.files).toEqual(['run/out_1.csv', 'run/out_2.csv', 'run/out_10.csv']);
  expect(Object.keys(outputs)).toEqual(['mu', 'm[1,1]', 'm[1,2]', 'm[2,1]', 'm[2,2]', 'lp__']);
  expect(outputs['m[2,1]'].estimate).toBeCloseTo(meanOf(pooled(2)), 12);
  expect(outputs.mu.interval).toEqual([expect.closeTo(0.25, 1), expect.closeTo(0.75, 1)]);
});

test('outputs picks variables and elements, however they are spelt', async () => {
  const names = async (outputs) => Object.keys((await run(HEALTHY, { outputs })).outputs);
  expect(await names(['m[2, 1]', 'mu', 'm.1.2'])).toEqual(['m[2,1]', 'm[1,2]', 'mu']);
  expect(await names('m')).toHaveLength(4);
  expect(await refusal(HEALTHY, { outputs: 'nu' })).toMatchObject({
    message: expect.stringContaining('Did you mean "mu"'),
    span: { start: { line: 3 } },
  });
  expect((await refusal(HEALTHY, { outputs: 'm[3,1]' })).message).toContain('m[1,1] to m[2,2]');
});

test.each(['draws', 'data', 'constants', 'where'])('%s is refused', async (key) =>
  expect((await refusal(HEALTHY, { [key]: 1 })).message).toBe(`${key} means nothing to diagnose. Remove it.`),
);

test('columns are matched by name, and files that disagree are refused', async () => {
  const files = [write('ab.csv', 'a,b\n1,10\n2,20\n'), write('ba.csv', 'b,a\n30,3\n40,4\n')];
  const { a, b } = (await run(files)).outputs;
  expect([a.estimate, b.estimate]).toEqual([2.5, 25]);
  expect((await refusal([...files, write('c.csv', 'a\n1\n2\n')])).message).toMatch(
    /^c.csv has no column b, but ab.csv has/,
  );
  expect((await refusal([...files, HEALTHY])).message).toMatch(/out_1.csv is Stan CSV, but ab.csv is a plain table/);
});

test('read settles a table, and a missing value is an error and not a dropped row', async () => {
  const result = await run(write('gap.csv', 'a;b\n1,234;1\n2,000;?\n'), { read: { decimal: ',', missing: '?' } });
  expect([result.draws, result.outputs.a.estimate, result.outputs.b.estimate]).toEqual([2, 1.617, null]);
  expect(warningsOf(result)).toContain('non-finite');
});

describe("the sampler's own columns", () => {
  const withSampler = (sampler, settings = {}) =>
    run(write('s.csv', stanFile({ draws: noise(1, 1000), sampler, settings })));

  test('divergences are counted', async () => {
    const result = await withSampler((i) => ({ divergent: Number(i % 100 === 0) }));
    expect([result.details.divergences, warningsOf(result)]).toEqual([10, ['divergences']]);
  });

  test('depth is judged against the limit of that run', async () => {
    const codes = async (max_depth) =>
      (await withSampler(() => ({ depth: 10 }), { max_depth })).findings.map(({ code }) => code);
    expect([await codes(10), await codes(12)]).toEqual([['tree-depth'], []]);
  });

  test('warm-up that lost its comments is warned of, and a jittered step is not', async () => {
    const bare = stanFile({ warmup: noise(2, 100), draws: noise(1, 1000) }).replace(/^#.*\n/gm, '');
    expect(messageOf(await run(write('bare.csv', bare)), 'warmup-included')).toContain('first 100 rows of bare.csv');
    expect(warningsOf(await withSampler((i) => ({ step: 1 / (i + 1) })))).toEqual([]);
  });
});

test('files that are still being written give a result that says so', async () => {
  const growing = (name, count) =>
    write(name, `${stanFile({ draws: noise(count, count), settings: { num_samples: 900 } })}-1,0.9`);
  const result = await run([growing('g1.csv', 300), growing('g2.csv', 200), write('g3.csv', '')]);
  expect([result.draws, result.partial]).toEqual([200, undefined]);
  expect(result.outputs.mu.estimate).toBeCloseTo(meanOf([...noise(300, 200), ...noise(200, 200)]), 12);
  expect(messageOf(result, 'files-unfinished')).toContain(
    'g2.csv has 200 of 900 draws, and 1 more is short too, and there are no draws in g3.csv',
  );
  expect((await refusal([growing('g4.csv', 0), 'g3.csv'])).message).toMatch(/^There are no draws in g3.csv and g4.csv/);
});

describe('finding files', () => {
  for (const name of [
    'fit [2]/a 1.csv',
    'fit [2]/a 2.csv',
    'fit [2]/b[1].csv',
    'fit [2]/b1.csv',
    'fit [2]/.a 3.csv',
    'fit [2]/deep/er/a 4.csv',
  ])
    write(name, toLines(['x', ...noise(name.length, 5)]));

  test.each([
    ['fit [2]/a*.csv', ['a 1.csv', 'a 2.csv']],
    ['fit [2]\\a ?.csv', ['a 1.csv', 'a 2.csv']],
    ['f*/a [2-4].csv', ['a 2.csv']],
    ['f*/a [!2].csv', ['a 1.csv']],
    ['fit [2]/b[1].csv', ['b[1].csv']],
    ['fit [2]/**/a*', ['a 1.csv', 'a 2.csv', 'a 4.csv']],
    [
      ['fit [2]/a 2.csv', 'fit [2]/a*', 'fit [2]/deep/../a 1.csv'],
      ['a 1.csv', 'a 2.csv'],
    ],
    [path.join(folder, 'run', '*_1?.csv'), ['out_10.csv']],
  ])('%s', async (files, names) =>
    expect((await run(files)).details.files.map((file) => path.basename(file))).toEqual(names),
  );

  test.each([
    ['run/*.txt', /^run\/\*.txt: No file matches/],
    ['absent.csv', /^absent.csv: There is no such file/],
    ['run', /This is a folder.*run\/\*.csv/],
    [`${'*o'.repeat(40)}x`, /No file matches/],
  ])('%s is refused at its place by a check', async (pattern, message) => {
    const text = `method: diagnose\nfiles:\n  - ${HEALTHY}\n  - "${pattern}"\n`;
    const [problem] = await checkSimulation({ name: 'a.sim.yaml', text, folder });
    expect([problem.message, problem.span.start.line]).toEqual([expect.stringMatching(message), 4]);
  });

  test('a check does not read the files', async () => {
    const text = fileFor(write('damaged.csv', stanFile({ draws: ['x'] })));
    expect(await checkSimulation({ name: 'a.sim.yaml', text, folder })).toEqual([]);
    expect((await refusal('damaged.csv')).span.start.line).toBe(2);
  });

  test('an untrusted workspace is not left by a path, a glob or a link', async () => {
    const inside = path.join(folder, 'fit [2]');
    fs.symlinkSync(path.join(folder, 'run'), path.join(inside, 'link'), 'junction');
    const find = finderFor({ folder: inside, dataRoots: [inside] });
    expect(await find('a*.csv')).toHaveLength(2);
    for (const pattern of ['../run/out_1.csv', '../run/*.csv', '../*/none', 'link/*.csv', 'link/out_1.csv'])
      await expect(find(pattern)).rejects.toThrow(/not trusted/);
  });
});

test('the command takes files or a glob, and the flags of the other data commands', async () => {
  const { outputs } = await run(HEALTHY, { level: 0.8, outputs: 'mu' });
  for (const files of [[HEALTHY], [10, 2, 1].map((id) => `run/out_${id}.csv`)]) {
    const { status, stdout } = aleator('diagnose', ...files, '--json', '--strict', '--level', '0.8', '--outputs', 'mu');
    expect([status, JSON.parse(stdout).outputs]).toEqual([0, outputs]);
  }
  write('cut.csv', stanFile({ draws: [1, [2, 2]] }));
  expect(aleator('diagnose', 'cut.csv')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^cut.csv: error: Line 17 has/),
  });
  expect(aleator('diagnose', HEALTHY, 'cut.csv').stderr).toMatch(/^diagnose: error: cut.csv: Line 17 has/);
});

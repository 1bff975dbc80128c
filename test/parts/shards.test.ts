import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { decodePlain, encodePlain } from '../../src/runtime/parts/encoding';
import { workspace } from '../support/built';
import { MORE_STUDIES, SALES, STUDIES, untimed } from '../support/studies';
import { merged, runHere, shardsOf } from './support';

const { folder, write, aleator } = workspace();
write('sales.csv', SALES);
const requestOf = (text, overrides?) => ({ source: { name: 'study.sim.yaml', text, folder }, overrides });
const comparable = ({ result, gallery }) => ({ result: untimed(result), gallery });
const sizeOf = (files) => files.reduce((sum, file) => sum + fs.statSync(file).size, 0);

test.each(Object.entries({ ...STUDIES, ...MORE_STUDIES }))(
  '%s gives the same figures and plots from shards',
  async (name, text) => {
    const whole = (await runHere(requestOf(text), { withPlots: true })).snapshot;
    for (const count of [1, 5]) {
      const files = await shardsOf(requestOf(text), count, `${name}-${count}`);
      expect(comparable(await merged(files.reverse(), { withPlots: true }))).toEqual(comparable(whole));
    }
  },
);

test.each([
  ['model: "z ~ normal(0, 1); condition(z > 0)"\n', 17e6],
  ['method: test\ntest: monte-carlo\ndata: {x: [1, 2]}\nstatistic: mean(x)\nmodel: x ~ normal(0, 1)\n', 9e6],
])('the parts of %j stop growing once the first draws are kept', async (text, most) => {
  const request = requestOf(text, { keys: { draws: '1e7' } });
  const files = await shardsOf(request, 2, `long-${most}`);
  expect(sizeOf(files)).toBeLessThan(most);
  expect(untimed((await merged(files)).result)).toEqual(untimed((await runHere(request)).snapshot.result));
});

test('any plain data comes back bit for bit', () => {
  const values = fc
    .anything({ withTypedArray: true, withBigInt: true, maxDepth: 3 })
    .filter((value) => !/Clamped|Big.*64/.test(fc.stringify(value)));
  fc.assert(
    fc.property(values, (value) => void expect(decodePlain(encodePlain(value))).toEqual(value)),
    { seed: 1, examples: [[[-0, NaN, ['number', '1'], Float64Array.of(1, -0, NaN).subarray(1)]]] },
  );
});

describe('merging refuses, by name,', async () => {
  const [one, two, three] = await shardsOf(requestOf(STUDIES.bootstrap), 3, 'sound');
  const changed = (name, change) => path.join(folder, write(name, change(fs.readFileSync(two))));
  const secondOf = async (name, text, overrides?, count = 3) =>
    (await shardsOf(requestOf(text, overrides), count, name))[1];
  const rewritten = (from, to) => (bytes) => Buffer.from(bytes.toString('latin1').replace(from, to), 'latin1');

  test.each([
    ['a missing part', () => [], /^Shard 2 of 3 is missing/],
    [
      'a repeated one',
      () => [two, changed('copy.part', (bytes) => bytes)],
      /Shard 2 is repeated, in .*sound-2.part and .*copy.part/,
    ],
    ['a truncated one', () => changed('cut.part', (bytes) => bytes.subarray(0, -1)), /cut.part is truncated/],
    ['an empty one', () => changed('empty.part', () => ''), /empty.part is truncated/],
    ['one changed bit', () => changed('bit.part', (bytes) => ((bytes[900] ^= 1), bytes)), /bit.part is damaged/],
    ['a changed first line', () => changed('head.part', rewritten('"seed":1', '"seed":2')), /head.part is damaged/],
    [
      'a newer format',
      () => changed('new.part', rewritten('"format":1', '"format":2')),
      /new.part was written by a newer Aleator/,
    ],
    ['another kind of file', () => path.join(folder, 'sales.csv'), /sales.csv is no part/],
    ['a file that is not there', () => 'absent.part', /absent.part: There is no such file/],
    [
      'another seed',
      () => secondOf('seed', STUDIES.bootstrap, { keys: { seed: '2' } }),
      /seed-2.part does not match .* another seed \(2, not 1\)/,
    ],
    [
      'other draws',
      () => secondOf('draws', STUDIES.bootstrap, { keys: { draws: '700' } }),
      /draws-2.part .* other values of --draws/,
    ],
    [
      'another file',
      () => secondOf('file', STUDIES.bootstrap.replace('mean', 'sd')),
      /file-2.part .* another simulation file/,
    ],
    ['another split', () => secondOf('four', STUDIES.bootstrap, {}, 4), /four-2.part .* one of 4 shards, not of 3/],
    [
      'other data',
      () => (
        write('sales.csv', `${SALES}5,a\n`),
        secondOf('data', STUDIES.bootstrap).finally(() => write('sales.csv', SALES))
      ),
      /data-2.part .* other data/,
    ],
  ])('%s', async (_, second, message) => {
    const { problems } = await merged([await second(), three, one].flat()).catch((error) => error);
    expect(problems[0].message).toMatch(message);
  });
});

test('large data is not carried, and must be found as it was', async () => {
  const rows = `sales\n${'1.25\n2.5\n'.repeat(120_000)}`;
  write('large.csv', rows);
  const files = await shardsOf(requestOf('data: large.csv\ndraws: 50\nmodel: x ~ empirical(sales)\n'), 2, 'large');
  expect([sizeOf(files) < 5000, (await merged(files)).result.draws]).toEqual([true, 50]);
  write('large.csv', `${rows}3\n`);
  await expect(merged(files)).rejects.toThrow(/large.csv, which is gone or has changed/);
});

test.each([
  ['precision: 1%\nmodel: x ~ gamma(2, 1)\n', /With precision.*Give draws/],
  ['method: markov\ntransition: [[0.5, 0.5], [1, 0]]\n', /one path/],
  ['method: generator\n', /one sequence/],
  ['method: describe\ndata: sales.csv\n', /makes no draws/],
])('%j cannot be split', (text, reason) => expect(shardsOf(requestOf(text), 2, 'never')).rejects.toThrow(reason));

test('the command line merges parts anywhere, without their file, and writes over nothing else', () => {
  const file = write('moved.sim.yaml', STUDIES.sweep);
  const flags = ['--set', 'n=[3, 4]', '--seed', '5'];
  const whole = JSON.parse(aleator('run', file, ...flags, '--json').stdout);
  fs.mkdirSync(path.join(folder, 'away'));
  for (const i of [1, 2, 2])
    expect(aleator('run', file, ...flags, '--shard', `${i}/2`, '--out', `away/${i}.part`).status).toBe(0);
  expect(aleator('run', file, '--shard', '1/2', '--out', 'sales.csv').stderr).toMatch(/exists already/);
  expect(aleator('run', file, '--shard', '3/2', '--out', 'x').stderr).toMatch(/I from 1 to N/);
  fs.rmSync(path.join(folder, file));
  expect(untimed(JSON.parse(aleator('merge', 'away', '--json', '--report', 'away.html').stdout))).toEqual(
    untimed(whole),
  );
  expect(fs.readFileSync(path.join(folder, 'away.html'), 'utf8')).toMatch(/<svg.*n: \[3, 4\]/s);
  expect(aleator('merge', 'away/2.part')).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(/^merge: error: Shard 1 of 2/),
  });
});

test('a dry run prints a script that is safe for any path, and leaves nothing', () => {
  const [file, before] = [write('dry.sim.yaml', STUDIES.mcmc), fs.readdirSync(folder)];
  const { stdout, stderr } = aleator(
    'submit',
    file,
    '--shards',
    '9',
    '--dry-run',
    '--dir',
    "a'b",
    '--account',
    'lab',
    '--max-running',
    '2',
  );
  expect(stdout).toMatch(/--array=1-4%2\n.*--account=lab\n.*a'\\''b' \|\| exit/s);
  expect([stderr, fs.readdirSync(folder)]).toEqual([expect.stringContaining('only 4 independent tasks'), before]);
  expect(aleator('submit', file, '--shards', '2', '--dry-run', '--time', '1\nrm x').stderr).toMatch(
    /cannot take "1 rm x" for time/,
  );
});

test('no export of a merge replaces a part, the data or another export, even with --force', () => {
  write('kept.csv', 'x\n1\n2\n9\n');
  const file = write('kept.sim.yaml', 'method: bootstrap\ndata: kept.csv\nstatistic: mean(x)\n');
  aleator('run', file, '--shard', '1/1', '--out', 'kept.part');
  const refusalOf = (...flags) => aleator('merge', 'kept.part', '--force', ...flags).stderr;
  for (const input of ['kept.csv', 'kept.part']) expect(refusalOf('--export', input)).toMatch(/reads that file/);
  expect(refusalOf('--export', 'both', '--report', './both')).toMatch(/a name of its own/);
  expect(refusalOf('--export', 'kept-draws.csv')).toMatch(/^Wrote/);
});

test("a dry run shows sbatch's further options, and none can leave its line", () => {
  const file = write('further.sim.yaml', STUDIES.simulate);
  const { stdout } = aleator('submit', file, '--shards', '2', '--dry-run', '--sbatch=--comment=a\nb');
  expect(stdout).toContain('\n# Given to sbatch as well: "--comment=a\\nb"\n');
});

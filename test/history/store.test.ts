import fs from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test, vi } from 'vitest';
import { readExamples } from '../../scripts/lib/workbench.mjs';
import { fromBytes, isPacked, pack, unpack, unpackedOnDemand } from '../../src/core/result/packed';
import { historyCalls } from '../../src/runtime/history/calls';
import { ROOT, workspace } from '../support/built';
import { fileOf, runFile } from '../support/run';

const root = workspace().folder;
const LIMITS = { count: 50, bytes: 1e9 };
const asJson = (value) => JSON.parse(JSON.stringify(value));

function setUp() {
  const folder = path.join(fs.mkdtempSync(path.join(root, 'storage-')), 'history');
  const calls = historyCalls(folder);
  let clock = 0;
  async function keep(seed, limits = LIMITS, text = fileOf('x ~ normal(0, 1)', { draws: 100, seed })) {
    const snapshot = await runFile(text, { plots: true, folder: path.join(ROOT, 'examples') });
    snapshot.result.timing.run_ms = ++clock;
    const recipe = { name: 'a.sim.yaml', text, keys: {}, origin: 'a.sim.yaml' };
    return { ...calls.keep({ at: clock, release: '1.0.0', recipe, snapshot: pack(snapshot), limits }), snapshot };
  }
  return {
    folder,
    calls,
    keep,
    fileFor: (id) => path.join(folder, `${id}.run`),
    ids: () => calls.list().map(({ id }) => id),
  };
}

test('format 1, as it was first written, opens, and compares with itself', () => {
  const calls = historyCalls(path.join(import.meta.dirname, 'fixtures'));
  const [{ id, label }] = calls.list();
  expect([id, label.headline.title, new Date(label.at).toISOString()]).toEqual([
    'format-1',
    'A die',
    '2026-01-02T03:04:05.000Z',
  ]);
  const { recipe, snapshot } = calls.open(id);
  expect([recipe.keys, snapshot.result.seed, snapshot.gallery.outputs[0].sample.length]).toEqual([
    { seed: '7' },
    7,
    300,
  ]);
  const { sample } = snapshot.gallery.outputs[0];
  expect(snapshot.result.outputs.face.estimate).toBeCloseTo(sample.reduce((sum, face) => sum + face) / 300, 12);
  const { outputs, plots } = fromBytes(calls.compare([id, id]).bytes);
  expect([outputs.face.judgement, plots.face.length]).toEqual(['same', 3]);
});

test('every example comes back as it went in, and can be compared with the one before', async () => {
  const { calls, keep } = setUp();
  let before;
  for (const text of Object.values(readExamples())) {
    const draws = /^method: (describe|diagnose)/m.test(text)
      ? ''
      : `\ndraws: ${text.includes('compare') ? 3200 : 200}\n`;
    const { id, snapshot } = await keep(1, LIMITS, text.replace(/^draws:.*$/m, '') + draws);
    const { result, gallery } = snapshot;
    expect(asJson(unpack(calls.open(id).snapshot))).toEqual(asJson({ result, gallery }));
    for (const other of [id, before ?? id]) calls.compare([id, other]);
    before = id;
  }
});

test('the newest is first, and an identical repeat moves its entry there', async () => {
  const { keep, ids } = setUp();
  expect(ids()).toEqual([]);
  const [first, second] = [await keep(1), await keep(2)];
  expect(ids()).toEqual([second.id, first.id]);
  expect((await keep(1)).digest).toBe(first.digest);
  expect([ids(), second.digest === first.digest]).toEqual([[first.id, second.id], false]);
});

test('the oldest go beyond the count or the bytes, and a count of 0 keeps nothing', async () => {
  const { keep, ids, calls, folder } = setUp();
  const kept = [];
  for (const seed of [1, 2, 3, 4]) kept.unshift((await keep(seed, { ...LIMITS, count: 3 })).id);
  expect(ids()).toEqual(kept.slice(0, 3));
  const { id } = await keep(5, { ...LIMITS, bytes: 2.5 * calls.list()[0].bytes });
  expect(ids()).toEqual([id, kept[0]]);
  await expect(keep(6, { ...LIMITS, bytes: 10 })).rejects.toThrow('larger than');
  expect(ids()).toEqual([id, kept[0]]);
  expect([(await keep(7, { ...LIMITS, count: 0 })).id, fs.readdirSync(folder)]).toEqual([undefined, []]);
});

test('a newer format is refused, and is never removed or overwritten', async () => {
  const { keep, calls, fileFor } = setUp();
  const { id } = await keep(1);
  const future = '{"format":2,\0 anything at all';
  fs.writeFileSync(fileFor(id), future);
  expect(() => calls.open(id)).toThrow(/newer Aleator, in format 2/);
  const again = await keep(1, { ...LIMITS, count: 1 });
  expect(calls.open(again.id).snapshot.result.seed).toBe(1);
  expect(calls.remove([id, again.id])).toBe(1);
  await keep(2, { count: 0, bytes: 0 });
  expect([calls.list().map(({ state }) => state), fs.readFileSync(fileFor(id), 'utf8')]).toEqual([['newer'], future]);
});

describe('a damaged entry costs only itself', () => {
  const headOf = (bytes) => JSON.parse(bytes.subarray(0, bytes.indexOf('\n')));
  const withBody = (change) => (bytes, entry) => {
    change(entry);
    const body = gzipSync(JSON.stringify(entry));
    return Buffer.concat([Buffer.from(`${JSON.stringify({ ...headOf(bytes), bytes: body.length })}\n`), body]);
  };
  test.each([
    ['empty', 'damaged', () => ''],
    ['truncated', 'damaged', (bytes) => bytes.subarray(0, -1)],
    ['garbage', 'damaged', (bytes) => bytes.reverse()],
    ['a first line of the wrong shape', 'damaged', () => '{"format":1,"bytes":0,"headline":null}\n'],
    ['one changed bit', 'sound', (bytes) => ((bytes[bytes.length - 200] ^= 1), bytes)],
    ['no result', 'sound', withBody((entry) => delete entry.snapshot.result)],
    ['text for a figure', 'sound', withBody((entry) => (entry.snapshot.result.outputs.x.mcse = '0'))],
    ['a plot with no layers', 'sound', withBody((entry) => (entry.snapshot.gallery.outputs[0].plots[0].layers = 3))],
  ])('%s', async (_, listedAs, damage) => {
    const { keep, calls, fileFor, ids } = setUp();
    const [bad, good] = [(await keep(1)).id, (await keep(2)).id];
    fs.writeFileSync(fileFor(bad), damage(fs.readFileSync(fileFor(bad)), calls.open(bad)));
    expect(calls.list().find(({ id }) => id === bad).state).toBe(listedAs);
    expect(() => calls.open(bad)).toThrow('is damaged');
    expect(calls.open(good).snapshot.result.seed).toBe(2);
    calls.remove([bad]);
    expect(ids()).toEqual([good]);
  });
});

test('a write that fails half way leaves the entry before it, and nothing else', async () => {
  const { keep, calls, folder } = setUp();
  const { id } = await keep(1);
  const write = fs.writeFileSync;
  vi.spyOn(fs, 'writeFileSync').mockImplementationOnce((file, bytes) => {
    write(file, bytes.subarray(0, 100));
    throw Object.assign(new Error('ENOSPC: no space left on device'), { syscall: 'write' });
  });
  await expect(keep(1)).rejects.toThrow(/folder cannot be used: ENOSPC/);
  vi.restoreAllMocks();
  expect([calls.open(id).label.at, fs.readdirSync(folder)]).toEqual([1, [`${id}.run`]]);
});

test("two windows see each other's runs, and leave each other's unfinished files alone", async () => {
  const { keep, folder, calls } = setUp();
  const other = historyCalls(folder);
  const { id } = await keep(1);
  for (const name of ['busy.tmp', 'abandoned.tmp']) fs.writeFileSync(path.join(folder, name), '');
  fs.utimesSync(path.join(folder, 'abandoned.tmp'), 0, 0);
  other.remove([id]);
  expect(() => calls.open(id)).toThrow('no longer');
  const later = await keep(2);
  expect(fs.readdirSync(folder).sort()).toEqual([`${later.id}.run`, 'busy.tmp'].sort());
  expect(other.list()).toHaveLength(1);
  expect(() => other.open(`../history/${later.id}`)).toThrow('no longer');
});

test('a large result crosses the host as bytes, and is whole to whoever reads it', async () => {
  const snapshot = await runFile(fileOf('x ~ normal(0, 1, size = 30)', { draws: 500 }), { plots: true });
  const packed = pack(snapshot);
  expect([isPacked(packed), JSON.stringify({ ...packed, bulk: undefined }).length < 2000]).toEqual([true, true]);
  const ending = unpackedOnDemand({ status: 'finished', snapshot: packed });
  expect([JSON.stringify(ending), asJson(ending.snapshot)]).toEqual(['{"status":"finished"}', asJson(snapshot)]);
});

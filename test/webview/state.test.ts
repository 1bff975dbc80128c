import { describe, expect, test, vi } from 'vitest';
import { dullOutputs } from '../../src/core/drawing/scatter';
import { selectedOutput } from '../../src/core/result/main-output';
import { pack, splitOffBulk } from '../../src/core/result/packed';
import { Courier } from '../../src/extension/courier';
import { fromCompact, opened, toCompact } from '../../webview/packing';
import { comparedOutput } from '../../webview/selection';
import { reduce, restore, shareDone, toSaved } from '../../webview/state';
import { throttle } from '../../webview/throttle';
import { finished, live, snapshotOf, started } from './fixtures';

const after = (...events) => events.reduce(reduce, restore(undefined));
const old = snapshotOf(['a', 'b']);
const partial = snapshotOf(['a', 'b'], { partial: { planned_draws: 100_000 } });
const firstRun = [started(), finished(old), { type: 'select', output: 'a' }];
const cancelled = { type: 'ended', ending: { status: 'cancelled' } };

describe('the state', () => {
  test('a re-run keeps the old result, as stale, and the selection', () => {
    expect(after(...firstRun, started())).toMatchObject({ status: 'running', snapshot: old, stale: true });
    expect(after(...firstRun, started(), live(partial))).toMatchObject({
      snapshot: partial,
      stale: false,
      selected: 'a',
    });
  });

  test('a result from the history stays as it is, also when saved, until a run starts', () => {
    const snapshot = snapshotOf(['x'], { partial: { planned_draws: 1e6 } });
    const shown = reduce({ status: 'empty' }, { type: 'recalled', file: 'kept', name: 'a', at: 5, snapshot });
    expect(restore(toSaved(shown))).toMatchObject({ status: 'cancelled', ranAt: 5, snapshot });
    expect(reduce(shown, { ...finished(snapshotOf(['y'])), type: 'refreshed' })).toBe(shown);
    expect(reduce(shown, started()).ranAt).toBeUndefined();
  });

  test('a large snapshot comes in pieces, in its turn, and is whole again when saved and restored', async () => {
    const snapshot = snapshotOf(Array.from({ length: 6000 }, (_, i) => `x[${i + 1}]`));
    const posted = [];
    const courier = new Courier(async (message) => posted.push(message));
    for (const message of [started(), finished(pack(snapshot)), { type: 'remark' }])
      courier.send(...splitOffBulk(message));
    await expect.poll(() => posted.map(({ type }) => type)).toEqual(['started', 'piece', 'piece', 'ended', 'remark']);
    const openAll = (messages) => messages.flatMap((message) => opened(message) ?? []);
    expect(openAll(posted.slice(2))).toEqual([{ type: 'remark' }]);
    const state = openAll(posted).reduce(reduce, { status: 'empty' });
    const saved = JSON.parse(JSON.stringify(toCompact(toSaved(state))));
    expect([saved.snapshot, restore(fromCompact(saved)).snapshot]).toEqual([undefined, snapshot]);
  });

  test('another file starts afresh', () => {
    const { snapshot, selected } = after(...firstRun, started('file:///b.sim.yaml'));
    expect([snapshot, selected]).toEqual([undefined, undefined]);
  });

  test('an old result never passes for what a cancelled run had reached', () => {
    expect(after(...firstRun, started(), cancelled).snapshot).toBeUndefined();
    expect(restore(toSaved(after(...firstRun, started()))).snapshot).toBeUndefined();
    expect(after(...firstRun, started(), live(partial), cancelled).snapshot).toBe(partial);
  });

  test('a refusal replaces the numbers, and the next run clears it', () => {
    const problems = [{ message: 'No.' }];
    const refusal = [started(), live(partial), { type: 'ended', ending: { status: 'refused', problems } }];
    expect(after(...refusal)).toMatchObject({ status: 'refused', problems, snapshot: undefined });
    expect(after(...refusal, started()).problems).toBeUndefined();
  });

  test('messages outside a run change nothing', () => {
    expect(after(live(partial))).toEqual({ status: 'empty' });
    expect(after(...firstRun, live(partial)).snapshot).toBe(old);
  });

  test('a saved run comes back as it was, or as cancelled if it was under way', () => {
    expect(restore(toSaved(after(...firstRun)))).toEqual(after(...firstRun));
    expect(restore(toSaved(after(started(), live(partial))))).toMatchObject({ status: 'cancelled', snapshot: partial });
  });

  test.each([{ format: 2, file: 'a' }, { format: 1 }, 'text'])('%j is unreadable', (saved) => {
    expect(restore(saved)).toEqual({ status: 'unreadable' });
  });

  test('the share done is the later of progress and snapshot', () => {
    const progress = (done) => ({ type: 'progress', progress: { done, total: 100 } });
    expect(shareDone(after(started(), progress(5), live(partial)))).toBe(0.1);
    expect(shareDone(after(started(), live(partial), progress(30)))).toBe(0.3);
    expect(shareDone(after(started(), live(partial), started()))).toBeUndefined();
  });
});

describe('the selection', () => {
  test.each([
    [['a', 'b', 'v[1]', 'v[2]'], undefined, 'b'],
    [['u[1]', 'm[1,1]', 'm[1,2]'], undefined, 'm[1,1]'],
    [['a', 'b'], 'a', 'a'],
    [['a', 'b'], 'gone', 'b'],
    [[], undefined, undefined],
  ])('among %j, with %s chosen, is %s', (names, chosen, expected) => {
    expect(selectedOutput(names, chosen)).toBe(expected);
  });

  test.each([
    ['b', undefined, 'a'],
    ['b', 'b', 'a'],
    ['b', 'v[2]', 'v[2]'],
    ['v[1]', undefined, 'v[2]'],
    ['v[2]', undefined, 'v[1]'],
  ])('%s, with %s chosen, is plotted against %s', (selected, chosen, expected) => {
    expect(comparedOutput(['a', 'v[1]', 'v[2]', 'b'], selected, chosen)).toBe(expected);
  });

  test('a constant or an indicator is plotted against only by choice, or for want of a better', () => {
    const samples = { wide: [1, 2, 3], flag: [0, 1, 0], exact: [5, null, 5], own: [4, 5, 6] };
    const against = (names, chosen?) => {
      const outputs = names.map((output) => ({ output, sample: samples[output] }));
      return comparedOutput(names, 'own', chosen, dullOutputs(outputs, outputs.at(-1)));
    };
    expect(against(['wide', 'flag', 'exact', 'own'])).toBe('wide');
    expect(against(['wide', 'flag', 'exact', 'own'], 'exact')).toBe('exact');
    expect(against(['flag', 'exact', 'own'])).toBe('flag');
    expect(against(['exact', 'own'])).toBe('exact');
  });
});

test('a throttle acts at once, then once for all the requests of an interval', () => {
  vi.useFakeTimers();
  const act = vi.fn();
  const throttled = throttle(100, act);
  for (let i = 0; i < 5; i++) throttled.soon();
  expect(act).toHaveBeenCalledTimes(1);
  vi.advanceTimersByTime(1000);
  expect(act).toHaveBeenCalledTimes(2);
  vi.useRealTimers();
});

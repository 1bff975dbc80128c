import { expect, test } from 'vitest';
import { Runs } from '../../src/extension/runs';

/** `Runs` on an engine whose every message is sent by hand. */
function setUp() {
  const started = [];
  const runs = new Runs({
    run(_request, listener) {
      const run = { ...listener, cancels: 0 };
      started.push(run);
      return {
        ending: new Promise((resolve) => (run.end = resolve)),
        cancel: () => run.cancels++,
        release: () => (run.isReleased = true),
        export: async () => run,
      };
    },
  });
  const heard = [];
  runs.onMessage((message) => heard.push(message));
  const start = (name, origin = undefined) => {
    const outcome = runs.start(`file:///${name}`, { source: { name, text: '' } }, origin);
    return Object.assign(started.at(-1), { outcome });
  };
  return { runs, heard, start, started };
}

const startOf = (name) => ({ type: 'started', file: `file:///${name}`, name });

test('a new run cancels the one under way, whose late messages reach nobody', async () => {
  const { runs, heard, start } = setUp();
  const first = start('a');
  const second = start('b');
  expect([first.cancels, second.cancels]).toEqual([1, 0]);

  first.onProgress({ done: 1, total: 2 });
  first.onSnapshot('late');
  first.end({ status: 'cancelled' });
  expect(await first.outcome).toEqual({ ending: { status: 'cancelled' }, superseded: true });
  expect(heard).toEqual([startOf('a'), startOf('b')]);
  expect(runs.replay).toEqual([startOf('b')]);
  expect(runs.runningFile).toBe('file:///b');
});

test('a page that loads during a run gets its start, and the latest snapshot and progress', () => {
  const { runs, start } = setUp();
  expect(runs.replay).toEqual([]);
  const run = start('a');
  run.onProgress({ done: 1, total: 9 });
  run.onSnapshot('early');
  run.onSnapshot('latest');
  run.onProgress({ done: 5, total: 9 });
  expect(runs.replay).toEqual([
    startOf('a'),
    { type: 'snapshot', snapshot: 'latest' },
    { type: 'progress', progress: { done: 5, total: 9 } },
  ]);
});

test('a run that has ended is replayed without its steps, and cannot be cancelled', async () => {
  const { runs, start } = setUp();
  const run = start('a');
  const ending = { status: 'finished', snapshot: 'whole' };
  run.onSnapshot('part');
  run.end(ending);
  expect(await run.outcome).toEqual({ ending, superseded: false });
  expect(runs.replay).toEqual([startOf('a'), { type: 'ended', ending }]);

  runs.cancel();
  expect(run.cancels).toBe(0);
  expect(runs.runningFile).toBeUndefined();
});

test.each([false, true])('lines and spans reach the panel unless the text is composed (%s)', async (isComposed) => {
  const { heard, start } = setUp();
  const run = start('a', isComposed ? 'a.csv' : undefined);
  run.onSnapshot({ result: { findings: [{ message: 'gaps', line: 3 }] } });
  run.end({ status: 'refused', problems: [{ message: 'bad', span: 'here' }] });
  await run.outcome;
  expect(heard[1].snapshot.result.findings).toEqual([{ message: 'gaps', line: isComposed ? undefined : 3 }]);
  expect(heard[2].ending.problems).toEqual([{ message: 'bad', span: isComposed ? undefined : 'here' }]);
});

test('a refresh swaps in its ending and its draws, unless it is turned down or the panel has closed', async () => {
  const { runs, heard, start, started } = setUp();
  const endingOf = (name) => ({ status: 'finished', snapshot: { name, hasDraws: true } });
  const refresh = (name, accepts, meanwhile = () => {}) => {
    const shown = runs.refresh({}, () => accepts);
    meanwhile();
    started.at(-1).end(endingOf(name));
    return shown;
  };
  const first = start('a');
  expect(runs.exportable).toBeUndefined();
  first.end(endingOf('first'));
  await first.outcome;
  await refresh('second', true);
  await refresh('third', false);
  expect(await runs.exportable.write()).toBe(started[1]);
  expect(started.map(({ isReleased }) => isReleased)).toEqual([true, undefined, true]);
  expect(runs.replay).toEqual([startOf('a'), { type: 'ended', ending: endingOf('second') }]);

  await refresh('fourth', true, () => runs.close());
  expect(heard.map(({ type }) => type)).toEqual(['started', 'ended', 'refreshed']);
  expect([started[1].isReleased, started[3].cancels, runs.signal.aborted, runs.exportable]).toEqual([
    true,
    1,
    true,
    undefined,
  ]);
});

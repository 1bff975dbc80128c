import { expect, test } from 'vitest';
import { Runs } from '../../src/extension/runs';

/** `Runs` on an engine whose every message is sent by hand. */
function setUp() {
  const started = [];
  const runs = new Runs({
    run(_request, listener) {
      const run = { ...listener, cancels: 0 };
      started.push(run);
      return { ending: new Promise((resolve) => (run.end = resolve)), cancel: () => run.cancels++ };
    },
  });
  const heard = [];
  runs.onMessage((message) => heard.push(message));
  const start = (name, origin = undefined) => {
    const outcome = runs.start(`file:///${name}`, { source: { name, text: '' } }, origin);
    return Object.assign(started.at(-1), { outcome });
  };
  return { runs, heard, start };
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

// Pilot runs on their real thread, as the editor makes them.
import fs from 'node:fs';
import path from 'node:path';
import { afterAll, expect, onTestFinished, test, vi } from 'vitest';
import { Tracker } from '../../src/extension/preview/tracker';
import { Pilots } from '../../src/runtime/pilots';
import { BUNDLES, workspace } from '../support/built';
import { fileOf } from '../support/run';

const { folder, write } = workspace();
const pilots = new Pilots(BUNDLES, () => 100_000);
afterAll(() => pilots.dispose());

const FIXED = fileOf('x = 6 * 7');
/** One draw takes minutes, and has no while loop to be caught in. */
const STUCK = fileOf('s = 0\nfor i in 1:1e9 { for j in 1:900 { u ~ uniform(0, 1); s = s + u } }');

async function fly(text, { on = pilots, signal = new AbortController().signal, source = {}, ...rest } = {}) {
  const seen = {};
  const request = {
    source: { name: 'a.sim.yaml', text, folder, ...source },
    kind: 'simulation',
    budgetMs: 100,
    ...rest,
  };
  return Object.assign(seen, await on.fly(request, signal, (news) => Object.assign(seen, news)));
}

test.each([
  ['an endless loop', 'x ~ uniform(0, 1)\nwhile x > 0 { x = x + 1 }', /loop had not ended/],
  ['a huge vector', 'n ~ poisson(9e7)\nx ~ normal(0, 1, size = n)\nm = median(x)', /more memory/],
])('%s ends the pilot with a note on its line, and no error', async (_, model, message) => {
  const { hindrance, problems } = await fly(fileOf(model));
  expect([hindrance.line, problems]).toEqual([3, undefined]);
  expect(hindrance.message).toMatch(message);
});

test('a cancel frees the thread from a draw that never ends', async () => {
  const controller = new AbortController();
  const stuck = fly(STUCK, { signal: controller.signal });
  const next = fly(FIXED);
  setTimeout(() => controller.abort(), 300);
  expect((await next).preview.rows[0].value).toBe('42');
  expect((await stuck).preview).toBeUndefined();
});

test('so does the time limit', async () => {
  const strict = new Pilots(BUNDLES, () => 100);
  expect((await fly(STUCK, { on: strict })).hindrance.message).toMatch(/takes too long/);
  strict.dispose();
});

test('a large file is read only when asked, and none from outside an untrusted workspace', async () => {
  write('large.csv', `x,filler\n${`3,${'a'.repeat(1000)}\n`.repeat(21_000)}`);
  const text = fileOf('m = mean(x)', { data: 'large.csv' });
  expect((await fly(text)).hindrance.message).toMatch(/only when you ask/);
  expect((await fly(text, { wasAsked: true })).preview.rows[0].value).toBe('3');
  const inner = path.join(folder, 'inner');
  fs.mkdirSync(inner);
  for (const [kind, name, given] of [
    ['simulation', 'a.sim.yaml', text],
    ['data', 'large.csv', ''],
  ]) {
    const { problems } = await fly(given, { kind, wasAsked: true, source: { name, dataRoots: [inner] } });
    expect(problems[0].message).toMatch(/outside this workspace/);
  }
});

function track(text, restraint = undefined) {
  const file = { text, stamp: 'first', flights: 0 };
  const subject = {
    kind: 'simulation',
    source: async () => (file.flights++, { name: 'a.sim.yaml', text: file.text, folder }),
    stamp: async () => file.stamp,
  };
  const around = { pilots, budgetMs: () => 100, restraint: () => restraint, onChange() {}, onFaults() {} };
  const tracker = new Tracker(subject, around);
  tracker.setWanted(true);
  onTestFinished(() => tracker.setWanted(false));
  const reaches = (state) => vi.waitFor(() => expect(tracker.state).toMatchObject(state), { timeout: 60_000 });
  return { file, tracker, reaches };
}
const showing = (value, isStale = false) => ({ preview: { rows: [{ value }] }, isStale, isBusy: false });

test('a burst of edits makes one run, and an error leaves the last figures, marked as stale', async () => {
  const { file, tracker, reaches } = track(FIXED);
  await reaches(showing('42'));
  for (const typed of ['6 * 7 +', '6 * 7 + 1']) {
    file.text = fileOf(`x = ${typed}`);
    tracker.outdate();
  }
  await reaches(showing('43'));
  expect(file.flights).toBe(2);
  file.text = fileOf('x = oops');
  tracker.outdate();
  await reaches({ ...showing('43', true), problems: [{ span: { start: { line: 2 } } }] });
});

test('a change of the data on the disk makes a new run', async () => {
  const { file, reaches } = track(fileOf('m = mean(x)', { data: write('small.csv', 'x\n1\n3\n') }));
  await reaches(showing('2'));
  write('small.csv', 'x\n10\n30\n');
  file.stamp = 'second';
  await reaches(showing('20'));
});

test('under a restraint nothing runs until it is asked for', async () => {
  const { file, tracker, reaches } = track(FIXED, 'Not now.');
  await reaches({ hindrance: { message: 'Not now.' } });
  expect(file.flights).toBe(0);
  await tracker.ask();
  expect(tracker.state).toMatchObject({ ...showing('42'), hindrance: undefined });
  tracker.outdate(0);
  expect(tracker.state).toMatchObject({ ...showing('42', true), hindrance: { message: 'Not now.' } });
});

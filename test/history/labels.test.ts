import { expect, test } from 'vitest';
import { headlineOf } from '../../src/core/result/headline';
import { labelsOf } from '../../src/extension/history/labels';
import { statusOfEnding, statusOfProgress } from '../../src/extension/status';
import { fileWith, runFile } from '../support/run';
import { snapshotOf } from '../webview/fixtures';

const labelsFor = (snapshot) =>
  labelsOf({ state: 'sound', at: 0, label: { origin: 'a.sim.yaml', headline: headlineOf(snapshot) } }, 0);
const heavy = { findings: [{ code: 'heavy-tail', severity: 'warning', message: '' }] };
const partial = { partial: { planned_draws: 1e6 } };

test('a run is listed by its last number, and only a whole run without warnings gets a tick', () => {
  const [plain, warned, cut] = [{}, heavy, partial].map((result) => labelsFor(snapshotOf(['x', 'y', 'v[1]'], result)));
  expect([plain.icon, warned.icon, cut.icon]).toEqual(['pass', 'warning', 'debug-pause']);
  expect(plain.description).toMatch(/^1\.000 ± 0\.012 · .* · y$/);
  expect(cut.description).toMatch(/^partial · /);
  expect(warned.tooltip).toContain('heavy-tail');
});

test('the error after a mean of data is its standard error, and says so', async () => {
  // The sd of 1, 3, 5, 7 is √(20/3), and half of that is 1.29.
  const snapshot = await runFile(fileWith({ method: 'describe', data: { x: [1, 3, 5, 7] } }), { plots: true });
  expect(labelsFor(snapshot).tooltip).toContain('x = 4.0 ± 1.3 (standard error)');
});

test("a user's text becomes neither an icon nor a link", () => {
  const snapshot = snapshotOf(['$(bug)'], { title: '$(zap)\n[a](command:b)' });
  const { label, description, tooltip } = labelsFor(snapshot);
  const shown = [label, description, tooltip, statusOfEnding('a', { status: 'finished', snapshot }).tooltip];
  for (const text of [...shown, statusOfProgress('$(zap)').tooltip]) expect(text).not.toMatch(/[$\]]\(/);
  expect(label).not.toContain('\n');
});

test('the status bar gives the progress, and then the verdict', () => {
  const textOf = (status, result) => statusOfEnding('a', { status, snapshot: snapshotOf(['x'], result) }).text;
  expect([
    statusOfProgress('a', { done: 999, total: 1000 }).text,
    textOf('finished', {}),
    textOf('finished', heavy),
    textOf('cancelled', partial),
    statusOfEnding('a', { status: 'refused', problems: [] }).text,
  ]).toEqual([
    '$(loading~spin) Aleator: 99%',
    '$(pass) Aleator: no warnings',
    '$(warning) Aleator: 1 warning',
    '$(debug-pause) Aleator: cancelled',
    '$(error) Aleator: could not run',
  ]);
});

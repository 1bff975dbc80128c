import { expect, test } from 'vitest';
import { isFromComparison, isFromPanel, isFromSide } from '../../src/extension/messages';
import { fileWith, runFile } from '../support/run';

test.each([
  null,
  'ready',
  ['ready'],
  { type: ['ready'] },
  { type: 'constructor' },
  { type: 'run', newSeed: 'yes' },
  { type: 'set', key: 'data', value: '../secret.csv' },
  { type: 'set', key: 'draws', value: 5 },
  { type: 'reveal', line: 0 },
  { type: 'reveal', line: 2, column: 1.5 },
  { type: 'copy', text: {} },
  { type: 'open', side: 'length' },
  { type: 'savePlot', name: 'a', format: 'sh', contents: '' },
])('%j is taken from no page', (message) =>
  expect([isFromPanel, isFromSide, isFromComparison].map((accepts) => accepts(message))).toEqual([false, false, false]),
);

test.each([{ method: 'describe' }, { method: 'fit', x: 'x' }, { method: 'fit', x: 'x', components: 2 }])(
  'every control of %j may be set',
  async (keys) => {
    const { gallery } = await runFile(
      fileWith({ ...keys, data: { x: [1, 2, 2.5, 3, 4, 9, 10, 10.5, 11, 13, 12, 2.2] } }),
      { plots: true },
    );
    expect(gallery.controls.map(({ key, value }) => isFromPanel({ type: 'set', key, value }))).toEqual(
      expect.arrayContaining([true]),
    );
    expect(gallery.controls.filter(({ key, value }) => !isFromPanel({ type: 'set', key, value }))).toEqual([]);
  },
);

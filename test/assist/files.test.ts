import fs from 'node:fs';
import path from 'node:path';
import { expect, test, vi } from 'vitest';
import { findHeading, listFolder, resolvePath } from '../../src/extension/language/paths';
import { AssistThread } from '../../src/extension/language/thread';
import { listColumns } from '../../src/runtime/tables';
import { workspace } from '../support/built';
import { assistant } from './support';

const { folder: outside } = workspace();
const folder = path.join(outside, 'inside');
fs.mkdirSync(path.join(folder, 'more'), { recursive: true });
const TABLE = '\uFEFFnet price list\r\nnet price;price;group\r\n1,5;2;b\r\n2,5;3;a\r\n';
for (const file of ['inside/a.csv', 'inside/notes.md', 'inside/a.sim.json', 'other.csv'])
  fs.writeFileSync(path.join(outside, file), TABLE);
const untrusted = { folder, dataRoots: [folder] };

async function columnsOf(text, reach) {
  return listColumns({ name: 'a.sim.yaml', text, ...reach }, await assistant.dataFile({ text }));
}

test('a folder lists its data files and its folders', async () =>
  expect(await listFolder('', 'data', untrusted)).toEqual([
    { name: 'a.csv', isFolder: false },
    { name: 'more', isFolder: true },
  ]));

test('columns are read as the file says, with the labels of those that it names', async () => {
  const columns = await columnsOf('data: a.csv\nread: {skip: 1, missing: b}\nwhere: group ==', untrusted);
  expect(columns.map(({ name, labels }) => [name, labels?.first])).toEqual([
    ['net price', undefined],
    ['price', undefined],
    ['group', ['a']],
  ]);
});

test('nothing outside an untrusted workspace is listed, opened or read', async () => {
  const reached = async (reach) =>
    [
      (await listFolder('../', 'data', reach)).at(0),
      await resolvePath('../other.csv', reach),
      await columnsOf('data: ../other.csv', reach),
    ].map(Boolean);
  expect([await reached({ folder }), await reached(untrusted)]).toEqual([
    [true, true, true],
    [false, false, false],
  ]);
});

test('a heading is found as a whole cell', async () =>
  expect(await findHeading(path.join(folder, 'a.csv'), 'price')).toEqual({ line: 1, character: 10 }));

test('a thread that does not answer is replaced', async () => {
  const script = `const { parentPort } = require('node:worker_threads');
    parentPort.on('message', ({ id, name }) => { while (name === 'hover'); parentPort.postMessage({ id, answer: name }); });`;
  fs.writeFileSync(path.join(outside, 'thread.cjs'), script);
  const thread = new AssistThread(outside);
  vi.useFakeTimers();
  expect(await thread.ask('tokens', {})).toBe('tokens');
  const stuck = expect(thread.ask('hover', {})).rejects.toThrow(/stopped/);
  await vi.runAllTimersAsync();
  await stuck;
  expect(await thread.ask('tokens', {})).toBe('tokens');
  thread.dispose();
  vi.useRealTimers();
});

import path from 'node:path';
import { expect, test } from 'vitest';
import { follow } from '../../src/extension/draws/follow';
import { sourceForRunOf, stampNamedBy, stampRunOf } from '../../src/extension/draws/sources';
import { reproduce } from '../../src/extension/reproduce';
import { workspace } from '../support/built';
import { codaFiles, stanFile } from '../support/draws';

/** Each character is the files' stamp at one poll: x stands for broken files, and _ for a hidden panel. */
async function refreshesOver(polls) {
  const log = [];
  let poll = -1;
  const followed = {
    stamp: async () => polls[poll],
    isHidden: () => polls[poll] === '_',
    async refresh(isGrowing, accepts) {
      const isShown = accepts({ status: polls[poll] === 'x' ? 'refused' : 'finished' });
      log.push(`${poll} ${isGrowing ? 'growing' : 'settled'}${isShown ? '' : ' unseen'}`);
    },
  };
  await follow(followed, 'a', async () => ++poll < polls.length);
  return log;
}

test.each([
  ['files that never change are never read again', 'a'.repeat(30), []],
  [
    'each change is read, and the last once more when it has settled',
    `abc${'c'.repeat(30)}`,
    ['1 growing', '2 growing', '12 settled'],
  ],
  ['a hidden panel catches up', 'a__b', ['3 growing']],
  ['a passing fault is not shown', 'xb', ['0 growing unseen', '1 growing']],
  ['a lasting fault is', 'xxx', ['0 growing unseen', '1 growing']],
])('%s', async (_, polls, log) => expect(await refreshesOver(polls)).toEqual(log));

const { folder, write } = workspace();
const stan = stanFile({ draws: [1, 2] });
const { index, chain } = codaFiles({ mu: [1, 2] });
const named = (files) => () => stampNamedBy({ name: 'a.sim.yaml', text: `files: ${files}`, folder });

test.each([
  ['a run', () => stampRunOf(path.join(folder, 'a_1.csv')), ['a_1.csv', 'a_2.csv'], stan],
  ['a glob', named('b_*.csv'), ['b_1.csv', 'b_2.csv'], stan],
  ['an index', named(write('CODAindex.txt', index)), ['CODAchain1.txt', 'CODAchain2.txt'], chain],
])(
  'the stamp of %s changes when a file appears or grows, and not for a stranger',
  async (_, stamp, [first, second], text) => {
    const stamps = [];
    for (const change of [
      () => {},
      () => write(first, text),
      () => write(first, `${text}\n`),
      () => write(second, text),
    ]) {
      change();
      stamps.push(await stamp());
    }
    write('stranger_1.csv', text);
    expect([new Set(stamps).size, await stamp()]).toEqual([4, stamps[3]]);
  },
);

test('a saved diagnosis names its files from where it is saved', async () => {
  for (const name of ['c [x]_1.csv', 'c [x]_2.csv']) write(name, stan);
  const source = await sourceForRunOf(path.join(folder, 'c [x]_2.csv'));
  expect(reproduce(source, {}, path.join(folder, 'below'))).toContain('files: ["../c [x]_1.csv", "../c [x]_2.csv"]\n');
  const json = { name: 'a.sim.json', text: '{"files": "*.csv"}', folder };
  expect(reproduce(json, {}, path.join(folder, 'below'))).toBe('{"files": ["../*.csv"]}');
});

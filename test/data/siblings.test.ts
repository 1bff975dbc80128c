import { expect, test } from 'vitest';
import { recogniseDraws } from '../../src/core/data/draws/recognise';
import { findSiblings } from '../../src/core/data/draws/siblings';
import { codaFiles, stanFile, toLines } from '../support/draws';

const stan = (settings = {}, names = ['mu']) => stanFile({ names, draws: [names.map(() => 1)], settings });
const { index, chain } = codaFiles({ mu: [1, 2, 3] });
const rows = (header, row) => toLines([header, ...Array.from({ length: 30 }, (_, i) => row(i))]);
const labelled = (label) => rows('chain,mu', (i) => [label, i / 7]);

test.each([
  ['a.csv', stan(), 'Stan'],
  ['CODAchain1.txt', chain, 'CODA chain'],
  ['line.ind', index, 'CODA index'],
  ['a.csv', labelled(1), 'table'],
  ['a.tsv', rows('m[1,2]\tchain', (i) => `0.${i}\tchain:${i % 4}`), 'table'],
  ['a.csv', '"mu",".chain"\n1,1\n', 'table'],
  ['a.jsonl', '{"chain":0,"mu":1.5}\n'.repeat(9), 'table'],
  ['a.csv', stan({ method: 'optimize' }), undefined],
  ['a.csv', stan({}, ['mu', 'p_mu', 'g_mu']), undefined],
  ['a.csv', rows('height,weight', (i) => [i, i]), undefined],
  ['shops.csv', rows('chain,sales', (i) => ['Aldi', i]), undefined],
  ['shops.csv', rows('chain,wage', (i) => [[1, 4, 4, 2, 1, 3, 1][i % 7], i]), undefined],
  ['atoms.csv', rows('chain,residue,x', (i) => ['A', 'GLY', i]), undefined],
  ['notes.txt', chain, undefined],
  ['scores.txt', 'Ann 1 20\n', undefined],
  ['a.csv', '', undefined],
])('%#: %s is recognised or not', (name, head, kind) => expect(recogniseDraws(name, head)).toBe(kind));

/** Each member of `run` must find them all, and none of the `others`. */
test.each([
  [
    'numbered output',
    { 'output_1.csv': stan(), 'output_2.csv': stan(), 'output_10.csv': stan() },
    {
      'output_3.csv': stan({ model: 'other_model' }),
      'output_4.csv': stan({ file: 'other.json' }),
      'output_5.csv': stan({ seed: 9 }),
      'output_6.csv': stan({}, ['mu', 'tau']),
      'output_7.csv': stan({ num_warmup: 50 }),
      'output_8.csv': '',
      'output_diagnostic_1.csv': stan({}, ['mu', 'p_mu', 'g_mu']),
      'output_1_profile.csv': 'name,thread_id,total_time\n',
      'rerun_1.csv': stan(),
    },
  ],
  [
    'a loop in a shell, with a seed for each',
    { 'fit2_1.csv': stan({ seed: 1 }), 'fit2_2.csv': stan({ seed: 2 }) },
    { 'fit2_3.csv': stan(), 'fit2_4.csv': stan(), 'fit3_1.csv': stan({ seed: 3 }) },
  ],
  [
    'seeds from the clock, two in one millisecond',
    { 'o1.csv': stan({ seed: 721290931 }), 'o2.csv': stan({ seed: 721290931 }), 'o3.csv': stan({ seed: 721290933 }) },
    {},
  ],
  [
    'CmdStanR, twice in a minute',
    { 'm-202401011200-1-ab12cd.csv': stan(), 'm-202401011200-2-ab12cd.csv': stan() },
    {
      'm-202401011200-1-77e0f1.csv': stan(),
      'm-202401011200-3-77e0f1.csv': stan(),
      'm-202401011201-3-ab12cd.csv': stan(),
    },
  ],
  [
    'CmdStanPy, with a tag for each chain',
    { 'm-20240101-1-lu7otosq.csv': stan(), 'm-20240101-2-x_91kk2p.csv': stan() },
    { 'm-20240101-3-aaaaaaaa.csv': stan({ seed: 5 }) },
  ],
  [
    'CmdStanPy',
    { 'm-20240101120000_1.csv': stan(), 'm-20240101120000_2.csv': stan() },
    { 'm-20240101120500_3.csv': stan() },
  ],
  [
    'JAGS',
    { 'CODAchain1.txt': chain, 'CODAchain2.txt': chain },
    {
      'CODAindex.txt': index,
      'CODAchain0.txt': chain,
      'CODAindex0.txt': 'pD 1 3\n',
      'oldchain1.txt': chain,
      'oldindex.txt': index,
    },
  ],
  [
    'BUGS',
    { 'line1.out': chain, 'line2.out': chain },
    { 'line1.ind': index, 'line2.ind': index, 'line3.out': chain, 'line3.ind': 'tau 1 3\n' },
  ],
  ['tables with a chain each', { 'd1.csv': labelled(1), 'd2.csv': labelled(2) }, { 'd3.csv': 'chain,tau\n3,1\n3,2\n' }],
  ['tables that are whole runs', { 'run1.csv': labelled(1) }, { 'run2.csv': labelled(1) }],
  [
    'tables named as chains',
    { 'chain1_v2.csv': 'mu\n1\n', 'chain2_v2.csv': 'mu\n2\n' },
    { 'chain1_v3.csv': 'mu\n1\n' },
  ],
  ['numbered tables', { 'week1.csv': 'mu\n1\n' }, { 'week2.csv': 'mu\n1\n' }],
])('siblings: %s', async (_, run, others) => {
  const folder = { ...others, ...run };
  const indices = Object.keys(others).filter((name) => /^(CODAindex.txt|line1.ind)$/.test(name));
  for (const name of [...Object.keys(run), ...indices])
    expect(await findSiblings(name, Object.keys(folder), async (file) => folder[file])).toEqual(Object.keys(run));
});

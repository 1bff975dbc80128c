// Every input gives a result or a placed error: no other exception, and no WebAssembly trap.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { refuse } from '../../src/core/result/problem';
import { decodePart, encodePart } from '../../src/runtime/parts/format';
import { decodeSaved, encodeSaved } from '../../src/runtime/saved';
import { renderReport } from '../../src/core/report/report';
import { merged, shardsOf } from '../parts/support';
import { ROOT, workspace } from '../support/built';
import { codaFiles, noise, stanFile } from '../support/draws';
import { randomProgram } from '../support/random-program';
import { fileOf, runFile } from '../support/run';
import { MORE_STUDIES, SALES, STUDIES } from '../support/studies';
import { faultOf, fuzz, mutateData, mutateText, RUNS } from './mutate';

const OPTIONS = { timeout: 400_000 + 400 * RUNS };
const { folder, write } = workspace();
write('sales.csv', SALES);
const EXAMPLES = fs
  .readdirSync(path.join(ROOT, 'examples'))
  .filter((name) => name.endsWith('.sim.yaml'))
  .map((name) => fs.readFileSync(path.join(ROOT, 'examples', name), 'utf8').replace(/ *#.*/g, ''));
const SMALL = Object.values({ ...STUDIES, ...MORE_STUDIES });

/** Runs are kept short, but for their checks, which are all made. */
function runBriefly(text) {
  const isChain = /method: *mcmc/.test(text);
  const keys = {
    loop_limit: '1e6',
    ...(!/describe|fit/.test(text) && { draws: isChain ? '30' : '200' }),
    ...(isChain && { warmup: '30' }),
  };
  // A refusal of a key that was added here has no place in the file.
  const isPlaced = ({ span, message }) => span !== undefined || /draws|warmup|loop_limit/.test(message);
  return faultOf(() => runFile(text, { folder, overrides: { keys }, plots: true }), isPlaced);
}

test('the fuzzer tells a crash and an unplaced error from a result', async () => {
  const isPlaced = ({ span }) => span !== undefined;
  const outcomes = [() => 1, () => null.x, () => refuse('No.')].map((work) => faultOf(work, isPlaced));
  expect(await Promise.all(outcomes)).toEqual([
    undefined,
    expect.stringContaining('TypeError'),
    expect.stringContaining('Unplaced'),
  ]);
});

test('simulation files', OPTIONS, async () => {
  const texts = [...EXAMPLES, ...SMALL];
  expect(await fuzz((choose) => mutateText(choose.among(texts), texts, choose), runBriefly)).toEqual([]);
});

test('the model language', OPTIONS, async () => {
  const words = [
    fs
      .readFileSync(path.join(ROOT, 'docs', 'functions.md'), 'utf8')
      .match(/\b\w+(?=\()/g)
      .join(' '),
  ];
  const make = (choose) => fileOf(mutateText(randomProgram(choose.below(1e6)), words, choose));
  expect(await fuzz(make, runBriefly)).toEqual([]);
});

test('files of draws', OPTIONS, async () => {
  const { index, chain } = codaFiles({ mu: noise(1, 12), 'b[1]': noise(2, 12) });
  const table = `.chain,.iteration,mu\n${noise(3, 16)
    .map((x, i) => `${1 + (i >> 3)},${1 + (i & 7)},${x}\n`)
    .join('')}`;
  const files = {
    'fit.csv': stanFile({ draws: noise(1, 12) }),
    'table.csv': table,
    'CODAindex.txt': index,
    'CODAchain1.txt': chain,
  };
  const make = (choose) => {
    const name = choose.among(Object.keys(files));
    return [name, mutateText(files[name], Object.values(files), choose)];
  };
  const examine = ([name, text]) => {
    for (const [other, sound] of Object.entries(files)) write(other, other === name ? text : sound);
    return faultOf(
      () => runFile(`method: diagnose\nfiles: ${name}\n`, { folder, plots: true }),
      ({ span }) => span !== undefined,
    );
  };
  expect(await fuzz(make, examine)).toEqual([]);
});

test('parts: damaged bytes are refused, and forged contents do no harm', OPTIONS, async () => {
  const sound = [];
  for (const [i, text] of SMALL.entries())
    sound.push(fs.readFileSync((await shardsOf({ source: { name: 'a', text, folder } }, 1, `${i}`))[0]));
  const make = (choose) => {
    const bytes = Buffer.from(choose.among(sound));
    if (choose.below(3) === 0) {
      bytes[choose.below(choose.among([500, bytes.length]))] ^= 1 + choose.below(255);
      return { bytes: bytes.subarray(0, choose.among([bytes.length, choose.below(bytes.length)])), isDamaged: true };
    }
    const { records, ms, origin, ...head } = decodePart(bytes, 'sound');
    return { bytes: encodePart(head, { records: mutateData(records, choose), ms, origin }) };
  };
  const examine = async ({ bytes, isDamaged }) => {
    const file = path.join(folder, write('fuzzed.part', bytes));
    const outcome = await merged([file]).then(
      () => 'merged',
      ({ message }) => message,
    );
    return (isDamaged ? !outcome.includes(file) : /itself failed/.test(outcome)) && outcome;
  };
  expect((await fuzz(make, examine)).map(({ seed, fault }) => [seed, fault])).toEqual([]);
});

test('saved results', OPTIONS, async () => {
  const saved = [];
  for (const text of SMALL)
    saved.push(JSON.parse(encodeSaved({ snapshot: await runFile(text, { folder, plots: true }) })));
  const examine = (json) => faultOf(() => renderReport({ ...decodeSaved(json, 'saved'), release: '', styles: '' }));
  const faults = await fuzz((choose) => JSON.stringify(mutateData(choose.among(saved), choose)) ?? '', examine);
  expect(faults.map(({ seed, fault }) => [seed, fault])).toEqual([]);
});

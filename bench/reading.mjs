// Times the built command line on 100 MB of CSV, and reports the most memory that it held. Name files to run only those.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const CLI = fileURLToPath(new URL('../dist/cli.cjs', import.meta.url));
const PEAK_MEMORY = new URL('peak-memory.mjs', import.meta.url).href;
const SIZE = 100e6;
const REPEATS = 3;

let state = 1;
const uniform = () => (state = (state * 48271) % 2147483647) / 2147483647;
const whole = (below) => Math.floor(uniform() * below);
const several = (count, make) => Array.from({ length: count }, make);
const SITES = ['Åre', 'Orléans', '"Köln, Süd"', 'Łódź', 'NA'];
const instant = () => new Date(1.6e12 + whole(1e8) * 1000).toISOString();

/** The cells of a row. The first is a whole number, whose sum is checked. */
const FILES = {
  'short numbers': () => several(10, (_, i) => (i ? (100 * uniform()).toFixed(2) : whole(100))),
  'full precision': () => several(6, (_, i) => (i ? uniform() - 0.5 : whole(100))),
  digits: () => several(20, () => whole(10)),
  mixed: () => [
    whole(100),
    SITES[whole(5)],
    instant().slice(0, 10),
    uniform().toFixed(4),
    uniform() < 0.5,
    `"$${1 + whole(9)},${100 + whole(900)}.50"`,
  ],
  'unique text': () => [
    whole(100),
    `id-${whole(2 ** 31).toString(36)}`,
    instant(),
    SITES[whole(5)],
    uniform().toFixed(4),
  ],
};

function write(file, makeRow) {
  const descriptor = fs.openSync(file, 'w');
  let size = fs.writeSync(descriptor, `${makeRow().map((_, i) => `x${i}`)}\n`);
  let sum = 0;
  while (size < SIZE) {
    const rows = several(10_000, makeRow);
    for (const [first] of rows) sum += first;
    size += fs.writeSync(descriptor, `${rows.join('\n')}\n`);
  }
  fs.closeSync(descriptor);
  return sum;
}

function measure(simulation, sum) {
  const start = performance.now();
  const { stdout, stderr, status } = spawnSync(
    process.execPath,
    ['--import', PEAK_MEMORY, CLI, 'run', simulation, '--json'],
    { encoding: 'utf8' },
  );
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0 || JSON.parse(stdout).outputs.total.estimate !== sum) throw new Error(`Misread: ${stderr}`);
  return { seconds, memory: stderr.trim() };
}

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'aleator-reading-'));
try {
  const simulation = path.join(folder, 'sum.sim.yaml');
  fs.writeFileSync(simulation, 'data: data.csv\ndraws: 2\nmodel: total = sum(x0)\n');
  console.log(`${os.cpus()[0].model}, Node ${process.version}; the whole process, best of ${REPEATS}`);
  for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(FILES)) {
    const sum = write(path.join(folder, 'data.csv'), FILES[name]);
    const [best] = several(REPEATS, () => measure(simulation, sum)).sort((a, b) => a.seconds - b.seconds);
    console.log(`${name}: ${best.seconds.toFixed(2)} s, ${best.memory}`);
  }
} finally {
  fs.rmSync(folder, { recursive: true });
}

// What typing feels like, in a real VS Code: how soon the numbers answer, and what the extension costs its host.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { inProject } from '../scripts/lib/places.mjs';
import { announce, main } from '../scripts/lib/programs.mjs';
import { SideBar } from '../scripts/lib/side-bar.mjs';
import { makeVsix, pack } from '../scripts/lib/vsix.mjs';
import { openWindow } from '../scripts/lib/window.mjs';
import { readExamples, RUN_KEY, Workbench } from '../scripts/lib/workbench.mjs';

const EDITS = 7;
const BASELINE = 'baseline.yaml';
const SETTLING_MS = 15_000;
const TARGETS_MS = { numbers: 400, activation: 100, blocked: 50 };
const EXAMPLES = [
  'project-cost',
  'asian-option',
  'gamblers-ruin',
  'bootstrap-incomes',
  'eight-schools',
  'logistic-regression',
];

const lines = (count, line) => Array.from({ length: count }, (_, i) => line(i + 1)).join('');
/** These are not timed. They are there to make the host work. */
const BURDENS = {
  // No simulation, so this is what VS Code costs by itself.
  [BASELINE]: `constants:\n${lines(2000, (i) => `  c${i}: ${i}\n`)}`,
  'endless.sim.yaml': 'model: |\n  x ~ uniform(0, 1)\n  while x > 0 { x = x + 1 }\n',
  'huge.sim.yaml': 'model: |\n  x ~ normal(0, 1, size = 9e7)\n  m = median(x)\n',
  'long.sim.yaml': `data: numbers.csv\nconstants:\n${lines(2000, (i) => `  c${i}: ${i}\n`)}model: |\n  x ~ normal(c7, sd(y))\n`,
  'wide.sim.yaml': 'draws: 2000\nmodel: |\n  x ~ normal(0, 1, size = 1000)\n',
};

/**
 * Runs in the extension host, in place of our bundle. It logs how long that takes to load and activate, and then each
 * gap in the event loop. The browser, VS Code and our threads compete for the cores, so on Linux it also logs for how
 * much of each time the host's thread was at work.
 */
function probe(module, require, bundle, log) {
  const fs = require('node:fs');
  const stats = '/proc/thread-self/schedstat';
  const hasStats = fs.existsSync(stats);
  const atWork = () => (hasStats ? fs.readFileSync(stats, 'utf8').split(' ')[0] / 1e6 : performance.now());
  const read = () => [performance.now(), atWork()];
  const note = (kind, since, least = 0) => {
    const times = read().map((time, i) => time - since[i]);
    if (times[0] > least) fs.appendFileSync(log, `${JSON.stringify([kind, Date.now(), ...times])}\n`);
  };
  const loading = read();
  module._compile(bundle, module.filename);
  note('start', loading);
  const { activate } = module.exports;
  module.exports = {
    activate(context) {
      let last = read();
      activate(context);
      note('start', last);
      setInterval(() => {
        note('gap', last, 10);
        last = read();
      }, 4);
    },
  };
}

function packWithProbe(log) {
  const file = inProject('dist', 'extension.cjs');
  const texts = [fs.readFileSync(file, 'utf8'), log].map((text) => JSON.stringify(text));
  fs.writeFileSync(file, `(${probe})(module, require, ${texts.join()});`);
  pack();
}

/** Runs in the workbench. Its frames share the machine's clock. */
function noteKeyPresses() {
  const note = (event) => (globalThis.pressedAt = Date.now() - (performance.now() - event.timeStamp));
  globalThis.addEventListener('keydown', note, true);
}

/** Runs in the view. New figures are on screen by the frame after that in which they were put in. */
function noteNewFigures(rows) {
  globalThis.drawnAt = new Promise((resolve) => {
    const observer = new globalThis.MutationObserver(() => {
      observer.disconnect();
      globalThis.requestAnimationFrame(() => setTimeout(() => resolve(Date.now())));
    });
    observer.observe(rows, { childList: true });
  });
}

/** Each edit adds a digit to the seed, which changes every figure. */
async function timeEdits(side, name) {
  const { page } = side.workbench;
  await side.open(name);
  await side.view.locator('h1', { hasText: name }).waitFor();
  await side.typeAfter(name, 'seed:', '');
  const times = [];
  for (let i = 0; i < EDITS; i++) {
    await page.waitForTimeout(2000);
    await side.view.locator('.rows').evaluate(noteNewFigures);
    await page.keyboard.press('7');
    times.push((await side.app.evaluate(() => globalThis.drawnAt)) - (await page.evaluate(() => globalThis.pressedAt)));
  }
  const sorted = times.map(Math.round).sort((a, b) => a - b);
  return { median: sorted[EDITS >> 1], least: sorted[0], most: sorted.at(-1) };
}

async function burden(side, name) {
  const { page } = side.workbench;
  await side.open(name);
  await page.keyboard.press('ControlOrMeta+End');
  await page.keyboard.type('  extra = 2 * sqrt(3)', { delay: 120 });
  await page.waitForTimeout(2000);
  if (name !== 'wide.sim.yaml') return;
  await page.keyboard.press(RUN_KEY);
  await side.workbench.waitForStatus('finished');
  await page.waitForTimeout(2000);
}

/** Of the entries of one kind: all the time that they took, and the part in which the host was at work. */
function readLog(log, kind, combine, since = 0) {
  const entries = fs
    .readFileSync(log, 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  const chosen = entries.filter((entry) => entry[0] === kind && entry[1] > since);
  const [paused, blocked] = [2, 3].map((column) =>
    Math.round(chosen.reduce((sofar, entry) => combine(sofar, entry[column]), 0)),
  );
  return { paused, blocked };
}

await main(async () => {
  makeVsix();
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'aleator-'));
  const log = path.join(folder, 'gaps.log');
  packWithProbe(log);
  const examples = readExamples();
  const timed = Object.fromEntries(
    EXAMPLES.map((stem) => `${stem}.sim.yaml`).map((name) => [name, `seed: 1\n${examples[name]}`]),
  );
  const files = { ...timed, ...BURDENS, 'numbers.csv': `y\n${lines(100_000, (i) => `${i}\n`)}` };
  const { page, close } = await openWindow({ files });
  const workbench = new Workbench(page);
  const side = new SideBar(workbench);
  await workbench.explorerEntry('numbers.csv').waitFor();
  // VS Code itself is still starting.
  await page.waitForTimeout(SETTLING_MS);
  await workbench.open(Object.keys(timed)[0]);
  await side.show();
  await page.evaluate(noteKeyPresses);
  await page.waitForTimeout(SETTLING_MS / 3);

  const rows = {};
  for (const name of [...Object.keys(timed), ...Object.keys(BURDENS)]) {
    const since = Date.now();
    const times = await (name in timed ? timeEdits(side, name) : burden(side, name));
    rows[name] = { ...times, ...readLog(log, 'gap', Math.max, since) };
  }
  const activation = readLog(log, 'start', (a, b) => a + b);
  await close();
  fs.rmSync(folder, { recursive: true });
  makeVsix();

  announce(
    `Keystroke to new numbers, and the host's longest pause, ms: ${os.availableParallelism()} cores of ${os.cpus()[0].model}`,
  );
  console.table(rows);
  console.log(`Loading and activating: ${activation.paused} ms, of which ${activation.blocked} at work`);
  const worst = (key) => Math.max(...Object.keys(rows).map((name) => (name === BASELINE ? 0 : (rows[name][key] ?? 0))));
  const measured = { numbers: worst('median'), activation: activation.blocked, blocked: worst('blocked') };
  const missed = Object.keys(TARGETS_MS).filter((key) => measured[key] >= TARGETS_MS[key]);
  console.log(missed.length ? `Over the target: ${missed.join(', ')}.` : 'Every figure is under its target.');
  process.exitCode = missed.length ? 1 : 0;
});

// What typing feels like, in a real VS Code: how soon the numbers answer, and what the extension costs its host.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { announce, main } from '../scripts/lib/programs.mjs';
import { SideBar } from '../scripts/lib/side-bar.mjs';
import { makeVsix } from '../scripts/lib/vsix.mjs';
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
 * A second extension, in the same host, which logs each gap in the event loop. The browser, VS Code and our threads
 * compete for the cores, so on Linux it also logs the gap less the time that the host spent queueing for one.
 */
function probeFor(log) {
  const manifest = {
    name: 'probe',
    publisher: 'bench',
    version: '1.0.0',
    engines: { vscode: '^1.95.0' },
    main: 'main.js',
  };
  const code = `const fs = require('node:fs');
  const stats = '/proc/thread-self/schedstat';
  const hasStats = fs.existsSync(stats);
  const queued = () => (hasStats ? fs.readFileSync(stats, 'utf8').split(' ')[1] / 1e6 : 0);
  exports.activate = () => {
    let last = [performance.now(), queued()];
    setInterval(() => {
      const now = [performance.now(), queued()];
      const [gap, waited] = now.map((time, i) => time - last[i]);
      if (gap > 10) fs.appendFileSync(${JSON.stringify(log)}, [Date.now(), gap, gap - waited].join(' ') + '\\n');
      last = now;
    }, 4);
  };`;
  return { 'package.json': JSON.stringify({ ...manifest, activationEvents: ['*'] }), 'main.js': code };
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

/** As VS Code itself measured it: loading the code and calling `activate`. */
async function activationMs(workbench) {
  await workbench.command('Developer: Show Running Extensions');
  const entry = workbench.page.locator('.runtime-extensions-editor .monaco-list-row', { hasText: 'Aleator' });
  return Number(/Activation: (\d+)ms/.exec(await entry.innerText())[1]);
}

function longestGaps(log, since, until) {
  const gaps = fs
    .readFileSync(log, 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split(' ').map(Number));
  const within = gaps.filter(([at]) => since < at && at <= until);
  const [paused, blocked] = [1, 2].map((column) => Math.round(Math.max(0, ...within.map((gap) => gap[column]))));
  return { paused, blocked };
}

await main(async () => {
  makeVsix();
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'aleator-'));
  const log = path.join(folder, 'gaps.log');
  const examples = readExamples();
  const timed = Object.fromEntries(
    EXAMPLES.map((stem) => `${stem}.sim.yaml`).map((name) => [name, `seed: 1\n${examples[name]}`]),
  );
  const files = { ...timed, ...BURDENS, 'numbers.csv': `y\n${lines(100_000, (i) => `${i}\n`)}` };
  const { page, close } = await openWindow({ files, extension: probeFor(log) });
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
    rows[name] = { ...times, ...longestGaps(log, since, Date.now()) };
  }
  const activation = await activationMs(workbench);
  await close();
  fs.rmSync(folder, { recursive: true });

  announce(
    `Keystroke to new numbers, and the host's longest pause, ms: ${os.availableParallelism()} cores of ${os.cpus()[0].model}`,
  );
  console.table(rows);
  console.log(`Activation: ${activation} ms`);
  const worst = (key) => Math.max(...Object.keys(rows).map((name) => (name === BASELINE ? 0 : (rows[name][key] ?? 0))));
  const measured = { numbers: worst('median'), activation, blocked: worst('blocked') };
  const missed = Object.keys(TARGETS_MS).filter((key) => measured[key] >= TARGETS_MS[key]);
  console.log(missed.length ? `Over the target: ${missed.join(', ')}.` : 'Every figure is under its target.');
  process.exitCode = missed.length ? 1 : 0;
});

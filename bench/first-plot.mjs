// From the Run key going down to the first plots being on screen, and to the finished ones, in a real VS Code with the panel open.
import os from 'node:os';
import { announce, main } from '../scripts/lib/programs.mjs';
import { makeVsix } from '../scripts/lib/vsix.mjs';
import { openWindow } from '../scripts/lib/window.mjs';
import { readExamples, RUN_KEY, Workbench } from '../scripts/lib/workbench.mjs';

const RUNS = 7;
/** A simulation is judged by its first plots, and chains by their finished ones. */
const TARGETS_MS = { first: 300, finished: 1000 };

/** Runs in the workbench. Its frames share the machine's clock. */
function noteKeyPresses() {
  globalThis.addEventListener(
    'keydown',
    (event) => (globalThis.pressedAt = Date.now() - (performance.now() - event.timeStamp)),
    true,
  );
}

/** Runs in the page's parent frame, which passes the page's messages on to the workbench through a port. */
function noteNextDrawn() {
  const { postMessage } = MessagePort.prototype;
  globalThis.drawnAt = new Promise((resolve) => {
    MessagePort.prototype.postMessage = function (envelope, ...rest) {
      if (envelope?.data?.message?.type === 'drawn') {
        MessagePort.prototype.postMessage = postMessage;
        resolve(Date.now());
      }
      return postMessage.call(this, envelope, ...rest);
    };
  });
}

/** Runs in the page. The finished plots are on screen by the frame after that in which the status says so. */
function noteFinish() {
  const app = globalThis.document.getElementById('app');
  globalThis.drawnAt = new Promise((resolve) => {
    const observer = new globalThis.MutationObserver((changes) => {
      if (app.dataset.status !== 'finished' || !changes.some(({ oldValue }) => oldValue === 'running')) return;
      observer.disconnect();
      globalThis.requestAnimationFrame(() => globalThis.requestAnimationFrame(() => resolve(Date.now())));
    });
    observer.observe(app, { attributeFilter: ['data-status'], attributeOldValue: true });
  });
}

async function timeOneRun(workbench, name, plots) {
  const { page } = workbench;
  const frame = plots === 'first' ? page.locator('iframe.webview.ready').contentFrame() : workbench.panel;
  await frame.locator('body').evaluate(plots === 'first' ? noteNextDrawn : noteFinish);
  await page.keyboard.press(RUN_KEY);
  const drawnAt = await frame.locator('body').evaluate(() => globalThis.drawnAt);
  await waitForRest(workbench, name);
  return drawnAt - (await page.evaluate(() => globalThis.pressedAt));
}

async function waitForRest(workbench, name) {
  await workbench.waitForStatus('finished');
  await workbench.plot('Trace').waitFor();
  await workbench.lens(name, 'Cancel').waitFor({ state: 'detached' });
  // A person does not press Run while the last run's plots are still being painted.
  await workbench.page.waitForTimeout(500);
}

/** The examples of the `simulate` method, which is the default. */
const simulations = (files) =>
  Object.keys(files).filter((name) => name.endsWith('.sim.yaml') && !/^method: (?!simulate)/m.test(files[name]));

await main(async () => {
  makeVsix();
  const files = readExamples();
  const names = process.argv.length > 2 ? process.argv.slice(2) : [...simulations(files), 'eight-schools.sim.yaml'];
  const { page, close } = await openWindow({ files });
  const workbench = new Workbench(page);
  await workbench.open(names[0]);
  await page.evaluate(noteKeyPresses);
  await workbench.lens(names[0], 'Run').click();
  await waitForRest(workbench, names[0]);

  announce(`Run to plots, ms: ${RUNS} runs each on ${os.availableParallelism()} cores of ${os.cpus()[0].model}`);
  const rows = {};
  for (const name of names) {
    await workbench.open(name);
    const plots = /^method: mcmc/m.test(files[name]) ? 'finished' : 'first';
    const times = [];
    for (let i = 0; i < RUNS; i++) times.push(Math.round(await timeOneRun(workbench, name, plots)));
    const sorted = times.toSorted((a, b) => a - b);
    rows[name] = { plots, median: sorted[RUNS >> 1], first: times[0], least: sorted[0], most: sorted.at(-1) };
  }
  await close();
  console.table(rows);
  const slow = names.filter((name) => rows[name].median >= TARGETS_MS[rows[name].plots]);
  console.log(slow.length ? `Over the target: ${slow.join(', ')}.` : 'Every median is under its target.');
  process.exitCode = slow.length ? 1 : 0;
});

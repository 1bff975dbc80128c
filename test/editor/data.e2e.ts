// The data commands, from the first click to the result. The figures for deliveries.csv are R's.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { inProject } from '../../scripts/lib/places.mjs';
import { noise, stanFile, stanRows } from '../support/draws';
import { reloadWindow, useWindow } from './session';

const MARKUP = '<img src=x onerror=alert(1)>';
const LINK = '$(zap) [go](command:aleator.newSimulation)';
const CSV = 'deliveries.csv';
const drawsOf = (seed, count) => noise(seed, count).map((value, i, all) => [value, 5 + all[(i + 7) % count]]);
const started = (seed, count) =>
  stanFile({ names: ['mu', 'tau'], draws: drawsOf(seed, count), settings: { num_samples: 600 } });
const FILES = {
  'fit_1.csv': started(1, 200),
  'fit_2.csv': started(2, 200),
  [CSV]: fs.readFileSync(inProject('examples', CSV)),
  'survey.xlsx': fs.readFileSync(inProject('test', 'data', 'fixtures', 'survey.xlsx')),
  'records.json': JSON.stringify([1, 2, 9].map((size) => ({ size }))),
  'odd.csv': `${MARKUP},${LINK}\n1.5,2\n2.5,7\n8,3\n`,
  'large.CSV': `a,b,note\n${`1,2,${'x'.repeat(60)}\n3,6,y\n`.repeat(125_000)}`,
  'stray.csv': `dose\n${'1.5\n2\n'.repeat(20)}high\n`,
  'notes.txt': '2 4 9\n',
  'own.sim.yaml': `method: describe\ndata: ${CSV}\ncolumns: hours\n`,
};

let workbench, page, panel, workspace;
useWindow(FILES, (window) => {
  ({ workbench, workspace } = window);
  ({ page, panel } = workbench);
});

const shown = (selector) => expect.poll(() => panel.locator(selector).first().innerText());
const press = (name) => panel.getByRole('button', { name, exact: true }).click();
const estimate = (output) => shown(`tr[data-output="${output}"] .estimate`);
const readSaved = (name) => fs.readFileSync(path.join(workspace, name), 'utf8');

async function clickLens(name, title, ...answers) {
  await workbench.explorerEntry(name).dblclick();
  await workbench.lens(name, title).click();
  for (const answer of answers) await workbench.pick(answer);
}

async function chooseFromMenu(name) {
  await page.getByRole('menuitem', { name, exact: true }).hover();
  await page.keyboard.press('Enter');
}

async function setControl(key, value) {
  const field = panel.locator(`[data-control="${key}"] input`);
  await field.fill(value);
  await field.press('Enter');
  await panel.locator(`[data-control="${key}"] vscode-option`, { hasText: value }).waitFor({ state: 'attached' });
}

/** Accepts the name that the dialog suggests. */
async function saveAs(name) {
  await press('Save as Simulation File');
  await expect.poll(() => page.locator('.quick-input-box input').inputValue()).toBe(path.join(workspace, name));
  await page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
  await workbench.lens(name, 'Run').waitFor();
}

test('Describe needs one click, and the keys that are changed outlast a reload and are saved', async () => {
  await clickLens(CSV, 'Describe');
  await estimate('hours').toMatch(/^18\.8/);
  await shown('.data-report').toContain('60 rows');
  await setControl('bins', '3');
  await shown('figure.plot[data-title^="Histogram"]').toContain('3 bins');
  await reloadWindow(workbench);
  await setControl('bandwidth', '2.5');
  await saveAs('deliveries-describe.sim.yaml');
  expect(readSaved('deliveries-describe.sim.yaml')).toContain(`data: ${CSV}\nbins: 3\nbandwidth: 2.5\n`);
});

test('bins can be changed for a simulation file, which is left alone', async () => {
  await workbench.open('own.sim.yaml');
  await workbench.lens('own.sim.yaml', 'Run').click();
  await setControl('bins', '4');
  await shown('figure.plot[data-title^="Histogram"]').toContain('4 bins');
  await saveAs('own-2.sim.yaml');
  expect(['own.sim.yaml', 'own-2.sim.yaml'].map(readSaved)).toEqual([
    FILES['own.sim.yaml'],
    `${FILES['own.sim.yaml']}bins: 4\n`,
  ]);
});

test('Bootstrap gives an interval, and the saved file gives it again after New Seed', async () => {
  await clickLens(CSV, 'Bootstrap', 'Mean', 'hours');
  await estimate('mean').toMatch(/^18\.8/);
  await press('New Seed');
  await shown('.run-summary').toMatch(/seed (?!1 )\d+ /);
  await workbench.waitForStatus('finished');
  const figures = () => panel.locator('table').allInnerTexts();
  const [seeded, seed] = [await figures(), /seed \d+ /.exec(await panel.locator('.run-summary').innerText())[0]];
  await saveAs('deliveries-bootstrap.sim.yaml');
  await press('Run Again');
  await shown('.run-summary').toContain('seed 1 ');
  await workbench.lens('deliveries-bootstrap.sim.yaml', 'Run').click();
  await shown('.run-summary').toContain(seed);
  await expect.poll(figures).toEqual(seeded);
});

test('Compare groups and Test state their conclusions, and Escape leaves no trace', async () => {
  await clickLens(CSV, 'Compare groups', 'hours');
  await page.locator('.quick-input-list').getByText('carrier').waitFor();
  await page.keyboard.press('Escape');
  await clickLens(CSV, 'Compare groups', 'hours', 'carrier', 'Difference in means');
  await shown('h1').toBe('Difference in mean hours by carrier: north − south');
  await shown('.conclusion').toMatch(/^There is evidence.*p = 0\.0[23]/);
  await clickLens(CSV, 'Test', 'Rank correlation');
  await shown('.conclusion').toMatch(/^There is evidence.*km and hours tend to rise/);
  await expect.poll(() => page.locator('.notification-toast', { hasText: CSV }).count()).toBe(0);
});

test('the Explorer menu describes JSON, and the palette a workbook that VS Code cannot show', async () => {
  await workbench.explorerEntry('records.json').click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Aleator' }).hover();
  await page.getByRole('menuitem', { name: 'Compare Groups' }).waitFor();
  await chooseFromMenu('Describe');
  await estimate('size').toMatch(/^4(\.0+)?$/);
  await workbench.explorerEntry('survey.xlsx').dblclick();
  await page.getByRole('button', { name: 'Open Anyway' }).waitFor();
  await workbench.command('Aleator: Describe');
  await shown('h1').toBe('Summary of survey.xlsx');
});

test('Fit gives a line of model language, which can be copied into a model', async () => {
  await clickLens(CSV, 'Fit', 'hours', 'The best distribution');
  await workbench.plot('QQ').waitFor();
  await panel.locator('[data-control="distribution"] vscode-dropdown').click();
  await panel.getByRole('option', { name: 'normal', exact: true }).click();
  await shown('.snippet code').toBe('hours ~ normal(mean = 18.805, sd = 7.8268)');
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await press('Copy');
  await expect.poll(() => page.evaluate('navigator.clipboard.readText()')).toMatch(/^hours ~ normal/);
});

test('Describe Selection is in the context menu', async () => {
  await workbench.explorerEntry('notes.txt').dblclick();
  const line = workbench.editor('notes.txt').getByText('2 4 9');
  await line.click({ clickCount: 3 });
  await line.click({ button: 'right' });
  await chooseFromMenu('Describe Selection');
  await estimate('selection').toMatch(/^5(\.0+)?$/);
});

test('markup in a name stays text in the questions and the panel', async () => {
  await clickLens('odd.csv', 'Bootstrap', 'Your own expression');
  const widget = page.locator('.quick-input-widget');
  const asRead = async (part) => (await widget.locator(part).innerText()).replaceAll('\u2060', '');
  await expect.poll(() => asRead('.quick-input-message')).toContain(LINK);
  await page.keyboard.press('Escape');
  await clickLens('odd.csv', 'Bootstrap', 'Slope');
  await expect.poll(() => asRead('.quick-input-list')).toContain(LINK);
  await workbench.pick(MARKUP);
  await shown('h1').toBe(`Slope of ${MARKUP} on ${LINK}`);
  expect([await widget.locator('img').count(), await panel.locator('img').count()]).toEqual([0, 0]);
});

test('with no data file open the palette asks for one, and a refusal leads to a draft', async () => {
  await workbench.command('Aleator: Bootstrap');
  await workbench.pick('stray.csv');
  await workbench.pick('Median');
  await shown('h1').toBe('stray.csv');
  await shown('.problem').toMatch(/high.*missing/s);
  await page.locator('.notification-toast').getByRole('button', { name: 'Open as Simulation File' }).click();
  await workbench.editor('stray-bootstrap.sim.yaml').getByText('median(dose)').waitFor();
});

test('the example data opens as a copy, and is saved before each reading', async () => {
  const copy = 'deliveries-2.csv';
  const save = () => page.getByRole('button', { name: 'Save and Continue' }).click();
  await workbench.command('Aleator: Open Examples');
  await page.getByPlaceholder('Choose an example').fill('a data file');
  await workbench.pick('Deliveries, a data file');
  // The pointer is left over the new tab, whose tooltip would cover the lens.
  await workbench.editor(copy).hover();
  await workbench.lens(copy, 'Describe').click();
  await save();
  await shown('.data-report').toContain('60 rows');
  await workbench.editor(copy).locator('.view-line', { hasText: 'north,118' }).click();
  await page.keyboard.press('ControlOrMeta+Shift+K');
  await workbench.tab(copy).and(page.locator('.dirty')).waitFor();
  await press('Run Again');
  await save();
  await shown('.data-report').toContain('59 rows');
});

test('Diagnose follows a sampler without flicker or loss of the selection, and exports what is on show', async () => {
  const inWorkspace = (name) => path.join(workspace, name);
  await clickLens('fit_2.csv', 'Diagnose');
  await shown('.run-summary').toMatch(/^2 chains × 200 draws/);
  await panel.locator('tr[data-output="tau"]').click();
  await workbench.editor('fit_2.csv').click();
  await panel.locator('#app').evaluate((app) => {
    const note = () => (app.dataset.status !== 'finished' || app.matches('.stale')) && (app.flickered = true);
    new MutationObserver(note).observe(app, { attributes: true });
  });

  for (const id of [1, 2]) fs.appendFileSync(inWorkspace(`fit_${id}.csv`), stanRows(drawsOf(10 + id, 400)));
  fs.writeFileSync(inWorkspace('fit_3.csv'), `${started(3, 599)}-1,0.9,0.5,3,7,0,1,0.5,5.`);
  await shown('.run-summary').toMatch(/^3 chains × 599 draws.*following the files/);
  expect(await panel.locator('#app').evaluate((app) => app.flickered)).toBeUndefined();
  expect(await panel.locator('tr[aria-selected="true"]').getAttribute('data-output')).toBe('tau');
  expect(await page.evaluate(() => document.activeElement.closest('.monaco-editor') !== null)).toBe(true);

  await press('Export Draws');
  const target = inWorkspace('fit_1-diagnose-draws.csv');
  await expect.poll(() => page.locator('.quick-input-box input').inputValue()).toBe(target);
  await page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
  await page.getByText('Wrote 1,797 draws in 3 chains').first().waitFor();
  expect(fs.readFileSync(target, 'utf8')).toMatch(/^\.chain,\.iteration,\.draw,mu,tau,lp__\n[^]*\n3,599,1797,.*\n$/);
});

test('a CSV of 250,000 rows opens with its lens, which the setting takes away at once', async () => {
  await clickLens('large.CSV', 'Describe');
  await shown('.data-report').toContain('250,000 rows');
  fs.mkdirSync(path.join(workspace, '.vscode'));
  fs.writeFileSync(path.join(workspace, '.vscode', 'settings.json'), '{"aleator.dataCodeLens": false}');
  await workbench.lens('large.CSV', 'Describe').waitFor({ state: 'detached' });
});

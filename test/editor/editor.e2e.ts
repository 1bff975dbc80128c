// The packaged extension, used as a person would use it.
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { readExamples, RUN_KEY } from '../../scripts/lib/workbench.mjs';
import { ENDLESS, HEAVY_TAILED, MISSPELT, SQUARE, SQUARE_MCSE, SQUARE_MEAN } from '../extension/models';
import { reloadWindow, useWindow } from './session';

const FILES = {
  'square.sim.yaml': SQUARE,
  'endless.sim.yaml': ENDLESS,
  'misspelt.sim.yaml': MISSPELT,
  'heavy.sim.yaml': HEAVY_TAILED,
  'changing.sim.yaml': HEAVY_TAILED,
  'schools.sim.yaml': readExamples()['eight-schools.sim.yaml'],
  'chains.sim.yaml': 'method: mcmc\ndraws: 1e6\nthin: 100\nmodel: x ~ normal(3, 1)\n',
  'uniform.sim.yaml': 'model: u ~ uniform(0, 1)\n',
  'other.yaml': 'colour: blue\n',
};

let workbench, page, panel, workspace, faults;
useWindow(FILES, (window) => {
  ({ workbench, workspace, faults } = window);
  ({ page, panel } = workbench);
});

const textOf = (selector) => panel.locator(selector).first().innerText();
const button = (name) => panel.getByRole('button', { name, exact: true });
const row = (output) => panel.locator(`table.estimates tbody tr[data-output="${output}"]`);
const figureOf = async (output, cell) => Number(/-?[\d.]+/.exec(await row(output).locator(cell).innerText())[0]);
const cursor = () => page.locator('[id="status.editor.selection"]').innerText();
const groupCount = () => page.locator('.editor-group-container').count();
const expectMean = (output, mean, mcse) =>
  expect.poll(async () => Math.abs((await figureOf(output, '.estimate')) - mean)).toBeLessThan(4 * mcse);
const expectSquare = () => expectMean('y', SQUARE_MEAN, SQUARE_MCSE);

async function runByLens(name, status = 'finished') {
  await workbench.open(name);
  await workbench.lens(name, 'Run').click();
  await workbench.waitForStatus(status);
}

/** Changes `y` from x² to x² + 10, without saving. */
async function addTen() {
  await workbench.editor('square.sim.yaml').locator('.view-line', { hasText: 'x^2' }).click();
  await page.keyboard.press('End');
  await page.keyboard.insertText(' + 10');
}

async function coverPanel() {
  await workbench.tab('Results').click();
  await workbench.explorerEntry('other.yaml').dblclick();
  await workbench.editorWebviews.waitFor({ state: 'detached' });
}

describe('running', () => {
  test('the CodeLens shows the estimate and its plots beside the editor', async () => {
    await runByLens('square.sim.yaml');
    expect(await textOf('h1')).toBe('A square');
    expect(await textOf('.verdict')).toContain('No warnings');
    await expectSquare();
    expect(await figureOf('y', '.mcse')).toBeCloseTo(SQUARE_MCSE, 2);
    for (const title of ['Convergence', 'Histogram', 'Trace', 'ECDF', 'Scatter']) await workbench.plot(title).waitFor();
    expect(await groupCount()).toBe(2);
    expect(await workbench.editor('square.sim.yaml').getAttribute('class')).toContain('focused');
  });

  test('the key binding runs the unsaved text', async () => {
    await workbench.open('square.sim.yaml');
    await addTen();
    await page.keyboard.press(RUN_KEY);
    await expectMean('y', SQUARE_MEAN + 10, SQUARE_MCSE);
    expect(fs.readFileSync(path.join(workspace, 'square.sim.yaml'), 'utf8')).toBe(SQUARE);
  });

  test('the key binding works in the panel too', async () => {
    await runByLens('square.sim.yaml');
    await addTen();
    await panel.locator('h1').click();
    await page.locator('.editor-group-container.active').getByRole('tab', { name: 'Results' }).waitFor();
    await page.keyboard.press(RUN_KEY);
    await expectMean('y', SQUARE_MEAN + 10, SQUARE_MCSE);
  });

  test('the palette runs it, and with a new seed', async () => {
    await workbench.open('square.sim.yaml');
    await workbench.command('Aleator: Run Simulation');
    await expect.poll(() => textOf('.run-summary')).toContain('seed 1 ');
    await workbench.command('Aleator: Run with New Seed');
    await expect.poll(() => textOf('.run-summary')).toMatch(/seed (?!1 )\d+ /);
  });

  test('the title bar has a button for simulations alone, and the key leaves other files alone', async () => {
    const run = page.locator('.editor-actions').getByRole('button', { name: 'Run Simulation' });
    await workbench.open('square.sim.yaml');
    await run.click();
    await expectSquare();
    await workbench.explorerEntry('other.yaml').dblclick();
    await run.waitFor({ state: 'detached' });
    await workbench.editor('other.yaml').click();
    await page.keyboard.press(RUN_KEY);
    await expect.poll(cursor).toContain('Ln 3,');
  });

  test('the Explorer menu runs a file that is not open', async () => {
    await workbench.explorerEntry('square.sim.yaml').click({ button: 'right' });
    await page.getByRole('menuitem', { name: 'Run Simulation' }).hover();
    await page.keyboard.press('Enter');
    await expectSquare();
    await workbench.editor('square.sim.yaml').waitFor();
  });

  test('a long run shows progress and live plots, and Cancel leaves a result marked partial', async () => {
    await runByLens('endless.sim.yaml', 'running');
    await panel.getByRole('progressbar').waitFor();
    await workbench.lens('endless.sim.yaml', 'Cancel').waitFor();
    const drawing = () => workbench.plot('Convergence').innerHTML();
    const early = await drawing();
    await expect.poll(drawing).not.toBe(early);

    await button('Cancel').click();
    await workbench.waitForStatus('cancelled');
    expect(await textOf('.partial')).toMatch(/partial/i);
    expect(await textOf('.run-summary')).toContain('of 1,000,000,000,000 draws');
    await workbench.plot('Histogram').waitFor();
    await workbench.lens('endless.sim.yaml', 'Cancel').waitFor({ state: 'detached' });
  });
});

describe('chains', () => {
  test('a posterior comes with its diagnostics and every plot', async () => {
    await runByLens('schools.sim.yaml');
    expect(await textOf('.verdict')).toContain('No warnings');
    await expectMean('mu', 4.397, 0.05);
    const titles = ['Trace', 'Histogram', 'Ranks', 'Autocorrelation', 'Running mean', 'R-hat', 'Scatter', 'Parameters'];
    for (const title of titles) await workbench.plot(title).waitFor();
  });

  test('traces grow while the chains run, and Cancel keeps them', async () => {
    await runByLens('chains.sim.yaml', 'running');
    await workbench.plot('Ranks').waitFor();
    const summary = await textOf('.run-summary');
    await expect.poll(() => textOf('.run-summary')).not.toBe(summary);
    await button('Cancel').click();
    await workbench.waitForStatus('cancelled');
    expect(await textOf('.run-summary')).toMatch(/^4 chains × [\d,]+ of 1,000,000 draws/);
    await expectMean('x', 3, 0.1);
  });
});

describe('faults', () => {
  test('a threshold gives the chance beyond it, and More Draws halves the error', async () => {
    await runByLens('uniform.sim.yaml');
    await panel.getByRole('application', { name: 'Histogram' }).click();
    const [, at, chance] = /> ([\d.]+)\) = ([\d.]+)/.exec(await textOf('.threshold-reading.set'));
    expect(Math.abs(chance - (1 - at))).toBeLessThan(4 * Math.sqrt(0.25 / 1e5));
    await button('More Draws').click();
    await expect.poll(() => textOf('.run-summary')).toMatch(/^400,000 draws/);
    expect(await figureOf('u', '.mcse')).toBeCloseTo(Math.sqrt(1 / 12 / 4e5), 5);
  });

  test('an error is underlined, and the panel leads to it', async () => {
    await workbench.open('misspelt.sim.yaml');
    await workbench.editor('misspelt.sim.yaml').locator('.squiggly-error').waitFor();
    await workbench.lens('misspelt.sim.yaml', 'Run').click();
    await expect.poll(() => textOf('.problem')).toMatch(/sigam.*sigma/s);
    await panel.locator('.problem').click();
    await expect.poll(cursor).toContain('Ln 4, Col 11');
  });

  test("a finding is underlined, and a click goes to its line in the file's own group", async () => {
    await runByLens('heavy.sim.yaml');
    await workbench.editor('heavy.sim.yaml').locator('.squiggly-warning').waitFor();
    await workbench.open('square.sim.yaml');
    await panel.locator('.finding').first().click();
    await workbench.editor('heavy.sim.yaml').waitFor();
    await expect.poll(cursor).toContain('Ln 4,');
    expect([await groupCount(), await workbench.tab('heavy.sim.yaml').count()]).toEqual([2, 1]);
  });

  test('the page runs no script but its own', async () => {
    await runByLens('square.sim.yaml');
    const title = await panel.locator('body').evaluate((body) => {
      const probe = body.ownerDocument.createElement('button');
      probe.setAttribute('onclick', 'document.title = "ran"');
      body.appendChild(probe).click();
      return body.ownerDocument.title;
    });
    expect(title).toBe('Aleator');
    // This also shows that the other tests would hear of a violation.
    await expect.poll(() => faults.length).toBe(1);
    expect(faults.pop()).toContain("script-src 'nonce-");
  });
});

describe('the panel', () => {
  test('keeps its result and selection while hidden', async () => {
    await runByLens('square.sim.yaml');
    await row('x').click();
    await coverPanel();
    await workbench.tab('Results').click();
    await expectSquare();
    await workbench.plot('Histogram').waitFor();
    expect(await row('x').getAttribute('aria-selected')).toBe('true');
  });

  test('catches up with a run that ended while it was hidden', async () => {
    await runByLens('endless.sim.yaml', 'running');
    await workbench.plot('Convergence').waitFor();
    await coverPanel();
    await workbench.tab('Results').click();
    await workbench.waitForStatus('running');
    await coverPanel();
    await workbench.lens('endless.sim.yaml', 'Cancel').click();
    await workbench.lens('endless.sim.yaml', 'Cancel').waitFor({ state: 'detached' });
    await workbench.tab('Results').click();
    await workbench.waitForStatus('cancelled');
    await panel.locator('.partial').waitFor();
  });

  test('survives a window reload, and still knows its file', async () => {
    await runByLens('heavy.sim.yaml');
    const estimate = await textOf('.estimate');
    await reloadWindow(workbench);
    await workbench.plot('Convergence').waitFor();
    expect(await textOf('.estimate')).toBe(estimate);
    await panel.locator('.finding').first().click();
    await expect.poll(cursor).toContain('Ln 4,');
    await button('New Seed').click();
    await expect.poll(() => textOf('.run-summary')).toMatch(/seed (?!1 )\d+ /);
    await button('Run Again').click();
    await expect.poll(() => textOf('.estimate')).toBe(estimate);
  });
});

describe('the history', () => {
  test('compares two runs, leads a finding to the text as it was, and survives a reload', async () => {
    const name = 'changing.sim.yaml';
    const runs = page.getByRole('treeitem', { name });
    await runByLens(name);
    await page.locator('.statusbar').getByText('Aleator: 1 warning').waitFor();
    fs.writeFileSync(path.join(workspace, name), `# edited\n${HEAVY_TAILED.replace('a / b', 'a + 10')}`);
    await workbench.editor(name).getByText('edited').waitFor();
    await workbench.lens(name, 'Run').click();
    await expectMean('ratio', 10, 0.004);

    await coverPanel();
    await page.locator('.activitybar').getByRole('tab', { name: 'Aleator' }).click();
    try {
      await expect.poll(() => runs.count()).toBe(2);
      await reloadWindow(workbench);
      // A panel that the reload found hidden is still the only one.
      await workbench.lens(name, 'Run').click();
      await expectMean('ratio', 10, 0.004);
      await expect.poll(() => workbench.tab('Results').count()).toBe(1);
      await runs.nth(1).click();
      await panel.getByText('From the history').waitFor();
      await panel.locator('.finding').click();
      await workbench.tab('changing (as it was run).yaml').waitFor();
      await expect.poll(cursor).toContain('Ln 4,');

      await runs.nth(0).click({ modifiers: ['ControlOrMeta'] });
      await runs.nth(0).getByRole('button', { name: 'Compare Runs' }).click();
      await expect.poll(() => row('ratio').innerText()).toContain('unreliable: heavy-tail');
      await workbench.plot('ECDF').waitFor();
      expect(await textOf('.changes')).toMatch(/edited.*a \/ b.*a \+ 10/s);
    } finally {
      await page.locator('.activitybar').getByRole('tab', { name: 'Explorer' }).click();
    }
  });
});

describe('starting out', () => {
  test('with nothing open, Run offers a template, which runs before and after it is saved', async () => {
    const name = 'probability.sim.yaml';
    await workbench.command('Aleator: Run Simulation');
    await page.locator('.notification-toast').getByRole('button', { name: 'New Simulation' }).click();
    await workbench.pick('Chance of an event');
    await workbench.lens(name, 'Run').click();
    // Of the 216 throws of three dice, 10 + 6 + 3 + 1 make 15 or more.
    await expectMean('at_least_15', 20 / 216, 0.001);
    expect(fs.existsSync(path.join(workspace, name))).toBe(false);

    await workbench.editor(name).click();
    await page.keyboard.press('ControlOrMeta+S');
    await workbench.explorerEntry(name).waitFor();
    await workbench.tab(name).and(page.locator(':not(.dirty)')).waitFor();
    await button('New Seed').click();
    await expect.poll(() => textOf('.run-summary')).toMatch(/seed (?!1 )\d+ /);
  });

  test('New Simulation never takes the name of another draft, and a vector gets a fan chart', async () => {
    for (const name of ['random-walk.sim.yaml', 'random-walk-2.sim.yaml']) {
      await workbench.command('Aleator: New Simulation');
      await workbench.pick('Path over time');
      await workbench.lens(name, 'Run').waitFor();
    }
    await workbench.lens('random-walk-2.sim.yaml', 'Run').click();
    await row('path[2]').click();
    await workbench.plot('Fan chart').waitFor();
  });

  test('Open Examples lists every example and the data file, and opens an unsaved copy', async () => {
    const examples = readExamples();
    await workbench.command('Aleator: Open Examples');
    const listed = page.locator('.quick-input-list .monaco-list-row');
    await expect.poll(() => listed.first().getAttribute('aria-setsize')).toBe(String(Object.keys(examples).length + 1));
    const text = examples['european-option.sim.yaml'];
    const { title } = parse(text);
    await page.keyboard.insertText(title);
    await listed.filter({ hasText: /^# (.*)/m.exec(text)[1] }).click();
    await workbench.lens('european-option.sim.yaml', 'Run').click();
    await workbench.waitForStatus('finished');
    expect(await textOf('h1')).toBe(title);
    expect(await workbench.editor('european-option.sim.yaml').getAttribute('data-uri')).toMatch(/^untitled:/);
  });

  test('Open Manual shows the contents, which lead to the pages', async () => {
    await workbench.command('Aleator: Open Manual');
    await workbench.panel.getByRole('link', { name: 'Findings' }).click();
    await expect.poll(() => textOf('h1')).toBe('Findings');
  });
});

describe('the walkthrough', () => {
  test('ticks the steps whose work is done', async () => {
    await workbench.command('Aleator: Get Started');
    await page.getByText('Run a first simulation').first().waitFor();
    await runByLens('schools.sim.yaml');
    await workbench.command('Aleator: Get Started');
    const isTicked = (step) => page.locator(`[data-done-step-id$="#start#${step}"].complete`).count();
    await expect.poll(() => isTicked('posterior')).toBe(1);
    expect(await isTicked('bootstrap')).toBe(0);
  });
});

// The numbers answer as you type. The window starts in Restricted Mode, and the first test trusts it.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { SideBar } from '../../scripts/lib/side-bar.mjs';
import { HEAVY_TAILED, SQUARE, SQUARE_MEAN } from '../extension/models';
import { noise, stanFile, stanRows } from '../support/draws';
import { useWindow } from './session';

const NAME = 'square.sim.yaml';
const FILES = {
  [NAME]: SQUARE,
  'heavy.sim.yaml': HEAVY_TAILED,
  'mean.sim.yaml': 'method: bootstrap\ndata: shops.csv\nstatistic: mean(sales)\n',
  'shops.csv': 'sales,<b>town</b>\n1,a\n2,\n6,b\n',
  'fit_1.csv': stanFile({ names: ['mu'], draws: noise(1, 200), settings: { num_samples: 600 } }),
  'clean.R': 'x <- 1\n',
};
/** With time to spare, how far a preview gets does not depend on the machine. */
const SETTINGS = {
  'aleator.preview.seconds': 30,
  'security.workspace.trust.enabled': true,
  'security.workspace.trust.startupPrompt': 'never',
};

let workbench, page, side, workspace;
useWindow(
  FILES,
  (window) => {
    ({ workbench, workspace } = window);
    ({ page } = workbench);
    side = new SideBar(workbench);
  },
  SETTINGS,
);

const status = () => side.app.getAttribute('data-status');
const expectNear = (read, value) => expect.poll(async () => Math.abs((await read()) - value)).toBeLessThan(0.3);
const estimate = (name) => async () => Number(await side.row(name).locator('.value').innerText());
const hinted = async () => Number(/mean\s([\d.]+)/.exec(await side.line(NAME, 'x^2').innerText())?.[1]);
const squiggles = () => workbench.editor(NAME).locator('.squiggly-error').count();

test('in Restricted Mode nothing runs until it is asked for, or the workspace is trusted', async () => {
  await workbench.open(NAME);
  await side.show();
  await side.view.getByText('nothing runs until you ask').waitFor();
  expect([await side.row('y').count(), await hinted()]).toEqual([0, NaN]);
  await side.view.getByRole('button', { name: 'Preview Once' }).click();
  await expectNear(estimate('y'), SQUARE_MEAN);

  await side.typeAfter(NAME, 'x^2', ' + 1');
  await expect.poll(status).toBe('stale');
  await page.locator('[id="status.workspaceTrust"]').click();
  await page
    .getByRole('button', { name: /^Trust/ })
    .first()
    .click();
  await page.keyboard.press('Escape');
  await side.open(NAME);
  await expectNear(estimate('y'), SQUARE_MEAN + 1);
});

test('typing changes the side panel, a hint and a squiggle; an error leaves the last numbers, dimmed', async () => {
  await side.open(NAME);
  await expectNear(estimate('y'), SQUARE_MEAN);
  await expectNear(hinted, SQUARE_MEAN);
  expect(await side.view.locator('.label').innerText()).toMatch(/^Preview [\d,]+ (of 100,000 )?draws/);

  await side.typeAfter(NAME, 'x^2', ' + 10 * exq(0)');
  await expect.poll(squiggles).toBeGreaterThan(0);
  await side.view.locator('.problem', { hasText: 'exq' }).waitFor();
  expect(await status()).toBe('stale');
  await expect.poll(() => side.view.locator('main').evaluate((main) => getComputedStyle(main).opacity)).toBe('0.45');
  expect(await side.row('y').count()).toBe(1);

  for (let left = 'q(0)'.length; left > 0; left--) await page.keyboard.press('Backspace');
  await page.keyboard.type('p(0)');
  await expectNear(estimate('y'), SQUARE_MEAN + 10);
  await expectNear(hinted, SQUARE_MEAN + 10);
  await expect.poll(squiggles).toBe(0);
  await expect.poll(status).toBe('fresh');
});

test('a finding leads to its line', async () => {
  await side.open('heavy.sim.yaml');
  await side.view.locator('.finding', { hasText: 'heavy-tail' }).click();
  await expect.poll(() => page.locator('[id="status.editor.selection"]').innerText()).toContain('Ln 4,');
});

test('a data file shows its columns, and a pinned simulation follows its data from other files', async () => {
  await side.open('shops.csv');
  expect(await side.row('<b>town</b>').innerText()).toMatch(/^<b>town<\/b>\s+text\s+1 missing/);
  await side.open('mean.sim.yaml');
  await expectNear(estimate('statistic'), 3);
  await workbench.command('Aleator: Pin Diagnostics');
  await side.open(NAME);
  await side.open('clean.R');
  fs.appendFileSync(path.join(workspace, 'shops.csv'), '11,c\n');
  await expectNear(estimate('statistic'), 5);
  await workbench.command('Aleator: Unpin Diagnostics');
});

test('draws are followed while another file is edited', async () => {
  const label = () => side.view.locator('.label').innerText();
  await side.open('fit_1.csv');
  await expect.poll(label).toContain('1 chain × 200');
  await side.open('clean.R');
  fs.appendFileSync(path.join(workspace, 'fit_1.csv'), stanRows(noise(2, 100)));
  await expect.poll(label).toContain('1 chain × 300');
  expect(await side.row('mu').innerText()).toMatch(/R-hat [\d.]+\s+ESS \d+/);
});

// `npm run screenshot`: takes the pictures of the README and the walkthrough in a real VS Code.
import fs from 'node:fs';
import path from 'node:path';
import { launchBrowser } from './lib/browser.mjs';
import { inProject } from './lib/places.mjs';
import { main, runNode } from './lib/programs.mjs';
import { SideBar } from './lib/side-bar.mjs';
import { makeVsix } from './lib/vsix.mjs';
import { openWindow } from './lib/window.mjs';
import { readExamples, Workbench } from './lib/workbench.mjs';

const EXAMPLE = 'project-cost.sim.yaml';
const [CHAINS, DATA] = ['eight-schools.sim.yaml', 'deliveries.csv'];
const SMALL = { width: 1180, height: 800 };
const SETTINGS = {
  'editor.minimap.enabled': false,
  // Wrapped hints are hard to read, so only the picture of the preview has them.
  'editor.inlayHints.enabled': 'offUnlessPressed',
  'editor.wordWrap': 'on',
  'breadcrumbs.enabled': false,
  'editor.scrollBeyondLastLine': false,
  'editor.fontSize': 13,
  'workbench.activityBar.location': 'hidden',
  'workbench.statusBar.visible': false,
};

/** Drags the line between the editor and the panel. */
async function moveDivider(page, to) {
  const { x, y, height } = await page.locator('.editor-group-container').last().boundingBox();
  await page.mouse.move(x, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(to, y + height / 2, { steps: 4 });
  await page.mouse.up();
}

async function take(page, name) {
  await page.mouse.move(0, 0);
  // Hover effects fade, and the plots settle at their new width.
  await page.waitForTimeout(1500);
  await page.screenshot({ path: inProject('media', `${name}.png`) });
  console.log(`media/${name}.png`);
}

/** The first run shares the machine with VS Code loading the panel, so a picture is of a second. */
async function runTwice(workbench, name) {
  await workbench.lens(name, 'Run').click();
  await workbench.waitForStatus('finished');
  await workbench.page.waitForTimeout(3000);
  await workbench.lens(name, 'Run').click();
  await workbench.page.waitForTimeout(3000);
  await workbench.waitForStatus('finished');
}

async function takeReport(folder) {
  const report = path.join(folder, 'report.html');
  runNode([inProject('dist', 'cli.cjs'), 'run', inProject('examples', EXAMPLE), '--report', report], {
    stdio: 'ignore',
  });
  const browser = await launchBrowser();
  const page = await browser.newPage({ viewport: SMALL });
  await page.setContent(fs.readFileSync(report, 'utf8'));
  await take(page, 'walkthrough/report');
  await browser.close();
}

await main(async () => {
  makeVsix();
  const files = { ...readExamples(), [DATA]: fs.readFileSync(inProject('examples', DATA)) };
  const view = { viewport: { width: 1440, height: 1000 }, deviceScaleFactor: 1.25 };
  const { page, workspace, close } = await openWindow({ files, settings: SETTINGS, ...view });
  const workbench = new Workbench(page);
  const openAlone = async (name) => {
    await workbench.command('View: Close All Editors');
    await page.keyboard.press('ControlOrMeta+P');
    await page.locator('.quick-input-box input').fill(name);
    await workbench.pick(name);
  };
  await workbench.open(EXAMPLE);
  await workbench.command('View: Toggle Primary Side Bar Visibility');
  await runTwice(workbench, EXAMPLE);
  await workbench.panel.locator('tr[data-output="total"]').click();
  await moveDivider(page, 570);
  await take(page, 'screenshot');

  await page.setViewportSize(SMALL);
  await openAlone(CHAINS);
  await runTwice(workbench, CHAINS);
  await moveDivider(page, 420);
  await take(page, 'walkthrough/posterior');

  await openAlone(DATA);
  await workbench.lens(DATA, 'Bootstrap').click();
  for (const answer of ['Mean', 'hours']) await workbench.pick(answer);
  await workbench.waitForStatus('finished');
  await moveDivider(page, 420);
  await take(page, 'walkthrough/bootstrap');

  await openAlone(EXAMPLE);
  const side = new SideBar(workbench);
  await workbench.command('Aleator: Focus on Diagnostics View');
  await side.row('total').waitFor();
  await workbench.editor(EXAMPLE).click();
  for (const key of ['Control', 'Alt']) await page.keyboard.down(key);
  await take(page, 'walkthrough/preview');

  await takeReport(workspace);
  await close();
});

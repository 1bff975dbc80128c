// `npm run screenshot`: takes the README's picture from a real VS Code, running an example.
import { inProject } from './lib/places.mjs';
import { main } from './lib/programs.mjs';
import { makeVsix } from './lib/vsix.mjs';
import { openWindow } from './lib/window.mjs';
import { readExamples, Workbench } from './lib/workbench.mjs';

const EXAMPLE = 'project-cost.sim.yaml';
const EDITOR_WIDTH = 570;
const PICTURE = inProject('media', 'screenshot.png');
const SETTINGS = {
  'editor.minimap.enabled': false,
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

await main(async () => {
  makeVsix();
  const view = { viewport: { width: 1440, height: 1000 }, deviceScaleFactor: 1.25 };
  const { page, close } = await openWindow({ files: readExamples(), settings: SETTINGS, ...view });
  const workbench = new Workbench(page);
  await workbench.open(EXAMPLE);
  await workbench.command('View: Toggle Primary Side Bar Visibility');
  await workbench.lens(EXAMPLE, 'Run').click();
  await workbench.waitForStatus('finished');
  await workbench.panel.locator('tr[data-output="total"]').click();
  await moveDivider(page, EDITOR_WIDTH);
  // The first run shares the machine with VS Code loading the panel, so the picture is of a second.
  const summary = await workbench.panel.locator('.run-summary').innerText();
  await workbench.lens(EXAMPLE, 'Run').click();
  await workbench.panel.locator('.run-summary', { hasNotText: summary }).waitFor();
  await workbench.waitForStatus('finished');
  await workbench.lens(EXAMPLE, 'Cancel').waitFor({ state: 'detached' });
  await page.mouse.move(0, 0);
  // Hover effects fade, and the plots settle at their new width.
  await page.waitForTimeout(1000);
  await page.screenshot({ path: PICTURE });
  await close();
  console.log(PICTURE);
});

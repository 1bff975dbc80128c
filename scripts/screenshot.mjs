// `npm run screenshot`: takes the README's picture from a real VS Code, running an example.
import { inProject } from './lib/places.mjs';
import { main } from './lib/programs.mjs';
import { makeVsix } from './lib/vsix.mjs';
import { openWindow } from './lib/window.mjs';
import { readExamples, Workbench } from './lib/workbench.mjs';

const EXAMPLE = 'project-cost.sim.yaml';
const PICTURE = inProject('media', 'screenshot.png');
const SETTINGS = { 'editor.minimap.enabled': false, 'editor.wordWrap': 'on', 'breadcrumbs.enabled': false };

await main(async () => {
  makeVsix();
  const view = { viewport: { width: 1600, height: 1000 }, deviceScaleFactor: 1.25 };
  const { page, close } = await openWindow({ files: readExamples(), settings: SETTINGS, ...view });
  const workbench = new Workbench(page);
  await workbench.open(EXAMPLE);
  await workbench.command('View: Toggle Primary Side Bar Visibility');
  await workbench.lens(EXAMPLE, 'Run').click();
  await workbench.waitForStatus('finished');
  await workbench.plot('Histogram').waitFor();
  await workbench.lens(EXAMPLE, 'Cancel').waitFor({ state: 'detached' });
  await page.mouse.move(0, 0);
  await page.screenshot({ path: PICTURE });
  await close();
  console.log(PICTURE);
});

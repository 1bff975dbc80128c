// One VS Code window for a whole file of tests, cleared between them.
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { inProject } from '../../scripts/lib/places.mjs';
import { openWindow } from '../../scripts/lib/window.mjs';
import { Workbench } from '../../scripts/lib/workbench.mjs';

/** Errors that our pages caused, as opposed to VS Code's own. */
function watchForPageFaults(page) {
  const faults = [];
  page.on('console', (message) => {
    if (/Content.Security.Policy/i.test(message.text())) faults.push(`${message.text()} (${message.location().url})`);
  });
  page.on('pageerror', ({ stack }) => /dist\/(webview|side)\.js/.test(stack) && faults.push(stack));
  return faults;
}

async function closeEditors({ page }) {
  await page.keyboard.press('Escape');
  const tabs = page.locator('.editor-group-container .tab');
  for (let left = await tabs.count(); left > 0; left--) {
    const isUnsaved = await tabs.last().evaluate((tab) => tab.classList.contains('dirty'));
    await tabs.last().click({ button: 'middle' });
    if (isUnsaved) await page.getByRole('button', { name: "Don't Save" }).click();
    await expect.poll(() => tabs.count()).toBe(left - 1);
  }
}

export const reloadWindow = (workbench) =>
  Promise.all([workbench.page.waitForEvent('load'), workbench.command('Developer: Reload Window')]);

/** `ready` receives the window before the first test. A test fails if the page broke its policy or threw. */
export function useWindow(files, ready, settings = {}) {
  let window, workbench, faults;
  beforeAll(async () => {
    window = await openWindow({ files, settings: { 'files.simpleDialog.enable': true, ...settings } });
    workbench = new Workbench(window.page);
    faults = watchForPageFaults(window.page);
    ready({ workbench, workspace: window.workspace, faults });
  });
  afterEach(async ({ task }) => {
    if (task.result.state === 'fail') {
      await window.page.screenshot({ path: inProject('test-results', `${task.name.replace(/\W+/g, '-')}.png`) });
    }
    await closeEditors(workbench);
    expect(faults.splice(0)).toEqual([]);
  });
  afterAll(() => window?.close());
}

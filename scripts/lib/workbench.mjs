// What a user does in a VS Code window, for the tests, the benchmark and the screenshot.
import fs from 'node:fs';
import { inProject } from './places.mjs';

export const RUN_KEY = 'ControlOrMeta+Enter';

const PALETTE_MS = 5000;

/** The examples' texts by file name. */
export const readExamples = () =>
  Object.fromEntries(
    fs
      .readdirSync(inProject('examples'))
      .filter((name) => name.endsWith('.sim.yaml'))
      .map((name) => [name, fs.readFileSync(inProject('examples', name), 'utf8')]),
  );

export class Workbench {
  constructor(page) {
    this.page = page;
    /** The webviews in editor tabs, as opposed to those in the side bar. */
    this.editorWebviews = page.locator('iframe.webview:not([src*="purpose=webviewView"])');
    /** The results page. A webview is two nested frames. */
    this.panel = this.editorWebviews.and(page.locator('.ready:visible')).contentFrame().frameLocator('#active-frame');
  }

  explorerEntry(name) {
    return this.page.locator('.explorer-folders-view').getByRole('treeitem', { name, exact: true });
  }

  tab(name) {
    return this.page.locator('.editor-group-container').getByRole('tab', { name });
  }

  editor(name) {
    return this.page.locator(`.editor-instance .monaco-editor[data-uri$="/${name}"]`);
  }

  lens(name, title) {
    return this.editor(name).locator('.codelens-decoration a', { hasText: new RegExp(`^\\s*${title}$`) });
  }

  plot(title) {
    return this.panel.locator(`figure.plot[data-title="${title}"] svg`).first();
  }

  /** Opens a simulation file, and waits until the extension has seen it. */
  async open(name) {
    await this.explorerEntry(name).dblclick();
    await this.lens(name, 'Run').waitFor();
  }

  /** Chooses from the quick pick that is open. */
  async pick(label) {
    await this.page.locator('.quick-input-list').getByText(label, { exact: true }).first().click();
  }

  /** A view that is still loading can take the focus, which closes the palette. Then it is opened again. */
  async command(title, attempts = 10) {
    const entry = this.page.locator('.quick-input-list').getByText(title, { exact: true }).first();
    try {
      await this.page.keyboard.press('F1');
      await this.page.locator('.quick-input-box input').fill(`>${title}`, { timeout: PALETTE_MS });
      await entry.click({ trial: true, timeout: PALETTE_MS });
    } catch (error) {
      if (attempts === 1) throw error;
      return this.command(title, attempts - 1);
    }
    await entry.click();
  }

  /** A refusal ends the wait at once, with its reason. */
  async waitForStatus(status) {
    const app = this.panel.locator(`#app[data-status="${status}"], #app[data-status="refused"]`);
    if ((await app.getAttribute('data-status')) !== status) throw new Error(await app.innerText());
  }
}

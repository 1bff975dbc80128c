// The Diagnostics view and the hints, as a user finds them.

export class SideBar {
  constructor(workbench) {
    this.workbench = workbench;
    this.frame = workbench.page.locator('iframe.webview.ready[src*="purpose=webviewView"]').contentFrame();
    this.view = this.frame.frameLocator('#active-frame');
    this.app = this.view.locator('#app');
  }

  async show() {
    await this.workbench.page.locator('.activitybar').getByRole('tab', { name: 'Aleator' }).click();
    await this.app.waitFor();
  }

  /** The Explorer shares the side bar, so files are opened by name. */
  async open(name) {
    const { page } = this.workbench;
    await page.keyboard.press('ControlOrMeta+P');
    await page.locator('.quick-input-box input').fill(name);
    await page.locator('.quick-input-list .label-name', { hasText: name }).first().click();
    await this.workbench.editor(name).waitFor();
  }

  row(name) {
    return this.view.locator(`.rows li[data-name="${name}"]`);
  }

  /** With its hint. */
  line(name, text) {
    return this.workbench.editor(name).locator('.view-line', { hasText: text });
  }

  async typeAfter(name, text, typed) {
    const { keyboard } = this.workbench.page;
    await this.line(name, text).click({ position: { x: 4, y: 6 } });
    await keyboard.press('End');
    await keyboard.type(typed);
  }
}

// A VS Code window under Playwright's control, on a fresh profile with the .vsix installed.
import fs from 'node:fs';
import path from 'node:path';
import { signIn, startCodeServer } from './code-server.mjs';
import { CODE_SERVER, hostForPlaywright, namedHost } from './hosts.mjs';
import { vsixFile } from './places.mjs';
import { createProfile, environmentOutsideVsCode, trustFlags } from './profile.mjs';
import { run } from './programs.mjs';

/** Menus and dialogs that are part of the page, where Playwright can reach them, and the same saving on both hosts. */
const DRIVABLE = {
  'window.titleBarStyle': 'custom',
  'window.menuStyle': 'custom',
  'window.dialogStyle': 'custom',
  'files.autoSave': 'off',
};

/** VS Code can take over half a minute to load on a busy machine. */
const PATIENCE_MS = 90_000;

async function openInBrowser(profile, view) {
  const server = await startCodeServer({ profile, vsix: vsixFile });
  const { browser, page } = await signIn(server, view);
  await page.goto(server.url, { waitUntil: 'commit' });
  return { page, close: () => browser.close().finally(server.stop) };
}

async function openOnDesktop(executablePath, profile, view) {
  const { resolveCliPathFromVSCodeExecutablePath } = await import('@vscode/test-electron');
  const { _electron } = await import('playwright-core');
  const env = environmentOutsideVsCode();
  const cli = resolveCliPathFromVSCodeExecutablePath(executablePath);
  const flags = [...profile.flags, '--no-sandbox'];
  run(cli, [...flags, '--install-extension', vsixFile], { env });
  const args = [...flags, ...trustFlags(profile), '--skip-welcome', '--skip-release-notes', profile.workspace];
  const app = await _electron.launch({ executablePath, args, env });
  const page = await app.firstWindow();
  await page.setViewportSize(view.viewport);
  return { page, close: () => app.close() };
}

/** `files` maps the names of the workspace's files to their text. */
export async function openWindow({ files, settings, viewport = { width: 1500, height: 950 }, deviceScaleFactor }) {
  const host = namedHost() ?? (await hostForPlaywright());
  const profile = createProfile({ ...DRIVABLE, ...settings });
  for (const [name, text] of Object.entries(files)) fs.writeFileSync(path.join(profile.workspace, name), text);
  const view = { viewport, deviceScaleFactor };
  const { page, close } = await (host === CODE_SERVER
    ? openInBrowser(profile, view)
    : openOnDesktop(host, profile, view));
  page.setDefaultTimeout(PATIENCE_MS);
  return { page, workspace: profile.workspace, close: () => close().finally(profile.remove) };
}

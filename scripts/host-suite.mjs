// Runs the extension-host suite in the VS Code that ALEATOR_VSCODE names. `npm test -- host` calls this.
import fs from 'node:fs';
import { format } from 'node:util';
import { build } from 'esbuild';
import { signIn, startCodeServer } from './lib/code-server.mjs';
import { CODE_SERVER, hostForSuite, namedHost } from './lib/hosts.mjs';
import { inProject, root } from './lib/places.mjs';
import { createProfile } from './lib/profile.mjs';
import { main, SetupError } from './lib/programs.mjs';

const TIME_LIMIT_MS = 300_000;
const suite = inProject('test-results', 'host-suite.cjs');
const workbenchLog = inProject('test-results', 'host-workbench.log');

async function runOnDesktop(vscodeExecutablePath, profile) {
  const { runTests } = await import('@vscode/test-electron');
  return runTests({
    vscodeExecutablePath,
    extensionDevelopmentPath: root,
    extensionTestsPath: suite,
    extensionTestsEnv: { ELECTRON_RUN_AS_NODE: undefined },
    launchArgs: [...profile.flags, profile.workspace],
  });
}

/** The workbench hands the suite's console to `codeAutomationLog`, and its exit status to `codeAutomationExit`. */
async function runInBrowser(profile) {
  // Without the smoke-test driver, the workbench ignores the paths in `payload`.
  const server = await startCodeServer({ profile, flags: ['--vscode-option=enable-smoke-test-driver'] });
  const { browser, page } = await signIn(server);
  fs.writeFileSync(workbenchLog, '');
  let finish;
  const status = new Promise((resolve) => (finish = resolve));
  await page.exposeFunction('codeAutomationExit', finish);
  await page.exposeFunction('codeAutomationLog', (_level, args) => {
    const entry = format(...args);
    if (/^ [✓✗] /.test(entry)) console.log(entry);
    fs.appendFileSync(workbenchLog, `${entry}\n`);
  });
  const remote = (file) =>
    `vscode-remote://${new URL(server.url).host}${file.split('/').map(encodeURIComponent).join('/')}`;
  const payload = JSON.stringify([
    ['extensionDevelopmentPath', remote(root)],
    ['extensionTestsPath', remote(suite)],
  ]);
  await page.goto(`${server.url}?${new URLSearchParams({ folder: profile.workspace, payload })}`, {
    waitUntil: 'commit',
  });
  if ((await status) !== 0) console.error(`VS Code's own log is in ${workbenchLog}.`);
  await browser.close();
  return status;
}

await main(async () => {
  await build({
    entryPoints: [inProject('test', 'extension', 'host', 'index.ts')],
    outfile: suite,
    bundle: true,
    platform: 'node',
    external: ['vscode'],
  });
  const host = namedHost() ?? (await hostForSuite());
  const profile = createProfile({ 'files.autoSave': 'off' });
  const overdue = new Promise((_, reject) => {
    setTimeout(reject, TIME_LIMIT_MS, new SetupError('The extension-host suite did not finish in five minutes.'));
  });
  process.exit(
    await Promise.race([host === CODE_SERVER ? runInBrowser(profile) : runOnDesktop(host, profile), overdue]),
  );
});

// A Chromium-family browser for Playwright to drive.
import path from 'node:path';
import { tryAptInstall } from './apt.mjs';
import { announce, binOf, findOnPath, isFile, runNode, SetupError } from './programs.mjs';

const COMMANDS = ['chromium', 'google-chrome', 'google-chrome-stable', 'microsoft-edge', 'chrome', 'msedge'];
const FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  // Nothing under test may reach beyond this machine.
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

function usualPlaces() {
  const onMac = ['Google Chrome', 'Chromium', 'Microsoft Edge'].map(
    (name) => `/Applications/${name}.app/Contents/MacOS/${name}`,
  );
  const onWindows = [process.env.PROGRAMFILES, process.env['PROGRAMFILES(X86)'], process.env.LOCALAPPDATA]
    .filter(Boolean)
    .flatMap((folder) => [
      path.join(folder, 'Google', 'Chrome', 'Application', 'chrome.exe'),
      path.join(folder, 'Microsoft', 'Edge', 'Application', 'msedge.exe'),
    ]);
  return [...onMac, ...onWindows];
}

async function findBrowser() {
  const chosen = process.env.ALEATOR_BROWSER;
  if (chosen && !isFile(chosen)) throw new SetupError(`ALEATOR_BROWSER is ${chosen}, which is not a file.`);
  const { chromium } = await import('playwright-core');
  const candidates = [chosen, ...COMMANDS.map(findOnPath), ...usualPlaces(), chromium.executablePath()];
  return candidates.find((file) => file && isFile(file));
}

/** The browser's path. One is installed if there is none. */
export async function ensureBrowser() {
  if (!(await findBrowser())) tryAptInstall(['chromium', 'fonts-liberation']);
  if (!(await findBrowser())) {
    announce("Installing Playwright's Chromium");
    try {
      runNode([binOf('playwright-core'), 'install', '--no-shell', 'chromium']);
    } catch (error) {
      console.error(error.message);
    }
  }
  const browser = await findBrowser();
  if (browser) return browser;
  throw new SetupError(
    'No browser was found, and none could be installed. Install Chromium, Chrome or Edge, or set ALEATOR_BROWSER to its path.',
  );
}

export async function launchBrowser() {
  const executablePath = await ensureBrowser();
  const { chromium } = await import('playwright-core');
  return chromium.launch({ executablePath, args: FLAGS });
}

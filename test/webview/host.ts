// Stands in for VS Code: serves the bundled page under the panel's content security policy.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { launchBrowser } from '../../scripts/lib/browser.mjs';

const POLICY = "default-src 'none'; script-src 'nonce-test'; style-src 'self'; img-src 'self' data:";
const PAGE = `<!doctype html><html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}"><link rel="stylesheet" href="main.css"></head>
<body class="vscode-light"><div id="app"></div><script nonce="test" src="main.js"></script></body></html>`;

/** Runs in the page. Like VS Code, it passes everything through JSON and keeps the state across a reload. */
function provideApi(saved) {
  if (saved) sessionStorage.state ??= saved;
  window.posted = [];
  window.violations = [];
  document.addEventListener('securitypolicyviolation', (event) => window.violations.push(event.violatedDirective));
  window.acquireVsCodeApi = () => ({
    postMessage: (message) => window.posted.push(message),
    getState: () => JSON.parse(sessionStorage.state ?? 'null') ?? undefined,
    setState: (state) => (sessionStorage.state = JSON.stringify(state)),
  });
}

/** Resolves once the page has had a frame to draw the messages in. */
async function deliver(json) {
  for (const data of JSON.parse(json)) window.dispatchEvent(new MessageEvent('message', { data }));
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
}

async function startHost() {
  const entry = fileURLToPath(new URL('../../webview/main.ts', import.meta.url));
  const { outputFiles } = await build({ entryPoints: [entry], bundle: true, write: false, outdir: 'bundle' });
  const bundled = (ending) => outputFiles.find(({ path }) => path.endsWith(ending)).text;
  const files = {
    '/': ['text/html', PAGE],
    '/main.css': ['text/css', bundled('.css')],
    '/main.js': ['text/javascript', bundled('.js')],
  };
  const server = createServer(({ url }, response) => {
    const [type, text] = files[url] ?? ['text/plain', ''];
    response.writeHead(200, { 'content-type': `${type}; charset=utf-8` }).end(text);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const browser = await launchBrowser();

  async function open(saved?) {
    const page = await browser.newPage({ viewport: { width: 900, height: 700 } });
    page.setDefaultTimeout(120_000);
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    await page.addInitScript(provideApi, saved && JSON.stringify(saved));
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    return {
      page,
      send: (...messages) => page.evaluate(deliver, JSON.stringify(messages)),
      posted: () => page.evaluate(() => window.posted),
      /** Uncaught errors, and violations of the policy. */
      faults: async () => [...errors, ...(await page.evaluate(() => window.violations))],
    };
  }

  async function close() {
    await browser.close();
    server.close();
  }

  return { open, close };
}

/** One browser for a file of tests. A test fails if a page that it opened had a fault. */
export function useHost() {
  let host;
  const panels = [];
  beforeAll(async () => (host = await startHost()));
  afterAll(() => host.close());
  afterEach(async () => {
    for (const { page, faults } of panels.splice(0).filter(({ page }) => !page.isClosed())) {
      expect(await faults()).toEqual([]);
      await page.close();
    }
  });
  return { open: async (saved?) => (panels.push(await host.open(saved)), panels.at(-1)) };
}

// Serves VS Code on loopback. It offers a terminal to whoever reaches it, so there is always a password.
import { spawn } from 'node:child_process';
import { createHash, randomBytes } from 'node:crypto';
import os from 'node:os';
import { launchBrowser } from './browser.mjs';
import { ensureCodeServer } from './code-server-install.mjs';
import { environmentOutsideVsCode, trustFlags } from './profile.mjs';
import { run, SetupError } from './programs.mjs';

const SERVER_FLAGS = ['--auth=password', '--disable-telemetry', '--disable-update-check', '--disable-proxy'];

function waitForAddress(server) {
  let log = '';
  return new Promise((resolve, reject) => {
    const read = (chunk) => {
      log = (log + chunk).slice(-10_000);
      const address = /listening on (http:\S+)\s/.exec(log)?.[1];
      if (address) resolve(address);
    };
    server.stdout.on('data', read);
    server.stderr.on('data', read);
    server.on('error', reject).on('close', () => reject(new SetupError(`code-server did not start:\n${log}`)));
  });
}

/** Serves `folder`, with `vsix` installed if there is one. The server ends with `stop`, or with this process. */
export async function startCodeServer({ profile, folder = profile.workspace, vsix, port = 0, flags = [] }) {
  const { node, entry } = ensureCodeServer();
  const command = [entry, `--config=${os.devNull}`, ...profile.flags];
  const password = randomBytes(12).toString('hex');
  const env = {
    ...environmentOutsideVsCode(),
    EXTENSIONS_GALLERY: '{}',
    XDG_DATA_HOME: profile.folder,
    TMPDIR: profile.folder,
    // Given a plain password, it runs Argon2 on every request, for seconds in all. A long random one needs no slow hash.
    HASHED_PASSWORD: createHash('sha256').update(password).digest('hex'),
    // Each of these would override what is set here.
    PASSWORD: undefined,
    CODE_SERVER_HOST: undefined,
    PORT: undefined,
  };
  if (vsix) run(node, [...command, '--install-extension', vsix], { env, stdio: ['ignore', 'ignore', 'inherit'] });

  const args = [...command, ...SERVER_FLAGS, ...trustFlags(profile), `--bind-addr=127.0.0.1:${port}`, ...flags, folder];
  const server = spawn(node, args, { env, detached: true, stdio: ['ignore', 'pipe', 'pipe'] });
  const stop = () => {
    process.off('exit', stop);
    try {
      // The whole group: the server, its extension hosts and its file watcher.
      process.kill(-server.pid, 'SIGKILL');
    } catch (error) {
      if (error.code !== 'ESRCH') throw error;
    }
  };
  process.prependListener('exit', stop);
  const ended = new Promise((resolve) => server.on('exit', resolve));
  return { url: await waitForAddress(server), password, stop, ended };
}

/** A blank browser page that has signed in to the server. */
export async function signIn({ url, password }, pageOptions) {
  const browser = await launchBrowser();
  // On loopback, compressing VS Code's scripts only costs time.
  const page = await browser.newPage({ ...pageOptions, extraHTTPHeaders: { 'Accept-Encoding': 'identity' } });
  await page.request.post(new URL('login', url).href, { form: { password }, maxRedirects: 0 });
  return { browser, page };
}

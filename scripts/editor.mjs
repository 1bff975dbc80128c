// `npm run editor`: serves examples/ in a browser VS Code that has the extension installed.
import { startCodeServer } from './lib/code-server.mjs';
import { inProject, vsixFile } from './lib/places.mjs';
import { createProfile } from './lib/profile.mjs';
import { announce, main, SetupError } from './lib/programs.mjs';
import { makeVsix } from './lib/vsix.mjs';

function chosenPort() {
  const port = process.env.ALEATOR_PORT || '0';
  if (/^\d+$/.test(port) && Number(port) <= 65535) return Number(port);
  throw new SetupError(`ALEATOR_PORT is ${port}. Set it to a number up to 65535, or unset it to take any free port.`);
}

await main(async () => {
  const port = chosenPort();
  makeVsix();
  const profile = createProfile({ 'files.autoSave': 'off' });
  const server = await startCodeServer({ profile, folder: inProject('examples'), vsix: vsixFile, port });
  announce('VS Code is ready, for this machine only');
  console.log(`Address:  ${server.url}\nPassword: ${server.password}`);
  console.log('Open a file and press Run, above its first line. Ctrl-C here stops the server.');
  await server.ended;
  throw new SetupError('code-server stopped.');
});

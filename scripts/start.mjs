// `npm start`: from a fresh clone to a result in the terminal and the extension in VS Code.
import path from 'node:path';
import { inProject, manifest, vsixFile } from './lib/places.mjs';
import { announce, findOnPath, main, run, runNode } from './lib/programs.mjs';
import { makeVsix } from './lib/vsix.mjs';

const EXAMPLE = path.join('examples', 'project-cost.sim.yaml');
const IN_BROWSER = '`npm run editor` serves VS Code in your browser, with Aleator and the examples.';

function openDesktop(code) {
  announce('Opening VS Code');
  try {
    run(code, ['--install-extension', vsixFile, '--force']);
    run(code, ['--new-window', inProject('examples'), inProject(EXAMPLE)]);
  } catch (error) {
    error.message += `\n${IN_BROWSER}`;
    throw error;
  }
  console.log('Press Run, above the first line of the file.');
  console.log(`To remove the extension: code --uninstall-extension ${manifest.publisher}.${manifest.name}`);
}

await main(() => {
  makeVsix();
  announce(`aleator run ${EXAMPLE}`);
  runNode([inProject(manifest.bin.aleator), 'run', EXAMPLE]);
  const code = findOnPath('code');
  if (code) return openDesktop(code);
  announce('Next');
  console.log(`Desktop VS Code's \`code\` command is not on PATH.\n${IN_BROWSER}`);
});

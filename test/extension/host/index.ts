// The extension-host suite. Desktop VS Code and code-server both call `run`.
import fs from 'node:fs';
import path from 'node:path';
import { closeEverything } from './editor';
import { runTests } from './harness';
import './running';
import './underlining';
import './data';
import './draws';
import './language';
import './preview';
import './history';
import './exports';

export async function run() {
  const counts = await runTests(closeEverything);
  // This file is bundled into test-results/, where `npm test` looks for the counts.
  fs.writeFileSync(path.join(__dirname, 'host.json'), JSON.stringify(counts));
  if (counts.numPassedTests < counts.numTotalTests) throw new Error('Some tests failed.');
}

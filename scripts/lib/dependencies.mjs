// The project's npm packages. Scripts import them only after `ensureDependencies`, so that they run on a fresh clone.
import fs from 'node:fs';
import { inProject, root } from './places.mjs';
import { announce, isFile, runNpm, SetupError } from './programs.mjs';

const readJson = (file) => (isFile(file) ? JSON.parse(fs.readFileSync(file, 'utf8')) : undefined);

/** Optional packages are mostly binaries for other platforms, so they may be absent. */
function matchesLock() {
  const { packages } = readJson(inProject('package-lock.json'));
  return Object.entries(packages).every(([folder, { version, optional }]) => {
    const installed = readJson(inProject(folder, 'package.json'));
    return folder === '' || (installed ? installed.version === version : optional);
  });
}

export function ensureDependencies() {
  if (Number.parseInt(process.versions.node) < 20) {
    throw new SetupError(`This is Node ${process.versions.node}, and the build needs Node 20 or later.`);
  }
  if (matchesLock()) return;
  announce('Installing the npm packages');
  // npm builds a package from git with the settings of the command that wanted it, which may be a global install.
  runNpm([
    'ci',
    '--global=false',
    `--prefix=${root}`,
    '--include=dev',
    '--ignore-scripts',
    '--no-audit',
    '--no-fund',
    '--loglevel=error',
  ]);
}

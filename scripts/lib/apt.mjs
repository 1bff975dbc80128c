// System packages, where they can be installed without asking anyone for a password.
import { spawnSync } from 'node:child_process';
import { announce, findOnPath, run } from './programs.mjs';

/** The words that start apt-get with root's rights, if there are any. */
function aptCommand() {
  if (!findOnPath('apt-get')) return undefined;
  const apt = ['env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq'];
  if (process.getuid() === 0) return apt;
  return spawnSync('sudo', ['-n', 'true']).status === 0 ? ['sudo', '-n', ...apt] : undefined;
}

/** Says whether the packages were installed. */
export function tryAptInstall(packages) {
  const command = aptCommand();
  if (!command) return false;
  const [program, ...words] = command;
  announce(`Installing ${packages.join(', ')} with apt-get`);
  const options = { stdio: ['ignore', 'ignore', 'inherit'] };
  try {
    run(program, [...words, 'update'], options);
    run(program, [...words, 'install', '--yes', '--no-install-recommends', ...packages], options);
    return true;
  } catch (error) {
    console.error(error.message);
    return false;
  }
}

// Where the project and its per-user cache are.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = path.resolve(path.dirname(fileURLToPath(import.meta.url)), '..', '..');
export const inProject = (...parts) => path.join(root, ...parts);
export const manifest = JSON.parse(fs.readFileSync(inProject('package.json'), 'utf8'));
export const vsixFile = inProject(`${manifest.name}-${manifest.version}.vsix`);

function userCache() {
  if (process.platform === 'win32') return process.env.LOCALAPPDATA || path.join(os.homedir(), 'AppData', 'Local');
  if (process.platform === 'darwin') return path.join(os.homedir(), 'Library', 'Caches');
  return process.env.XDG_CACHE_HOME || path.join(os.homedir(), '.cache');
}

export const inCache = (...parts) =>
  path.resolve(process.env.ALEATOR_CACHE || path.join(userCache(), manifest.name), ...parts);

// The bundles that `npm run build` leaves, for tests of the product as it ships.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll } from 'vitest';

export const ROOT = path.resolve(import.meta.dirname, '..', '..');
export const BUNDLES = path.join(ROOT, 'dist');
export const CLI = path.join(BUNDLES, 'cli.cjs');

/** A folder that is removed after the file's tests, and the command line run inside it. */
export function workspace() {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'aleator-'));
  afterAll(() => fs.rmSync(folder, { recursive: true, force: true }));
  return {
    folder,
    write: (name, contents) => (fs.writeFileSync(path.join(folder, name), contents), name),
    aleator: (...args) => spawnSync(process.execPath, [CLI, ...args], { cwd: folder, encoding: 'utf8' }),
  };
}

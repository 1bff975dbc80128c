// Loads the program's chunks as `require` would, but with the bytecode that the build saved. Parsing them anew takes
// longer than a small simulation does.
import fs from 'node:fs';
import path from 'node:path';
import { Script } from 'node:vm';
import type * as Program from './program';

/** Bytecode suits only the Node that made it. */
const BYTECODE = path.join(__dirname, `bytecode-${process.versions.node}-${process.platform}-${process.arch}`);
const chunks = new Map<string, { script: Script; exports: object }>();

function load(name: string): object {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- Node's own modules
  if (!name.startsWith('./')) return require(name);
  let chunk = chunks.get(name);
  if (!chunk) {
    const [filename, saved] = [path.join(__dirname, 'program', name), path.join(BYTECODE, name)];
    const cachedData = fs.existsSync(saved) ? fs.readFileSync(saved) : undefined;
    const script = new Script(fs.readFileSync(filename, 'utf8'), { filename, cachedData });
    const module = { exports: {} };
    script.runInThisContext()(module, load, __dirname);
    chunks.set(name, (chunk = { script, exports: { ...module.exports } }));
  }
  return chunk.exports;
}

export const loadProgram = (): typeof Program => load('./program.js') as typeof Program;

export function saveBytecode(): void {
  fs.mkdirSync(BYTECODE, { recursive: true });
  for (const [name, { script }] of chunks) fs.writeFileSync(path.join(BYTECODE, name), script.createCachedData());
}

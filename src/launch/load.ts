// Loads the program's chunks as `require` would, but with the bytecode that the build saved. Parsing them anew takes
// longer than a small simulation does.
import fs from 'node:fs';
import path from 'node:path';
import { Script } from 'node:vm';
import { joinChunks, openChunks } from './chunks';
import type * as Program from './program';

/** Bytecode suits only the Node that made it. */
const BYTECODE = path.join(__dirname, `${process.versions.node}-${process.platform}-${process.arch}.bytecode`);
const sources = openChunks(path.join(__dirname, 'program.js'));
const bytecode = fs.existsSync(BYTECODE) ? openChunks(BYTECODE) : undefined;
const loaded = new Map<string, { script: Script; exports: object }>();

function load(name: string): object {
  const source = loaded.has(name) ? undefined : sources.read(name);
  if (source) {
    const script = new Script(source.toString(), {
      filename: `${__dirname}/${name}`,
      cachedData: bytecode?.read(name),
    });
    const module = { exports: {} };
    script.runInThisContext()(module, load, __dirname);
    loaded.set(name, { script, exports: { ...module.exports } });
  }
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- one of Node's own modules
  return loaded.get(name)?.exports ?? require(name);
}

export const loadProgram = (): typeof Program => load('./program.js') as typeof Program;

export function saveBytecode(): void {
  const compiled = sources.names.flatMap((name): [string, Buffer][] => {
    const bytes = loaded.get(name)?.script.createCachedData() ?? bytecode?.read(name);
    return bytes ? [[name, bytes]] : [];
  });
  fs.writeFileSync(BYTECODE, joinChunks(compiled));
}

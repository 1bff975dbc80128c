// Compiles the AssemblyScript kernels, and writes their bytes and signatures as a TypeScript module.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const script = fileURLToPath(import.meta.url);
const kernels = path.join(path.dirname(script), '..', 'src', 'core', 'kernels');
const sources = path.join(kernels, 'assembly');
const target = path.join(kernels, 'generated', 'library.ts');
const FLAGS = ['-O3', '--noAssert', '--uncheckedBehavior', 'always', '--runtime', 'stub', '--enable', 'simd'];

function fingerprint() {
  const files = fs.readdirSync(sources, { recursive: true }).filter((name) => name.endsWith('.ts'));
  const hash = createHash('sha256').update(fs.readFileSync(script));
  for (const name of files.sort()) hash.update(name).update(fs.readFileSync(path.join(sources, name)));
  return `// Generated from sources ${hash.digest('hex')}\n`;
}

/** TypeScript has no decorators on functions, so the sources say `// @inline` where AssemblyScript wants `@inline`. */
function readSource(name, folder) {
  const file = path.resolve(folder, name);
  return fs.existsSync(file) ? fs.readFileSync(file, 'utf8').replaceAll(/^\/\/ @inline$/gm, '@inline') : null;
}

/** Each exported function's parameter and result types, from the module's text form. */
function readSignatures(text) {
  const types = new Map();
  for (const [, name, rest] of text.matchAll(/^ \(func (\$\S+)(.*)$/gm)) {
    const params = [...rest.matchAll(/\(param \S+ (\w+)\)/g)].map((match) => match[1]);
    types.set(name, { params, result: /\(result (\w+)\)/.exec(rest)?.[1] ?? 'void' });
  }
  const exported = [...text.matchAll(/^ \(export "(\w+)" \(func (\S+)\)\)/gm)];
  return Object.fromEntries(exported.map(([, name, id]) => [name, types.get(id)]));
}

export async function buildKernels() {
  const header = fingerprint();
  if (fs.existsSync(target) && fs.readFileSync(target, 'utf8').startsWith(header)) return;
  const { default: asc } = await import('assemblyscript/asc');
  const written = {};
  const { error, stderr } = await asc.main(
    [
      'index.ts',
      '--baseDir',
      sources,
      '--use',
      'abort=',
      '-o',
      'kernels.wasm',
      '-t',
      'kernels.wat',
      '--exportTable',
      ...FLAGS,
    ],
    { readFile: readSource, writeFile: (name, contents) => void (written[path.extname(name)] = contents) },
  );
  if (error) throw new Error(`The kernels do not compile:\n${stderr}`);
  const bytes = Buffer.from(written['.wasm']).toString('base64');
  const signatures = JSON.stringify(readSignatures(written['.wat']));
  fs.mkdirSync(path.dirname(target), { recursive: true });
  const draft = `${target}.${process.pid}`;
  fs.writeFileSync(
    draft,
    `${header}export const BASE64: string = '${bytes}';\nexport const SIGNATURES = ${signatures} as const;\n`,
  );
  fs.renameSync(draft, target);
}

if (process.argv[1] === script) await buildKernels();

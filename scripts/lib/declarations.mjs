// The types of the importable API.
import fs from 'node:fs';
import path from 'node:path';
import { inProject } from './places.mjs';

const SOURCES = ['api/types', 'core/result/result', 'core/result/problem'];

export async function buildDeclarations() {
  const { default: ts } = await import('typescript');
  for (const source of SOURCES) {
    const target = inProject('dist', 'types', `${source}.d.ts`);
    fs.mkdirSync(path.dirname(target), { recursive: true });
    fs.writeFileSync(
      target,
      ts.transpileDeclaration(fs.readFileSync(inProject('src', `${source}.ts`), 'utf8'), {}).outputText,
    );
  }
  // They describe a CommonJS module, in a package whose own files are not.
  fs.writeFileSync(inProject('dist', 'types', 'package.json'), '{ "type": "commonjs" }\n');
}

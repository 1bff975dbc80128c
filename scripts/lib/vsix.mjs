import fs from 'node:fs';
import path from 'node:path';
import { ensureDependencies } from './dependencies.mjs';
import { inProject, root, vsixFile } from './places.mjs';
import { announce, binOf, runNode } from './programs.mjs';

export function build() {
  announce('Building');
  runNode([inProject('scripts', 'build.mjs')]);
}

/** Packs what `build` left in dist/. */
export function pack() {
  announce('Packaging');
  // The bundles hold their dependencies, and there is no public repository to point the README's links at.
  const flags = ['--no-dependencies', '--allow-missing-repository', '--no-rewrite-relative-links'];
  runNode([binOf('@vscode/vsce', 'vsce'), 'package', ...flags, '--out', vsixFile], {
    stdio: ['ignore', 'ignore', 'inherit'],
  });
  console.log(`${path.relative(root, vsixFile)} (${Math.round(fs.statSync(vsixFile).size / 1024)} kB)`);
}

/** From a fresh clone to a .vsix. */
export function makeVsix() {
  ensureDependencies();
  build();
  pack();
}

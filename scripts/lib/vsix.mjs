import fs from 'node:fs';
import path from 'node:path';
import { ensureDependencies } from './dependencies.mjs';
import { withoutRelativeLinks } from './manual.mjs';
import { inProject, root, vsixFile } from './places.mjs';
import { announce, binOf, runNode } from './programs.mjs';

const PACKED_README = 'dist/README.md';

export function build() {
  announce('Building');
  runNode([inProject('scripts', 'build.mjs')]);
}

/** Packs what `build` left in dist/. */
export function pack() {
  announce('Packaging');
  // VS Code's page for an extension shows a relative image as broken and a relative link as dead.
  fs.writeFileSync(inProject(PACKED_README), withoutRelativeLinks(fs.readFileSync(inProject('README.md'), 'utf8')));
  // The bundles hold their dependencies, and there is no public repository to point links at.
  const flags = ['--no-dependencies', '--allow-missing-repository', '--no-rewrite-relative-links'];
  runNode([binOf('@vscode/vsce', 'vsce'), 'package', ...flags, '--readme-path', PACKED_README, '--out', vsixFile], {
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

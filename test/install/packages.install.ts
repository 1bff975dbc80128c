// The packages as a stranger gets them, outside the checkout.
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { root, vsixFile } from '../../scripts/lib/places.mjs';
import { binOf, run, runNode, runNpm } from '../../scripts/lib/programs.mjs';
import { workspace } from '../support/built';

const { folder } = workspace();
const QUIET = ['--no-audit', '--no-fund', '--loglevel=error', '--prefer-offline'];

/** Runs `aleator` by its name, as npm's own scripts would find it, and gives the estimate. */
function installAndRun(name, spec) {
  const cwd = path.join(folder, name);
  fs.mkdirSync(cwd);
  const scripts = { simulate: 'aleator run mean.sim.yaml --threads 2 --save out.json --report out.html' };
  fs.writeFileSync(path.join(cwd, 'package.json'), JSON.stringify({ private: true, scripts }));
  fs.writeFileSync(path.join(cwd, 'mean.sim.yaml'), 'method: mcmc\nmodel: x ~ normal(3, 0.1)\n');
  runNpm(['install', spec, ...QUIET], { cwd });
  runNpm(['run', '--silent', 'simulate'], { cwd, stdio: 'ignore' });
  return { cwd, estimate: JSON.parse(fs.readFileSync(path.join(cwd, 'out.json'), 'utf8')).outputs.x.estimate };
}

/** The files that git would commit, in a repository of their own. Packing builds, which must not touch the checkout. */
function copyOfProject() {
  const copy = path.join(folder, 'project');
  const isKept = (file) =>
    !/^(\.git|node_modules|dist|test|test-results|\.vscode-test)$|\.vsix$/.test(path.relative(root, file));
  fs.cpSync(root, copy, { recursive: true, filter: isKept });
  const git = (...args) =>
    run('git', ['-c', 'user.name=test', '-c', 'user.email=test@localhost', '-c', 'commit.gpgsign=false', ...args], {
      cwd: copy,
      stdio: 'ignore',
    });
  git('init');
  git('add', '--all');
  git('commit', '--message=copy');
  return copy;
}

const copy = copyOfProject();

test('the .vsix is under 3 MB, and holds no source', () => {
  const bytes = fs.readFileSync(vsixFile);
  expect(bytes.length).toBeLessThan(3e6);
  const names = Object.keys(unzipSync(bytes));
  expect(names.filter((name) => /\.(ts|map|bytecode)$|node_modules|\/(src|test|docs|bench)\//.test(name))).toEqual([]);
  expect(names).toContain('extension/dist/THIRD-PARTY-NOTICES.txt');
});

test('from a git URL, aleator runs', () =>
  expect(installAndRun('from git', `git+${pathToFileURL(copy).href}`).estimate).toBeCloseTo(3, 1));

test("from npm pack's tarball, aleator runs, and can be imported with its types", () => {
  fs.symlinkSync(path.join(root, 'node_modules'), path.join(copy, 'node_modules'), 'junction');
  runNpm(['pack', '--loglevel=error', `--pack-destination=${folder}`], { cwd: copy });
  const { cwd, estimate } = installAndRun(
    'from tarball',
    path.join(
      folder,
      fs.readdirSync(folder).find((name) => name.endsWith('.tgz')),
    ),
  );
  expect(estimate).toBeCloseTo(3, 1);
  const [, program] = /```ts\n(import \{ run[^]*?)```/.exec(fs.readFileSync(path.join(root, 'docs', 'api.md'), 'utf8'));
  fs.writeFileSync(path.join(cwd, 'use.mts'), `${program}\n// @ts-expect-error\nvoid result.outptus;\n`);
  runNode([binOf('typescript', 'tsc'), '--strict', '--module', 'nodenext', '--target', 'es2022', 'use.mts'], { cwd });
  const printed = fs.openSync(path.join(cwd, 'printed'), 'w');
  runNode(['use.mjs'], { cwd, stdio: ['ignore', printed, 'inherit'] });
  fs.closeSync(printed);
  // The example's answer is P(Z > 2).
  expect(Number.parseFloat(fs.readFileSync(path.join(cwd, 'printed'), 'utf8'))).toBeCloseTo(0.02275, 3);
});

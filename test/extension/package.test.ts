import fs from 'node:fs';
import { expect, test } from 'vitest';
import { inProject, manifest } from '../../scripts/lib/places.mjs';
import { readManual, withoutRelativeLinks } from '../../scripts/lib/manual.mjs';
import { DATA_ENDINGS, DATA_NAME } from '../../src/extension/data/formats';

test('the packed README loses its relative images and links, and nothing else', () => {
  const kept = '[web](https://example.org) [below](#limits)\n```\nx[i](y)\n```\n';
  expect(withoutRelativeLinks(`![A run](media/screenshot.png)See [the editor](docs/editor.md). ${kept}`)).toBe(
    `See the editor. ${kept}`,
  );
});

test('the lock file records no download address, so it installs from any registry', () => {
  expect(fs.readFileSync(inProject('package-lock.json'), 'utf8')).not.toContain('"resolved"');
});

test('docs/editor.md names every command and setting', () => {
  const page = fs.readFileSync(inProject('docs', 'editor.md'), 'utf8');
  const { commands, configuration } = manifest.contributes;
  const names = [
    ...commands.flatMap(({ command, title }) => [command, title]),
    ...Object.keys(configuration.properties),
  ];
  expect(names.filter((name) => !page.includes(name))).toEqual([]);
});

test('the Explorer menu and the commands agree on what a data file is', () => {
  const { when } = manifest.contributes.menus['explorer/context'].find(({ submenu }) => submenu);
  expect(when).toContain(String(DATA_NAME));
  const names = [...DATA_ENDINGS.map((ending) => `a.${ending}`), 'A.CSV'];
  expect([...names, 'a.sim.json', 'a.csv.bak'].filter((name) => DATA_NAME.test(name))).toEqual(names);
});

test('the manual’s index leads to every page, and no link leads out of it', () => {
  const pages = readManual();
  const linksIn = (text) => [...text.replace(/```[^]*?```/g, '').matchAll(/\]\(([^)#]+)/g)].map(([, file]) => file);
  expect(['index.md', ...linksIn(pages.get('index.md'))].sort()).toEqual([...pages.keys()].sort());
  expect([...pages.values()].flatMap(linksIn).filter((file) => !pages.has(file))).toEqual([]);
  expect(linksIn(pages.get('findings.md'))).toContain('results.md');
});

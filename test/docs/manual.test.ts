import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { COMMON_FIELDS } from '../../src/core/config/common';
import { METHODS } from '../../src/core/methods/methods';
import { ROOT, workspace } from '../support/built';
import { fileOf, runFile } from '../support/run';

const read = (file) => fs.readFileSync(path.join(ROOT, file), 'utf8');
const listed = (folder, ending) =>
  fs
    .readdirSync(path.join(ROOT, folder), { recursive: true })
    .filter((name) => name.endsWith(ending))
    .map((name) => path.join(folder, name));
const PAGES = ['README.md', 'CONTRIBUTING.md', ...listed('docs', '.md')];
const blocks = (language) =>
  PAGES.flatMap((page) =>
    [...read(page).matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, 'gm'))].map(([, text]) => [page, text]),
  );
const { aleator, folder } = workspace();
fs.cpSync(path.join(ROOT, 'examples'), path.join(folder, 'examples'), { recursive: true });

test.each([...blocks('yaml'), ...blocks('aleator').map(([page, model]) => [page, fileOf(model, { draws: 5000 })])])(
  'an example in %s runs without a warning',
  async (_, text) =>
    expect((await runFile(text)).result.findings.filter(({ severity }) => severity !== 'info')).toEqual([]),
);

test.each(blocks('console'))('a command in %s prints what is shown', (_, text) => {
  const untimed = (printed) => printed.replace(/· [\d.]+ m?s$/gm, '').trim();
  for (const [command, ...shown] of text
    .split(/^\$ aleator /m)
    .slice(1)
    .map((part) => part.split('\n'))) {
    const { status, stdout } = aleator(...command.split(' '));
    expect([status, untimed(stdout)]).toEqual([0, untimed(shown.join('\n'))]);
  }
});

test.each(PAGES)('the links in %s lead somewhere', (page) => {
  const targets = [...read(page).matchAll(/\]\(([^)#:]+)(?:#[^)]*)?\)/g)].map(([, target]) =>
    path.join(ROOT, path.dirname(page), target),
  );
  expect(targets.filter((target) => !fs.existsSync(target))).toEqual([]);
});

test('every key and every finding is documented', async () => {
  const manual = PAGES.map(read).join('\n');
  const methods = await Promise.all([...METHODS.values()].map(({ method }) => method()));
  const keys = [COMMON_FIELDS, ...methods.map(({ fields }) => fields)].flatMap(Object.keys);
  const source = listed(path.join('src', 'core'), '.ts').map(read).join('\n');
  const codes = [...source.matchAll(/(?:code: |warning\(\s*)'([a-z]+(?:-[a-z]+)+)'/g)].map(([, code]) => code);
  expect(codes).toContain('heavy-tail');
  expect(keys.filter((name) => !manual.includes(`| \`${name}\``))).toEqual([]);
  expect([...new Set(codes)].filter((name) => !read(path.join('docs', 'findings.md')).includes(`\`${name}\``))).toEqual(
    [],
  );
});

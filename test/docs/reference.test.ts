// The reference pages are written from the catalogues and the other pages. After changing one: npx vitest run test/docs --update
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { FAMILY_GROUPS } from '../../src/core/distributions/catalogue';
import { algorithmsOf } from '../../src/core/language/distribution-call';
import { FUNCTION_GROUPS } from '../../src/core/language/functions/catalogue';

const GENERATED = '<!-- Written by test/docs/reference.test.ts. -->';
const code = (text) => `\`${text}\``;
const table = (header, rows) =>
  [header, header.map(() => '---'), ...rows]
    .map((cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`)
    .join('\n');
const page = (...blocks) => `${[GENERATED, ...blocks.flat(2)].filter(Boolean).join('\n\n')}\n`;

function describeFamily(family) {
  const { name, summary, alternatives = [], equivalents = {}, takesComponents, algorithms } = family;
  const forms = [family, ...alternatives];
  const usage = ({ parameters }) => {
    const written = parameters.map((parameter) => {
      if (!family.parameters.some((usual) => usual.name === parameter.name)) return `${parameter.name} =`;
      return parameter.default === undefined ? parameter.name : `${parameter.name} = ${parameter.default}`;
    });
    return code(`${name}(${[...written, ...(takesComponents ? ['d1', 'd2', '...'] : [])].join(', ')})`);
  };
  const parameters = new Map(
    forms.flatMap((form) => form.parameters.map((parameter) => [parameter.name, parameter.doc])),
  );
  const facts = [
    ...[...parameters].map(([parameter, doc]) => `${code(parameter)}: ${doc}`),
    algorithms &&
      `Algorithms: ${algorithmsOf(family)
        .map((algorithm) => code(`"${algorithm}"`))
        .join(', ')}`,
    equivalents.r && `R: ${code(equivalents.r)}`,
    equivalents.scipy && `SciPy: ${code(equivalents.scipy)}`,
  ];
  return [
    `### ${name}`,
    `${forms.map(usage).join(' or ')}. ${summary}`,
    facts
      .filter(Boolean)
      .map((fact) => `- ${fact}`)
      .join('\n'),
  ];
}

test('the reference of distributions is up to date', async () => {
  const groups = Object.entries(FAMILY_GROUPS).map(([title, families]) => [
    `## ${title}`,
    ...families.flatMap(describeFamily),
  ]);
  const intro = 'For `size`, truncation and `algorithm`, see [the language](language.md#drawing).';
  await expect(page('# Distributions', intro, groups)).toMatchFileSnapshot('../../docs/distributions.md');
});

test('the reference of functions is up to date', async () => {
  const row = ({ signature, doc }) => [
    code(
      signature
        .replace(/\): \w+$/, ')')
        .replaceAll(': array', ': vector or matrix')
        .replaceAll(': column', ''),
    ),
    doc,
  ];
  const groups = Object.entries(FUNCTION_GROUPS).map(([title, builtIns]) => [
    `## ${title}`,
    table(['function', 'gives'], builtIns.filter(({ isInternal }) => !isInternal).map(row)),
  ]);
  await expect(page('# Functions', groups)).toMatchFileSnapshot('../../docs/functions.md');
});

test('the index of findings is up to date', async () => {
  const folder = new URL('../../docs/', import.meta.url);
  const rows = fs
    .readdirSync(folder)
    .filter((name) => name !== 'findings.md')
    .flatMap((name) => {
      const text = fs.readFileSync(new URL(name, folder), 'utf8');
      const tables = [...text.matchAll(/^\| code \|.*\| what to do \|\n.*\n((?:\|.*\n)+)/gm)];
      return tables.flatMap(([, body]) =>
        body
          .trim()
          .split('\n')
          .map((line) =>
            line
              .slice(1, -1)
              .split(/(?<!\\)\|/)
              .map((cell) => cell.trim()),
          )
          .map((cells) => [cells[0], cells.at(-1) || 'Nothing', `[${/^# (.*)/.exec(text)[1]}](${name})`]),
      );
    })
    .sort((a, b) => Number(a.join() > b.join()) - Number(a.join() < b.join()));
  const intro = 'Every finding, by its code. The page beside it says when it arises.';
  await expect(page('# Findings', intro, table(['code', 'what to do', 'page'], rows))).toMatchFileSnapshot(
    '../../docs/findings.md',
  );
});

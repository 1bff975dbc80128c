// The pages that Open Manual shows. Their index is the README's own table of contents.
import fs from 'node:fs';
import { inProject } from './places.mjs';

const FOR_DEVELOPERS = ['architecture.md', 'development.md'];

/** Keeps the text of a relative link, and drops a relative image, unless `isKept` says that its file will be there. */
export const withoutRelativeLinks = (markdown, isKept = () => false) =>
  markdown.replace(
    /(```[^]*?```)|(!?)\[([^\]]*)\]\((?!https?:|#)([^)\s#]+)[^)\s]*\)/g,
    (whole, code, isImage, text, file) => (code || isKept(file) ? whole : isImage ? '' : text),
  );

/** By file name. */
export function readManual() {
  const read = (...parts) => fs.readFileSync(inProject(...parts), 'utf8');
  const names = fs
    .readdirSync(inProject('docs'))
    .filter((name) => name.endsWith('.md') && !FOR_DEVELOPERS.includes(name));
  const contents = read('README.md')
    .split('## Manual')[1]
    .split(/\r?\n/)
    .filter((line) => line.startsWith('|') && !FOR_DEVELOPERS.some((name) => line.includes(name)));
  const index = `# Aleator's manual\n\n${contents.join('\n').replaceAll('](docs/', '](')}\n`;
  const pages = names.map((name) => [name, withoutRelativeLinks(read('docs', name), (file) => names.includes(file))]);
  return new Map([['index.md', index], ...pages]);
}

export function writeManual() {
  fs.mkdirSync(inProject('dist', 'manual'), { recursive: true });
  for (const [name, text] of readManual()) fs.writeFileSync(inProject('dist', 'manual', name), text);
}

import fs from 'node:fs';
import path from 'node:path';
import { createAssistant } from '../../src/core/assist/assistant';
import { TEMPLATES } from '../../src/extension/templates';
import { checkSimulation } from '../../src/runtime/run';

export const EXAMPLES = [
  ...fs
    .readdirSync('examples')
    .filter((name) => name.endsWith('.sim.yaml'))
    .map((name) => fs.readFileSync(`examples/${name}`, 'utf8')),
  ...TEMPLATES.map(({ text }) => text),
];

export const assistant = createAssistant();

export const block = (key, ...lines) => `${key}: |\n${lines.map((line) => `  ${line}\n`).join('')}`;
export const model = (...lines) => block('model', ...lines);

/** A question about the place that § marks. */
export const at = (marked, columns = undefined) => ({
  text: marked.replace('§', ''),
  offset: marked.indexOf('§'),
  columns,
});

export const applied = (text, edits) =>
  edits
    .toSorted((a, b) => b.start - a.start)
    .reduce((result, edit) => result.slice(0, edit.start) + edit.text + result.slice(edit.end), text);

/** Those of a file. */
export const COLUMNS = [
  { name: 'height', kind: 'number', rank: 1, rows: 9, missing: 2 },
  { name: 'net price', kind: 'number', rank: 1, rows: 9, missing: 0 },
  {
    name: 'group',
    kind: 'text',
    rank: 1,
    rows: 9,
    missing: 0,
    labels: { first: ['new', 'o"ld', '[a](b) $1'], count: 3 },
  },
];

export const check = (text) => checkSimulation({ name: 'a.sim.yaml', text, folder: path.resolve('examples') });

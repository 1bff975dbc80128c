import fs from 'node:fs';
import { TEMPLATES } from '../../src/extension/templates';

export const EXAMPLES = [
  ...fs
    .readdirSync('examples')
    .filter((name) => name.endsWith('.sim.yaml'))
    .map((name) => fs.readFileSync(`examples/${name}`, 'utf8')),
  ...TEMPLATES.map(({ text }) => text),
];

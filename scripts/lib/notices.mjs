// The licences of all that is bundled, found from what the bundler read.
import fs from 'node:fs';
import { inProject } from './places.mjs';
import { SetupError } from './programs.mjs';

/** AssemblyScript's standard library is compiled into the kernels. */
const ALSO = ['node_modules/assemblyscript'];
const PACKAGE = /^.*node_modules\/(?:@[^/]+\/)?[^/]+/;

function noticeOf(folder) {
  const { name, version, license, author } = JSON.parse(fs.readFileSync(inProject(folder, 'package.json'), 'utf8'));
  const files = fs.readdirSync(inProject(folder)).filter((file) => /^(licen[cs]e|notice)/i.test(file));
  const texts = files.map((file) => fs.readFileSync(inProject(folder, file), 'utf8').trim());
  if (texts.length === 0 && license !== 'MIT') throw new SetupError(`${name} is bundled, and has no licence file.`);
  // Some packages only name the MIT licence, whose terms are ours too.
  const terms = fs.readFileSync(inProject('LICENSE'), 'utf8').replace(/^[^]*?(?=Permission)/, '');
  if (texts.length === 0) texts.push(`Copyright (c) ${author?.name ?? author}`, terms.trim());
  return [`${name} ${version} (${license})`, ...texts].join('\n\n');
}

export function writeNotices(metafiles) {
  const outputs = metafiles.flatMap((metafile) => Object.values(metafile.outputs));
  const used = outputs.flatMap(({ inputs }) => Object.keys(inputs).filter((file) => inputs[file].bytesInOutput > 0));
  const folders = new Set([...ALSO, ...used.flatMap((file) => PACKAGE.exec(file)?.[0] ?? [])]);
  const notices = [fs.readFileSync(inProject('NOTICE'), 'utf8').trim(), ...[...folders].sort().map(noticeOf)];
  fs.writeFileSync(inProject('dist', 'THIRD-PARTY-NOTICES.txt'), `${notices.join(`\n\n${'-'.repeat(80)}\n\n`)}\n`);
}

// Files are chains of one run only if they hold the same variables.
import { isSamplerColumn } from '../../data/draws/names';
import type { FileOfDraws } from '../../data/draws/read';
import { refuse } from '../../result/problem';

const KINDS = { Stan: 'Stan CSV', CODA: 'a CODA chain', table: 'a plain table' };
const ONE_RUN = 'Name only the chains of one run.';

function refuseLack(lacking: FileOfDraws, having: FileOfDraws): void {
  const own = new Set(lacking.names);
  const name = having.names.find((other) => !own.has(other) && !isSamplerColumn(other));
  if (name !== undefined) refuse(`${lacking.file} has no column ${name}, but ${having.file} has. ${ONE_RUN}`);
}

/** The order of the columns is free, and so are the sampler's own. */
export function refuseDisagreement(files: FileOfDraws[]): void {
  const [first] = files;
  for (const file of files) {
    const seen = new Set<string>();
    const twice = file.names.find((name) => seen.has(name) || !seen.add(name));
    if (twice !== undefined) refuse(`${file.file}: The name ${twice} comes twice. Rename one of them.`);
    if (file.kind !== first.kind)
      refuse(`${file.file} is ${KINDS[file.kind]}, but ${first.file} is ${KINDS[first.kind]}. ${ONE_RUN}`);
    refuseLack(file, first);
    refuseLack(first, file);
  }
}

import { baseName, nameFiles } from '../../data/draws/draws';
import { isSamplerColumn } from '../../data/draws/names';
import type { FileOfDraws } from '../../data/draws/read';
import { listSome } from '../../result/format';
import type { DataReport } from '../../result/result';

/** A note that holds for every file is given once. */
function gatherNotes(files: FileOfDraws[]): string[] {
  const owners = new Map<string, string[]>();
  for (const { file, notes } of files)
    for (const note of notes) owners.set(note, [...(owners.get(note) ?? []), baseName(file)]);
  return [...owners].map(([note, names]) => (names.length === files.length ? note : `${listSome(names)}: ${note}`));
}

export function reportOn(files: FileOfDraws[]): DataReport {
  const chains = files.flatMap((file) => file.chains);
  return {
    file: nameFiles(files.map(({ file }) => file)),
    format: [...new Set(files.map(({ format }) => format))].join('; '),
    rows: chains.reduce((total, { draws, warmup }) => total + draws[0].length + (warmup?.[0].length ?? 0), 0),
    columns: files[0].names.filter((name) => !isSamplerColumn(name)),
    notes: gatherNotes(files),
  };
}

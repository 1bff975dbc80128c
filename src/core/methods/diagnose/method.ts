import { listOf, optional, placed, readName, readText, required } from '../../config/fields';
import { reader } from '../../config/forms';
import { type FoundFile, inFile } from '../../data/draws/draws';
import { placedAt } from '../../result/problem';
import type { Method } from '../method';
import { DiagnoseJob } from './job';

const fields = {
  files: required(
    'output_*.csv',
    'The files of draws, relative to this file: a path or a glob, or a list of them.',
    placed(listOf(placed(reader({ kind: 'path', holds: 'draws' }, readText)))),
  ),
  outputs: optional(
    'What to report: a variable or an element, or a list of them.',
    listOf(reader({ kind: 'text' }, readName)),
    'all of them',
  ),
};

/** Summarises and checks chains that another sampler made. */
export const diagnose: Method<typeof fields> = {
  fields,
  unsplittable: 'diagnose makes no draws: it only reads them.',
  lacks: ['draws', 'constants', 'sweep', 'data', 'where', 'loop_limit'],
  // The files are only found here. They may be large, and this runs as the user types.
  async prepare({ files, outputs, level, read }, _, { find, areGrowing }) {
    const found: FoundFile[] = [];
    for (const { value: name, span } of files.value)
      found.push(...(await placedAt(span, () => inFile({ name }, () => find(name)))));
    return () => new DiagnoseJob(found, { outputs, level, read: read?.value ?? {}, areGrowing, span: files.span });
  },
};

import path from 'node:path';
import { gatherParts } from '../../src/runtime/parts/merge';
import { runShard } from '../../src/runtime/parts/shard';
import { Pool } from '../../src/runtime/pool';
import { runSimulation } from '../../src/runtime/run';
import { BUNDLES } from '../support/built';

const pool = new Pool(BUNDLES);

export const runHere = (request, options = {}) =>
  runSimulation({ ...request, threads: 1 }, { pool, mayRunInline: true, ...options });

/** Gives the parts' paths. */
export async function shardsOf(request, count, stem) {
  const files = Array.from({ length: count }, (_, i) => path.join(request.source.folder, `${stem}-${i + 1}.part`));
  for (const [i, file] of files.entries())
    await runShard({ ...request, threads: 1 }, { index: i + 1, count }, { file, mayReplace: false }, pool);
  return files;
}

export async function merged(files, options = {}) {
  const { request, conduct } = await gatherParts(files);
  const ending = await runHere(request, { conduct, ...options });
  if (ending.status === 'refused') throw new Error(ending.problems[0].message);
  return ending.snapshot;
}

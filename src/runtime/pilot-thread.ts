// The thread of pilot runs. It does all their work itself, so it takes one core, and ending it stops them at once.
import fs from 'node:fs/promises';
import path from 'node:path';
import { Machine } from '../core/compiler/machine';
import { readSimulation } from '../core/methods/simulation';
import { previewTable } from '../core/preview/columns';
import { pilot, type News } from '../core/preview/pilot';
import type { Hindrance } from '../core/result/preview';
import type { SimulationSource } from '../core/result/run';
import { runAlone } from './dispatch';
import { finderFor } from './find';
import { serve, type Caller } from './service';
import { tableLoaderFor } from './tables';

const MOST_MEMORY = 256 * 2 ** 20;
/** Larger files take seconds and much memory to read, which is not done unasked. */
const MOST_MB_UNASKED = 20;

export interface PilotRequest {
  /** With `data`, its text is that of the file where that is unsaved, and otherwise empty. */
  source: SimulationSource;
  kind: 'simulation' | 'data';
  budgetMs: number;
  /** The user asked for this file to be previewed. */
  wasAsked: boolean;
}

class TooLarge extends Error {}

async function perform(
  { source, kind, budgetMs, wasAsked }: PilotRequest,
  { signal, tell }: Caller<News>,
): Promise<Hindrance | undefined> {
  const admit = async (files: string[]): Promise<void> => {
    const sizes = await Promise.all(
      files.map((file) =>
        fs.stat(file).then(
          ({ size }) => size,
          () => 0,
        ),
      ),
    );
    if (!wasAsked && sizes.reduce((sum, size) => sum + size, 0) > MOST_MB_UNASKED * 1e6) throw new TooLarge();
  };
  const loadTable: ReturnType<typeof tableLoaderFor> = async (written, options) => {
    await admit([path.resolve(source.folder ?? '', written)]);
    return tableLoaderFor(source)(written, options);
  };
  if (kind === 'data') {
    const { readTable } = await import('../core/data/read');
    const table = source.text ? readTable(Buffer.from(source.text), source.name, {}) : loadTable(source.name, {});
    return void tell({ preview: previewTable(await table) });
  }
  const reading = await readSimulation(source, {}, loadTable, async (pattern) => {
    const found = await finderFor(source)(pattern);
    await admit(found.map(({ id }) => id));
    return found;
  });
  return pilot(reading, {
    budgetMs,
    signal,
    tell,
    now: () => performance.now(),
    run: (simulation, mayGoOn) => runAlone(simulation, signal, mayGoOn),
  });
}

const calls = {
  fly: (request: PilotRequest, caller: Caller<News>): Promise<Hindrance | undefined> =>
    perform(request, caller).catch((error) => {
      if (error instanceof TooLarge) return { message: `Files over ${MOST_MB_UNASKED} MB are read only when you ask.` };
      throw error;
    }),
};
export type PilotCalls = typeof calls;

Machine.mostMemory = MOST_MEMORY;
serve(calls);

// What can be taken away from a run: its draws, a report, and the result itself.
import fs from 'node:fs/promises';
import path from 'node:path';
import { renderReport } from '../core/report/report';
import { countDraws, csvOf } from '../core/result/draws-csv';
import type { DrawsTable } from '../core/result/draws-table';
import { refuse } from '../core/result/problem';
import type { Exported, Recipe, Snapshot } from '../core/result/run';
import { RELEASE } from './release';
import { encodeSaved } from './saved';
import { writeWhole, type Purpose, type Target } from './writing';

/** What a run can export. `tabulate` gives the draws that it has made by then, if its method keeps any. */
export interface RunDraws {
  tabulate?(): DrawsTable;
  /** The absolute paths of the files that it read. */
  inputs: string[];
}

export const PURPOSES = {
  draws: {
    failure: 'The draws cannot be exported',
    example: 'draws.csv',
    misnamed: {
      endings: /\.(xls[xm]?|parquet|json|jsonl|ya?ml|rds|gz|zip)$/i,
      advice: 'An export is CSV. End its name in .csv.',
    },
  },
  report: {
    failure: 'The report cannot be written',
    example: 'report.html',
    misnamed: {
      endings: /\.(pdf|docx?|md|png|svg|csv|json|ya?ml)$/i,
      advice: 'A report is HTML, which a browser can print as a PDF. End its name in .html.',
    },
  },
  result: {
    failure: 'The result cannot be saved',
    example: 'study.result.json',
    misnamed: {
      endings: /\.(sim\.json|ya?ml|csv|html|rds)$/i,
      advice: 'A saved result is JSON. End its name in .result.json.',
    },
  },
} satisfies Record<string, Purpose>;

export async function exportDraws(target: Target, draws: RunDraws, signal?: AbortSignal): Promise<Exported> {
  const table = draws.tabulate?.() ?? refuse('This method keeps no draws.');
  const contents = () => (countDraws(table) > 0 ? csvOf(table) : refuse('There are none yet.'));
  await writeWhole({ ...target, purpose: PURPOSES.draws, inputs: draws.inputs }, contents, signal);
  return {
    draws: countDraws(table),
    chains: table.hasChains ? table.blocks.length : undefined,
    made: table.made,
    isWeighted: table.weights && true,
  };
}

export interface ResultExport {
  kind: 'report' | 'result';
  target: Target;
  inputs: string[];
  snapshot: Snapshot;
  recipe?: Recipe;
  /** The one that made the result, if not this one. */
  release?: string;
}

/** `bundles` is the folder that holds the report's style sheet. */
export async function exportResult(wanted: ResultExport, bundles: string, signal?: AbortSignal): Promise<void> {
  const { kind, target, inputs, snapshot, recipe, release = RELEASE } = wanted;
  const styles = kind === 'report' ? await fs.readFile(path.join(bundles, 'report.css'), 'utf8') : '';
  const contents = (): string =>
    kind === 'report'
      ? renderReport({ snapshot, recipe, release, styles })
      : encodeSaved({ snapshot, recipe, release });
  await writeWhole({ ...target, purpose: PURPOSES[kind], inputs }, contents, signal);
}

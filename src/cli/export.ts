// The flags --export, --report and --save.
import path from 'node:path';
import { describeExport } from '../core/result/draws-csv';
import { refuse } from '../core/result/problem';
import type { Snapshot } from '../core/result/run';
import type { RunRequest } from '../runtime/engine-protocol';
import { exportDraws, exportResult, PURPOSES, type RunDraws } from '../runtime/export';
import { problemsOf } from '../runtime/problems';
import { recipeOf } from '../runtime/recipe';
import { tryDestination } from '../runtime/writing';
import { printable, renderProblems } from './messages';

export interface ExportFlags {
  export?: string;
  report?: string;
  save?: string;
  force?: boolean;
}

export interface Exporter {
  /** Refuses before the run whatever would be refused after it. */
  expect(draws: RunDraws, method: string): Promise<void>;
  /** `report` is for standard error, and gives a failure under the name `origin`. */
  write(snapshot: Snapshot, origin: string): Promise<{ hasFailed: boolean; report: string }>;
}

/** `release` is the one that did the work, if not this one. No export replaces one of `inputs`. */
export function exporterFor(
  flags: ExportFlags,
  { request, release, inputs = [] }: { request: RunRequest; release?: string; inputs?: string[] },
): Exporter {
  const files = { draws: flags.export, report: flags.report, result: flags.save };
  const wanted = (['draws', 'report', 'result'] as const).flatMap((kind) => {
    const file = files[kind];
    return file === undefined ? [] : { kind, target: { file, mayReplace: flags.force ?? false } };
  });
  let run: RunDraws;
  // A run may come upon more files as it goes.
  const guarded = (): string[] => [...run.inputs, ...inputs];
  const writeOne = async ({ kind, target }: (typeof wanted)[number], snapshot: Snapshot, signal: AbortSignal) => {
    if (kind === 'draws')
      return describeExport(await exportDraws(target, { ...run, inputs: guarded() }, signal), target.file);
    await exportResult(
      { kind, target, snapshot, inputs: guarded(), recipe: recipeOf(request), release },
      __dirname,
      signal,
    );
    return `Wrote the ${kind} to ${target.file}.`;
  };
  return {
    async expect(draws, method) {
      run = draws;
      if (files.draws !== undefined && !draws.tabulate)
        refuse(`${method} has no draws to export. Remove --export; --json prints its result.`);
      if (new Set(wanted.map(({ target }) => path.resolve(target.file))).size < wanted.length)
        refuse('Give each export a name of its own.');
      for (const { kind, target } of wanted)
        await tryDestination({ ...target, purpose: PURPOSES[kind], inputs: guarded() });
    },
    async write(snapshot, origin) {
      // Ctrl-C must leave no draft behind.
      const controller = new AbortController();
      const interrupt = (): void => controller.abort();
      process.once('SIGINT', interrupt);
      const outcome = { hasFailed: false, report: '' };
      for (const one of wanted) {
        outcome.report += await writeOne(one, snapshot, controller.signal).then(
          (said) => `${printable(said)}\n`,
          (error) => ((outcome.hasFailed = true), renderProblems(origin, undefined, problemsOf(error))),
        );
      }
      process.off('SIGINT', interrupt);
      return outcome;
    },
  };
}

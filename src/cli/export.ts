// The --export flag.
import { describeExport } from '../core/result/draws-csv';
import { refuse } from '../core/result/problem';
import { exportDraws, type RunDraws, tryTarget } from '../runtime/export';
import { problemsOf } from '../runtime/problems';
import { printable, renderProblems } from './messages';

export interface Exporter {
  /** Refuses before the run whatever would be refused after it. */
  expect(draws: RunDraws | undefined, method: string): Promise<void>;
  /** Says how it went on standard error, a failure under the name `origin`. Gives whether the file was written. */
  write(origin: string): Promise<boolean>;
}

export function exporterTo(file: string, mayReplace = false): Exporter {
  const target = { file, mayReplace };
  let expected: RunDraws;
  return {
    async expect(draws, method) {
      expected = draws ?? refuse(`${method} has no draws to export. Remove --export; --json prints its result.`);
      await tryTarget(target, expected);
    },
    async write(origin) {
      // Ctrl-C must leave no draft behind.
      const controller = new AbortController();
      const interrupt = (): void => controller.abort();
      process.once('SIGINT', interrupt);
      try {
        const exported = await exportDraws(target, expected, controller.signal);
        process.stderr.write(`${printable(describeExport(exported, file))}\n`);
        return true;
      } catch (error) {
        process.stderr.write(renderProblems(origin, undefined, problemsOf(error)));
        return false;
      } finally {
        process.off('SIGINT', interrupt);
      }
    },
  };
}

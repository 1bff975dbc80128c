// The --export flag.
import { describeExport } from '../core/result/draws-csv';
import { refuse } from '../core/result/problem';
import { exportDraws, type RunDraws, tryTarget } from '../runtime/export';
import { problemsOf } from '../runtime/problems';
import { printable, renderProblems } from './messages';

export interface Exporter {
  /** Refuses before the run whatever would be refused after it. */
  expect(draws: RunDraws | undefined, method: string): Promise<void>;
  /** `report` is for standard error, and gives a failure under the name `origin`. */
  write(origin: string): Promise<{ hasFailed: boolean; report: string }>;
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
        return { hasFailed: false, report: `${printable(describeExport(exported, file))}\n` };
      } catch (error) {
        return { hasFailed: true, report: renderProblems(origin, undefined, problemsOf(error)) };
      } finally {
        process.off('SIGINT', interrupt);
      }
    },
  };
}

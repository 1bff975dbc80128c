import { withoutSpans } from '../core/result/placeless';
import type { Result } from '../core/result/result';
import type { Progress, RunEnding, SimulationSource } from '../core/result/run';
import { readSimulationFile } from '../runtime/files';
import { defaultThreads, Pool } from '../runtime/pool';
import { problemsOf } from '../runtime/problems';
import { EXIT } from './exit';
import type { Exporter } from './export';
import { renderProblems } from './messages';
import { ProgressBar } from './progress';
import { renderResult } from './table';

export interface RunFlags {
  json?: boolean;
  seed?: string;
  draws?: string;
  set?: [string, string][];
  threads?: number;
  strict?: boolean;
  export?: string;
  force?: boolean;
}

async function run(
  source: SimulationSource,
  { seed, draws, set, threads = defaultThreads() }: RunFlags,
  exporter?: Exporter,
): Promise<RunEnding> {
  const pool = new Pool(__dirname);
  const { runSimulation } = await import('../runtime/run');

  // Once there is something to show, Ctrl-C ends the run with that. Before then, or a second time, it ends the process.
  const controller = new AbortController();
  const interrupt = (): void => controller.abort();
  const bar = new ProgressBar(process.stderr);
  const request = { source, overrides: { keys: { seed, draws }, constants: set }, threads };
  const onProgress = (progress: Progress): void => {
    if (process.listenerCount('SIGINT') === 0) process.once('SIGINT', interrupt);
    bar.show(progress);
  };
  const { signal } = controller;
  const ending = await runSimulation(request, {
    pool,
    mayRunInline: true,
    signal,
    onProgress,
    onStart: exporter?.expect,
  });
  process.off('SIGINT', interrupt);
  bar.clear();
  return ending;
}

function exitStatus({ findings }: Result, isStrict = false): number {
  const fails = findings.some(({ severity }) => severity === 'error' || (isStrict && severity === 'warning'));
  return fails ? EXIT.ranWithFindings : EXIT.ran;
}

export function runCommand(file: string, flags: RunFlags): Promise<number> {
  return runAndPrint(file, flags, async () => readSimulationFile(file));
}

/** Each problem is printed after the file's name, so its message need not repeat that. */
function withoutFileName(ending: RunEnding, file: string): RunEnding {
  if (ending.status !== 'refused') return ending;
  const named = `${file}: `;
  const problems = ending.problems.map((problem) =>
    problem.message.startsWith(named) ? { ...problem, message: problem.message.slice(named.length) } : problem,
  );
  return { ...ending, problems };
}

export async function runAndPrint(
  file: string,
  flags: RunFlags,
  load: () => Promise<SimulationSource>,
  isComposed = false,
): Promise<number> {
  let source: SimulationSource | undefined;
  let ending: RunEnding;
  const exporter =
    flags.export === undefined ? undefined : (await import('./export')).exporterTo(flags.export, flags.force);
  try {
    source = await load();
    ending = await run(source, flags, exporter);
  } catch (error) {
    ending = { status: 'refused', problems: problemsOf(error) };
  }
  if (isComposed) ending = withoutFileName(withoutSpans(ending), file);
  if (ending.status === 'refused') {
    process.stderr.write(renderProblems(file, source?.text, ending.problems));
    return EXIT.refused;
  }
  const result = ending.snapshot?.result;
  // Before printing, since a reader that closes the pipe ends the process.
  const exported = result && (await exporter?.write(file));
  const { stdout } = process;
  if (result)
    stdout.write(flags.json ? `${JSON.stringify(result, null, 2)}\n` : renderResult(result, file, stdout.columns));
  if (exported) process.stderr.write(exported.report);
  if (exported?.hasFailed) return EXIT.refused;
  if (result && ending.status === 'finished') return exitStatus(result, flags.strict);
  process.stderr.write(result ? 'Interrupted: the result is partial.\n' : 'Interrupted before there was a result.\n');
  return EXIT.interrupted;
}

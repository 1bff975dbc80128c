import type { Result } from '../core/result/result';
import type { RunEnding, SimulationSource } from '../core/result/run';
import { readSimulationFile } from '../runtime/files';
import { defaultThreads, Pool } from '../runtime/pool';
import { problemsOf } from '../runtime/problems';
import { EXIT } from './exit';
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
}

async function run(
  source: SimulationSource,
  { seed, draws, set, threads = defaultThreads() }: RunFlags,
): Promise<RunEnding> {
  // The first threads start while this one loads the compiler.
  const pool = new Pool(__dirname);
  pool.warmUp(Math.min(threads, 2));
  const { runSimulation } = await import('../runtime/run');

  // The first Ctrl-C ends the run with what it has. A second finds no handler, and ends the process.
  const controller = new AbortController();
  const interrupt = (): void => controller.abort();
  process.once('SIGINT', interrupt);
  const bar = new ProgressBar(process.stderr);
  const request = { source, overrides: { keys: { seed, draws }, constants: set }, threads };
  const ending = await runSimulation(request, {
    pool,
    signal: controller.signal,
    onProgress: (progress) => bar.show(progress),
  });
  process.off('SIGINT', interrupt);
  bar.clear();
  return ending;
}

function exitStatus({ findings }: Result, isStrict = false): number {
  const fails = findings.some(({ severity }) => severity === 'error' || (isStrict && severity === 'warning'));
  return fails ? EXIT.ranWithFindings : EXIT.ran;
}

export async function runCommand(file: string, flags: RunFlags): Promise<number> {
  let source: SimulationSource | undefined;
  let ending: RunEnding;
  try {
    source = readSimulationFile(file);
    ending = await run(source, flags);
  } catch (error) {
    ending = { status: 'refused', problems: problemsOf(error) };
  }
  if (ending.status === 'refused') {
    process.stderr.write(renderProblems(file, source?.text, ending.problems));
    return EXIT.refused;
  }
  const result = ending.snapshot?.result;
  const { stdout } = process;
  if (result)
    stdout.write(flags.json ? `${JSON.stringify(result, null, 2)}\n` : renderResult(result, file, stdout.columns));
  if (result && ending.status === 'finished') return exitStatus(result, flags.strict);
  process.stderr.write(
    result ? 'Interrupted: the result is partial.\n' : 'Interrupted before any draw was finished.\n',
  );
  return EXIT.interrupted;
}

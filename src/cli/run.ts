// Runs a simulation, or gathers one that ran elsewhere, and prints its result.
import { withoutSpans } from '../core/result/placeless';
import type { Result } from '../core/result/result';
import type { Progress, RunEnding, SimulationSource } from '../core/result/run';
import type { RunRequest } from '../runtime/engine-protocol';
import { Pool } from '../runtime/pool';
import { problemsOf } from '../runtime/problems';
import type { Conduct, RunOptions } from '../runtime/run';
import { EXIT } from './exit';
import type { Exporter, ExportFlags } from './export';
import { renderProblems } from './messages';
import { ProgressBar } from './progress';
import { renderResult } from './table';

export interface OutputFlags extends ExportFlags {
  json?: boolean;
  strict?: boolean;
}

export interface RunFlags extends OutputFlags {
  seed?: string;
  draws?: string;
  set?: [string, string][];
  threads?: number;
}

export interface Errand {
  request: RunRequest;
  conduct?: Conduct;
  /** The one that did the work, if not this one. */
  release?: string;
  /** Files that it rests on, beyond those that the run reads. */
  inputs?: string[];
  /** Its text is in no file, so nothing is said of its lines. */
  isComposed?: boolean;
  /** To follow the news of an interruption. */
  afterInterrupt?: string;
}

export const requestFrom = (source: SimulationSource, { seed, draws, set, threads }: RunFlags): RunRequest => ({
  source,
  overrides: { keys: { seed, draws }, constants: set },
  threads,
});

async function run({ request, conduct }: Errand, options: Partial<RunOptions>): Promise<RunEnding> {
  const { runSimulation } = await import('../runtime/run');
  // Once there is something to show, a signal ends the run with that. Before then, or a second time, it ends the process.
  const signals = conduct ? ['SIGINT', 'SIGTERM', 'SIGHUP'] : ['SIGINT'];
  const controller = new AbortController();
  const interrupt = (): void => controller.abort();
  const bar = new ProgressBar(process.stderr);
  let isListening = false;
  const onProgress = (progress: Progress): void => {
    for (const name of isListening ? [] : signals) process.once(name, interrupt);
    isListening = true;
    bar.show(progress);
  };
  const { signal } = controller;
  const pool = new Pool(__dirname);
  const ending = await runSimulation(request, { ...options, pool, mayRunInline: true, conduct, signal, onProgress });
  for (const name of signals) process.off(name, interrupt);
  bar.clear();
  return ending;
}

function exitStatus({ findings }: Result, isStrict = false): number {
  const fails = findings.some(({ severity }) => severity === 'error' || (isStrict && severity === 'warning'));
  return fails ? EXIT.ranWithFindings : EXIT.ran;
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

/** Messages are printed after `origin`, but for those on the lines of a file that ran elsewhere. */
export async function runAndPrint(origin: string, flags: OutputFlags, load: () => Promise<Errand>): Promise<number> {
  let errand: Errand | undefined;
  let exporter: Exporter | undefined;
  let ending: RunEnding;
  try {
    errand = await load();
    const withPlots = (flags.report ?? flags.save) !== undefined;
    if (withPlots || flags.export !== undefined) exporter = (await import('./export')).exporterFor(flags, errand);
    ending = await run(errand, { withPlots, onStart: exporter?.expect });
  } catch (error) {
    ending = { status: 'refused', problems: problemsOf(error) };
  }
  const file = errand?.release ? errand.request.source.name : origin;
  if (errand?.isComposed) ending = withoutFileName(withoutSpans(ending), file);
  if (ending.status === 'refused') {
    process.stderr.write(renderProblems(file, errand?.request.source.text, ending.problems));
    return EXIT.refused;
  }
  const { snapshot } = ending;
  const result = snapshot?.result;
  // Before printing, since a reader that closes the pipe ends the process.
  const exported = snapshot && (await exporter?.write(snapshot, file));
  const { stdout } = process;
  if (result)
    stdout.write(flags.json ? `${JSON.stringify(result, null, 2)}\n` : renderResult(result, file, stdout.columns));
  if (exported) process.stderr.write(exported.report);
  if (exported?.hasFailed) return EXIT.refused;
  if (result && ending.status === 'finished') return exitStatus(result, flags.strict);
  const news = result ? 'Interrupted: the result is partial.' : 'Interrupted before there was a result.';
  process.stderr.write(`${[news, errand?.afterInterrupt].filter(Boolean).join(' ')}\n`);
  return EXIT.interrupted;
}

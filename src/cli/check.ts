import type { Problem } from '../core/result/problem';
import type { SimulationSource } from '../core/result/run';
import { readSimulationFile } from '../runtime/files';
import { problemsOf } from '../runtime/problems';
import { EXIT } from './exit';
import { printable, renderProblems } from './messages';

export async function checkCommand(files: string[]): Promise<number> {
  const { checkSimulation } = await import('../runtime/run');
  let status = EXIT.ran;
  for (const file of files) {
    let source: SimulationSource | undefined;
    let problems: Problem[];
    try {
      source = readSimulationFile(file);
      problems = await checkSimulation(source);
    } catch (error) {
      problems = problemsOf(error);
    }
    if (problems.length === 0) process.stdout.write(`${printable(file)}: ok\n`);
    else status = EXIT.refused;
    process.stderr.write(renderProblems(file, source?.text, problems));
  }
  return status;
}

#!/usr/bin/env node
import { Command, InvalidArgumentError } from 'commander';
import { version } from '../../package.json';
import { checkCommand } from './check';
import { EXIT } from './exit';
import { runCommand } from './run';

const MAX_THREADS = 1024;

function parseThreads(text: string): number {
  const threads = Number(text);
  if (Number.isInteger(threads) && threads >= 1 && threads <= MAX_THREADS) return threads;
  throw new InvalidArgumentError(`It must be a whole number from 1 to ${MAX_THREADS}.`);
}

function addConstant(text: string, earlier: [string, string][] = []): [string, string][] {
  const split = text.indexOf('=');
  if (split < 1) throw new InvalidArgumentError('Write it as name=value, as in --set n=20.');
  return [...earlier, [text.slice(0, split).trim().normalize(), text.slice(split + 1)]];
}

const program = new Command('aleator')
  .description('Statistical simulation with honest error bars.')
  .version(version)
  .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? EXIT.ran : EXIT.refused));

program
  .command('run')
  .description('run a simulation file')
  .argument('<file>', 'a NAME.sim.yaml, .sim.yml or .sim.json file')
  .option('--json', 'print the result as one JSON object')
  .option('--seed <number>', "replace the file's seed")
  .option('--draws <number>', "replace the file's number of draws, as in 1e6")
  .option('--set <name=value>', 'replace a constant; may be repeated', addConstant)
  .option('--threads <number>', 'how many to use; the result is the same (default: one for each core)', parseThreads)
  .option('--strict', 'exit with 1 on a warning too')
  .action(async (file, flags) => void (process.exitCode = await runCommand(file, flags)));

program
  .command('check')
  .description('check simulation files without running them')
  .argument('<files...>')
  .action(async (files) => void (process.exitCode = await checkCommand(files)));

// A reader such as `head` may close the pipe early, which is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) =>
  process.exit(error.code === 'EPIPE' ? undefined : EXIT.refused),
);

void program.parseAsync();

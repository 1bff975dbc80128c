import { Command, InvalidArgumentError, Option } from 'commander';
import { version } from '../../package.json';
import { checkCommand } from './check';
import { EXIT } from './exit';
import { dataCommand, diagnoseCommand } from './composed';
import { runCommand } from './run';

const MAX_THREADS = 1024;

function parseThreads(text: string): number {
  const threads = Number(text);
  if (Number.isInteger(threads) && threads >= 1 && threads <= MAX_THREADS) return threads;
  throw new InvalidArgumentError(`It must be a whole number from 1 to ${MAX_THREADS}.`);
}

function addPair(text: string, earlier: [string, string][] = []): [string, string][] {
  const split = text.indexOf('=');
  if (split < 1) throw new InvalidArgumentError('Write it as name=value.');
  return [...earlier, [text.slice(0, split).trim().normalize(), text.slice(split + 1)]];
}

const program = new Command('aleator')
  .description('Statistical simulation with honest error bars.')
  .version(version)
  .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? EXIT.ran : EXIT.refused));

function runningCommand(name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .option('--json', 'print the result as one JSON object')
    .option('--seed <number>', 'set the seed')
    .option('--draws <number>', 'set the number of draws, as in 1e6')
    .option('--set <name=value>', 'set a constant; may be repeated', addPair)
    .option('--threads <number>', 'how many to use; the result is the same (default: one for each core)', parseThreads)
    .option('--export <file>', 'write the draws to a CSV file')
    .option('--force', 'let --export replace a file')
    .option('--strict', 'exit with 1 on a warning too');
}

const addName = (name: string, earlier: string[] = []): string[] => [...earlier, name];

const readingCommand = (method: string, description: string): Command =>
  runningCommand(method, description)
    .option('--level <number>', 'the level of the intervals (default: 0.95)')
    .option('--read <key=value>', 'how to read the file, as in --read decimal=, ; may be repeated', addPair);

/** Each of `keys` is a flag that stands for the key of a simulation file. */
function methodCommand(method: string, description: string, keys: Option[]): void {
  const command = readingCommand(method, description).argument('<data>', 'a data file');
  for (const key of keys) command.addOption(key);
  command.action(async (file, flags) => {
    const settings = Object.fromEntries(keys.map((key) => [key.name(), flags[key.name()]]));
    process.exitCode = await dataCommand(file, { method, ...settings }, flags);
  });
}

runningCommand('run', 'run a simulation file')
  .argument('<file>', 'a NAME.sim.yaml, .sim.yml or .sim.json file')
  .action(async (file, flags) => void (process.exitCode = await runCommand(file, flags)));

methodCommand('describe', 'summarise the columns of a data file', [
  new Option('--columns <name>', 'describe only this column; may be repeated').argParser(addName),
  new Option('--bins <rule>', 'auto, scott, freedman-diaconis, sturges or a count'),
  new Option('--kernel <name>', 'gaussian, epanechnikov, biweight, triangular or rectangular'),
  new Option('--bandwidth <rule>', 'silverman, scott, sheather-jones or a number'),
]);

methodCommand('bootstrap', 'give a statistic of a data file its confidence interval', [
  new Option('--statistic <expression>', 'in the model language, as in "median(price)"').makeOptionMandatory(),
  new Option('--strata <column>', 'resample within each of its values'),
  new Option('--cluster <column>', 'resample whole groups of rows that share its value'),
  new Option('--block <length>', 'resample runs of this many rows, for a series'),
]);

readingCommand('diagnose', 'summarise and check chains from Stan, JAGS or any other sampler')
  .argument('<files...>', 'Stan CSV files, CODA files or tables of draws; globs work in any shell')
  .option('--outputs <name>', 'report only this variable or element; may be repeated', addName)
  .action(async (files, flags) => void (process.exitCode = await diagnoseCommand(files, flags)));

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

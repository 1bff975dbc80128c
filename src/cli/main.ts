import { Command, InvalidArgumentError, Option } from 'commander';
import { MOST_SHARDS } from '../core/result/cluster';
import { readSimulationFile } from '../runtime/files';
import { RELEASE } from '../runtime/release';
import { checkCommand } from './check';
import { EXIT } from './exit';
import { dataCommand, diagnoseCommand } from './composed';
import type { PartFlags } from './parts';
import { requestFrom, runAndPrint } from './run';

const MOST_THREADS = 1024;

const upTo =
  (most: number) =>
  (text: string): number => {
    const count = Number(text);
    if (Number.isInteger(count) && count >= 1 && count <= most) return count;
    throw new InvalidArgumentError(`It must be a whole number from 1 to ${most}.`);
  };

function parseShard(text: string): PartFlags['shard'] {
  const [, index, count] = (/^(\d+)\/(\d+)$/.exec(text) ?? []).map(Number);
  if (index >= 1 && index <= count && count <= MOST_SHARDS) return { index, count };
  throw new InvalidArgumentError(`Write it as I/N, as in 3/10, with I from 1 to N, and N at most ${MOST_SHARDS}.`);
}

function addPair(text: string, earlier: [string, string][] = []): [string, string][] {
  const split = text.indexOf('=');
  if (split < 1) throw new InvalidArgumentError('Write it as name=value.');
  return [...earlier, [text.slice(0, split).trim().normalize(), text.slice(split + 1)]];
}

const program = new Command('aleator')
  .description('Statistical simulation with honest error bars.')
  .version(RELEASE)
  .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? EXIT.ran : EXIT.refused));

const THREADS_HELP = 'how many to use; the result is the same (default: one for each core)';

const resultCommand = (name: string, description: string): Command =>
  program
    .command(name)
    .description(description)
    .option('--json', 'print the result as one JSON object')
    .option('--report <file>', 'write an HTML report, with the plots')
    .option('--save <file>', 'write the result with its plots, to open in VS Code')
    .option('--export <file>', 'write the draws to a CSV file')
    .option('--force', 'allow a file to be replaced')
    .option('--strict', 'exit with 1 on a warning too');

const settingCommand = (name: string, description: string): Command =>
  resultCommand(name, description)
    .option('--seed <number>', 'set the seed')
    .option('--draws <number>', 'set the number of draws, as in 1e6')
    .option('--set <name=value>', 'set a constant; may be repeated', addPair);

const runningCommand = (name: string, description: string): Command =>
  settingCommand(name, description).option('--threads <number>', THREADS_HELP, upTo(MOST_THREADS));

const exitWith = async (status: Promise<number>): Promise<void> => void (process.exitCode = await status);
const parts = () => import('./parts');
const cluster = () => import('./cluster');

async function runCommand(file: string, flags: PartFlags): Promise<number> {
  if (flags.shard || flags.out !== undefined) return (await parts()).shardCommand(file, flags);
  if (flags.resume !== undefined) return (await parts()).resumeCommand(file, flags.resume, flags);
  return runAndPrint(file, flags, async () => ({ request: requestFrom(readSimulationFile(file), flags) }));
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
  .option('--resume <folder>', 'keep finished tasks in this folder, and go on from those that it holds')
  .option('--shard <I/N>', 'run only the Ith of N slices, for aleator merge', parseShard)
  .option('--out <part>', 'where to write that slice')
  .action((file, flags) => exitWith(runCommand(file, flags)));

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
  .action((files, flags) => exitWith(diagnoseCommand(files, flags)));

program
  .command('check')
  .description('check simulation files without running them')
  .argument('<files...>')
  .action((files) => exitWith(checkCommand(files)));

resultCommand('merge', 'give the result of a run from its shards')
  .argument('<parts...>', 'the files that run --shard wrote, in any order, or a folder of them')
  .action(async (files, flags) => exitWith((await parts()).mergeCommand(files, flags)));

settingCommand('submit', 'run a simulation as a Slurm job array, or submit again what is missing')
  .argument('<file>', 'a simulation file, or a run folder')
  .option('--shards <number>', 'how many slices to make', upTo(MOST_SHARDS))
  .option('--dir <folder>', 'the run folder, on a disk that the nodes share (default: beside the file)')
  .option('--wait', 'show progress, and then the result')
  .option('--dry-run', 'only print the batch script')
  .option('-p, --partition <name>', 'as for sbatch')
  .option('-A, --account <name>', 'as for sbatch')
  .option('-q, --qos <name>', 'as for sbatch')
  .option('-t, --time <limit>', 'for each task of the array, as in 2:00:00')
  .option('--mem <size>', 'for each task, as in 4G')
  .option('-c, --cpus-per-task <number>', 'for each task; it uses all that it is granted (default: 1)')
  .addOption(new Option('--memory <size>').hideHelp())
  .addOption(new Option('--cpus <number>').hideHelp())
  .option('--max-running <number>', 'the most tasks to run at once', upTo(MOST_SHARDS))
  .option('--max-array <number>', "the most tasks in the array, if fewer than the cluster's limit", upTo(MOST_SHARDS))
  .option('--sbatch <option>', 'any other option of sbatch, as in --sbatch=--constraint=avx2; may be repeated', addName)
  .action(async (file, flags) => exitWith((await cluster()).submitCommand(file, flags)));

program
  .command('status')
  .description('say how far a submitted run is')
  .argument('<folder>', 'its run folder')
  .option('--json', 'print it as one JSON object')
  .action(async (folder, flags) => exitWith((await cluster()).statusCommand(folder, flags)));

resultCommand('collect', 'give the result of a submitted run')
  .argument('<folder>', 'its run folder')
  .option('--wait', 'wait for the shards that are still to come')
  .action(async (folder, flags) => exitWith((await cluster()).collectCommand(folder, flags)));

program
  .command('cancel')
  .description('take a submitted run out of the queue')
  .argument('<folder>', 'its run folder')
  .action(async (folder) => exitWith((await cluster()).cancelCommand(folder)));

program
  .command('work', { hidden: true })
  .argument('<folder>')
  .argument('<task>', 'of the job array', upTo(MOST_SHARDS))
  .option('--threads <number>', THREADS_HELP, upTo(MOST_THREADS))
  .action(async (folder, task, flags) => exitWith((await cluster()).workCommand(folder, task, flags)));

// A reader such as `head` may close the pipe early, which is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) =>
  process.exit(error.code === 'EPIPE' ? undefined : EXIT.refused),
);

void program.parseAsync();

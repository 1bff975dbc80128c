// The batch script. No text of the user's is in it but checked options, quoted paths and escaped comments.
import { formatRanges, rangesOf } from '../../core/result/format';
import type { RunFolder } from './folder';
import { SLURM_OPTIONS, type OptionName } from './options';

const quoted = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;

/**
 * Slurm says in a task's log why it ended the task. It reads any % in that path as a pattern, those of the working
 * folder too, and cannot take a backslash at all. So the script opens the log by itself as well.
 */
export const logOptionsFor = ({ folder }: RunFolder): string[] =>
  folder.includes('\\') ? [] : [`--output=${folder.replaceAll('%', '%%')}/logs/%A_%a.log`, '--open-mode=append'];

export function scriptFor({ folder, jobName, options }: RunFolder, indices: number[]): string {
  const slurm = { 'cpus-per-task': '1', ...options.slurm };
  const array = formatRanges(rangesOf(indices), { dash: '-', comma: ',', most: Infinity });
  const directives = [
    `job-name=${jobName}`,
    `array=${array}${options.maxRunning ? `%${options.maxRunning}` : ''}`,
    'output=/dev/null',
    'nodes=1',
    'ntasks=1',
    ...(Object.keys(SLURM_OPTIONS) as OptionName[]).flatMap((name) => (slurm[name] ? `${name}=${slurm[name]}` : [])),
  ];
  return `#!/bin/sh
${directives.map((directive) => `#SBATCH --${directive}`).join('\n')}${(options.extra ?? []).map((argument) => `\n# Given to sbatch as well: ${JSON.stringify(argument)}`).join('')}

cd ${quoted(folder)} || exit 2
exec >> "logs/\${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID.log" 2>&1
node=${quoted(process.execPath)}
[ -x "$node" ] || node=node
export ELECTRON_RUN_AS_NODE=1
exec "$node" program/cli.cjs work . "$SLURM_ARRAY_TASK_ID" --threads "\${SLURM_CPUS_ON_NODE:-\${SLURM_CPUS_PER_TASK:-1}}"
`;
}

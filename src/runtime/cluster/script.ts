// The batch script. No text of the user's is in it but checked options and quoted paths.
import { formatRanges, rangesOf } from '../../core/result/format';
import type { RunFolder } from './folder';
import { SLURM_OPTIONS, type OptionName } from './options';

const quoted = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;

/** The log's path is relative to where sbatch is called, so no % in the folder's name is taken for a pattern. */
export function scriptFor({ folder, jobName, options }: RunFolder, indices: number[]): string {
  const slurm = { 'cpus-per-task': '1', ...options.slurm };
  const array = formatRanges(rangesOf(indices), { dash: '-', comma: ',', most: Infinity });
  const directives = [
    `job-name=${jobName}`,
    `array=${array}${options.maxRunning ? `%${options.maxRunning}` : ''}`,
    'output=logs/%A_%a.log',
    'nodes=1',
    'ntasks=1',
    ...(Object.keys(SLURM_OPTIONS) as OptionName[]).flatMap((name) => (slurm[name] ? `${name}=${slurm[name]}` : [])),
  ];
  return `#!/bin/sh
${directives.map((directive) => `#SBATCH --${directive}`).join('\n')}

cd ${quoted(folder)} || exit 2
node=${quoted(process.execPath)}
[ -x "$node" ] || node=node
export ELECTRON_RUN_AS_NODE=1
exec "$node" program/cli.cjs work . "$SLURM_ARRAY_TASK_ID" --threads "\${SLURM_CPUS_ON_NODE:-\${SLURM_CPUS_PER_TASK:-1}}"
`;
}

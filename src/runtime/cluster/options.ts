// What a job array asks of Slurm.
import { refuse } from '../../core/result/problem';

/** Each is sbatch's option of that name. The patterns also keep a value from breaking out of its line in the script. */
export const SLURM_OPTIONS = {
  partition: { pattern: /^[\w.,+-]+$/, example: 'short' },
  account: { pattern: /^[\w.@+-]+$/, example: 'my-lab' },
  qos: { pattern: /^[\w.+-]+$/, example: 'normal' },
  time: { pattern: /^((\d+-)?\d+(:\d+){0,2}|UNLIMITED|INFINITE)$/i, example: '30 for minutes, 2:00:00 or 1-12' },
  mem: { pattern: /^\d+([KMGT]B?)?$/i, example: '500M or 4G' },
  'cpus-per-task': { pattern: /^[1-9]\d{0,3}$/, example: '4' },
};

export type OptionName = keyof typeof SLURM_OPTIONS;

export interface ClusterOptions {
  slurm: Partial<Record<OptionName, string>>;
  /** Further arguments for sbatch, as they stand. */
  extra?: string[];
  /** The most tasks of the array that run at once, and that it may have. */
  maxRunning?: number;
  maxArray?: number;
}

export function checkOptions({ slurm, extra = [] }: ClusterOptions): void {
  for (const [name, { pattern, example }] of Object.entries(SLURM_OPTIONS)) {
    const value = slurm[name as OptionName];
    if (value !== undefined && !pattern.test(value))
      refuse(`Slurm cannot take "${value}" for ${name}. Write it as in ${example}.`);
  }
  const odd = extra.find(
    (argument) => !/^--[a-z]/.test(argument) || /^--(ar|job|chdir|wrap|wait$|clusters)/.test(argument),
  );
  if (odd !== undefined)
    refuse(
      `sbatch cannot be given "${odd}". Write an option as --name=value, and leave the array, its name, its folder and its cluster to Aleator.`,
    );
}

const given = <T extends object>(values: T): T =>
  Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) as T;

/** A later submission keeps what an earlier one asked for, unless it asks anew. */
export const mergeOptions = (earlier: ClusterOptions, later: ClusterOptions): ClusterOptions => ({
  ...earlier,
  ...given(later),
  slurm: { ...earlier.slurm, ...given(later.slurm) },
});

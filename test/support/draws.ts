// Files as samplers write them, for the tests of everything that reads or follows them.

/** Uniform draws that depend on the seed alone (Park and Miller's generator), with six decimals as in Stan's files. */
export function noise(seed, count) {
  let state = 1 + ((seed * 7_654_321) % 2_147_483_646);
  return Array.from({ length: count }, () => Number(((state = (state * 48_271) % 2_147_483_647) / 2 ** 31).toFixed(6)));
}

export const meanOf = (values) => values.reduce((sum, value) => sum + value) / values.length;

export const toLines = (rows, delimiter = ',') => rows.map((row) => `${[row].flat().join(delimiter)}\n`).join('');

const SAMPLER = ['lp__', 'accept_stat__', 'stepsize__', 'treedepth__', 'n_leapfrog__', 'divergent__', 'energy__'];
export const ADAPTED = '# Adaptation terminated\n# Step size = 0.5\n# Diagonal elements of inverse mass matrix:\n# 1\n';
const ELAPSED = '# \n#  Elapsed Time: 0.06 seconds (Warm-up)\n#                0.01 seconds (Sampling)\n# \n';

/** Rows of the model's values, each after a healthy sampler's own. `sampler` replaces some of those by row. */
export function stanRows(rows, sampler = () => ({})) {
  const energies = noise(
    [...String(rows[0])].reduce((sum, digit) => (31 * sum + digit.charCodeAt(0)) % 1e6, 0),
    rows.length,
  );
  return toLines(
    rows.map((row, i) => {
      const { step = 0.5, depth = 3, divergent = 0 } = sampler(i);
      return [-energies[i], 0.9, step, depth, 7, divergent, energies[i], ...[row].flat()];
    }),
  );
}

/** A CmdStan file. `warmup` are the saved rows, and `settings` replace the comments that describe it. */
export function stanFile({
  names = ['mu'],
  draws = [],
  warmup = [],
  settings = {},
  marker = ADAPTED,
  sampler = undefined,
}) {
  const all = {
    stan_version_major: 2,
    model: 'line_model',
    method: 'sample (Default)',
    num_samples: draws.length,
    num_warmup: warmup.length || '1000 (Default)',
    save_warmup: warmup.length > 0 ? 1 : '0 (Default)',
    thin: '1 (Default)',
    max_depth: '10 (Default)',
    file: 'line.json',
    seed: 1234,
    ...settings,
  };
  const comments = Object.entries(all).map(([key, value]) => `#   ${key} = ${value}`);
  const isFinished = draws.length > 0 && settings.num_samples === undefined;
  return (
    toLines([...comments, [...SAMPLER, ...names]]) +
    stanRows(warmup, (i) => ({ step: 1 / (i + 1) })) +
    marker +
    stanRows(draws, sampler) +
    (isFinished ? ELAPSED : '')
  );
}

/** The index and one chain, from each variable's draws. */
export function codaFiles(variables, { start = 1001, thin = 1 } = {}) {
  let line = 0;
  const entries = Object.entries(variables);
  return {
    index: toLines(
      entries.map(([name, { length }]) => [name, line + 1, (line += length)]),
      ' ',
    ),
    chain: toLines(
      entries.flatMap(([, draws]) => draws.map((draw, i) => [start + i * thin, draw])),
      '  ',
    ),
  };
}

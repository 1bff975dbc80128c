// The command line against a real Slurm. `npm run test:cluster` starts one.
import { execFile, execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { CLI, workspace } from '../support/built';
import { SALES, STUDIES, untimed } from '../support/studies';

const ODD = `it's "100%A %j" $(touch x)`;
const { folder } = workspace();
const home = path.join(folder, ODD);
fs.mkdirSync(home);
const write = (name, text) => (fs.writeFileSync(path.join(home, name), text), name);
write('sales.csv', SALES);

const aleator = (...args) =>
  new Promise((resolve) =>
    execFile(process.execPath, [CLI, ...args], { cwd: home }, (error, stdout, stderr) =>
      resolve({ status: error?.code ?? 0, stdout, stderr }),
    ),
  );
const json = async (...args) => {
  const { stdout, stderr } = await aleator(...args, '--json');
  return stdout ? JSON.parse(stdout) : expect.fail(stderr);
};
const logsIn = (run) =>
  fs.readdirSync(path.join(run, 'logs')).map((name) => fs.readFileSync(path.join(run, 'logs', name), 'utf8'));

describe.concurrent('a job array', () => {
  test.for(Object.entries(STUDIES))('gives the bits of a local run: %s', async ([name, text], { expect }) => {
    const file = write(`${name} 50%.sim.yaml`, text);
    expect(untimed(await json('submit', file, '--shards', '3', '--wait', '--seed', '7'))).toEqual(
      untimed(await json('run', file, '--seed', '7')),
    );
  });

  test('keeps within the limit on arrays, has the CPUs that it asks for, and outlives its files', async ({
    expect,
  }) => {
    const [file, data] = [
      write('many.sim.yaml', STUDIES.bootstrap.replace('sales.csv', 'own.csv')),
      write('own.csv', SALES),
    ];
    const local = await json('run', file);
    const { folder: run, ...sent } = await json(
      'submit',
      file,
      '--shards',
      '9',
      '-c',
      '2',
      '--time',
      '5',
      '--mem',
      '500M',
      '-p',
      'main',
    );
    for (const name of [file, data]) fs.rmSync(path.join(home, name));
    expect(sent).toMatchObject({ shards: 9, tasks: 3 });
    expect(untimed(await json('collect', run, '--wait'))).toEqual(untimed(local));
    await expect
      .poll(() =>
        logsIn(run)
          .join('')
          .match(/--threads 2\./g),
      )
      .toHaveLength(9);
  });

  test('is not sent twice while it waits, and can be cancelled', async ({ expect }) => {
    const command = ['submit', write('held.sim.yaml', STUDIES.simulate), '--shards', '2', '--partition', 'closed'];
    const { folder: run, job } = await json(...command);
    expect(await json('status', run)).toMatchObject({ done: 0, waiting: 2, jobs: [job] });
    expect((await aleator(...command)).stdout).toMatch(/^Nothing was submitted/);
    expect(await aleator('collect', run)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/0 of 2 shards done, 2 waiting/),
    });
    expect((await aleator('cancel', run)).stdout).toMatch(`Cancelled job ${job}.`);
    expect(await json('status', run)).toMatchObject({ waiting: 0, missing: [1, 2] });
    expect((await json('submit', run, '--partition', 'main', '--wait')).draws).toBe(3000);
  });

  test('that Slurm refuses, or whose model fails, says why', async ({ expect }) => {
    const file = write('bad.sim.yaml', 'draws: 1000\nmodel: "s ~ normal(0, 1); x ~ normal(0, s)"\n');
    expect((await aleator('submit', file, '--shards', '1', '-p', 'none')).stderr).toMatch(
      /sbatch failed: .*invalid partition/i,
    );
    const { status, stdout, stderr } = await aleator('submit', file, '--shards', '1', '-p', 'main', '--wait', '--json');
    expect([status, stdout]).toEqual([2, '']);
    expect(stderr).toMatch(/sd must be positive.*Shard 1 left no sound part/s);
  });
});

// The doomed task is held with its part written but not yet in place, so that the kill does not race with the work.
test('after a task is killed, submitting again runs that shard alone, to the same result', async () => {
  const file = write('killed.sim.yaml', STUDIES.simulate);
  const [gate, arrived, hook] = ['gate', 'arrived', 'hook.cjs'].map((name) => path.join(folder, name));
  fs.writeFileSync(gate, '');
  fs.writeFileSync(
    hook,
    `const fs = require('fs');
    if (process.env.SLURM_ARRAY_TASK_ID === '2' && fs.existsSync(${JSON.stringify(gate)}))
      fs.promises.rename = () => (fs.writeFileSync(${JSON.stringify(arrived)}, ''), new Promise(() => setInterval(Date.now, 1e3)));`,
  );
  const { folder: run, job } = await json(
    'submit',
    file,
    '--shards',
    '3',
    `--sbatch=--export=ALL,NODE_OPTIONS=--require=${hook}`,
  );
  await expect.poll(() => fs.existsSync(arrived)).toBe(true);
  execFileSync('scancel', ['--full', '--signal=KILL', `${job}_2`]);
  await expect.poll(() => json('status', run)).toMatchObject({ done: 2, missing: [2] });
  const written = () => ['1', '3'].map((shard) => fs.statSync(path.join(run, 'parts', `${shard}.part`)).mtimeMs);
  const before = written();
  fs.rmSync(gate);
  expect((await aleator('submit', file, '--shards', '3', '--dry-run')).stdout).toContain('#SBATCH --array=2\n');
  expect(untimed(await json('submit', file, '--shards', '3', '--wait'))).toEqual(untimed(await json('run', file)));
  expect(written()).toEqual(before);
  expect(fs.readdirSync(folder, { recursive: true }).filter((name) => path.basename(name) === 'x')).toEqual([]);
});

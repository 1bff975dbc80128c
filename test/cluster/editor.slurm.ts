// "Run on Cluster" in a real VS Code, beside a real Slurm.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { useWindow } from '../editor/session';
import { runFile } from '../support/run';
import { STUDIES } from '../support/studies';

const NAME = 'study.sim.yaml';
let workbench, workspace;
useWindow({ [NAME]: STUDIES.simulate }, (window) => ({ workbench, workspace } = window), {
  'aleator.cluster.partition': 'later',
});

test('a run shows its progress in the Runs view, and its result in the panel', async () => {
  const { page, panel } = workbench;
  const rows = page.locator('.pane', { hasText: 'Runs' }).getByRole('treeitem');
  await workbench.open(NAME);
  await workbench.lens(NAME, 'Run on Cluster').click();
  await page.locator('.quick-input-box input').fill('3');
  await page.keyboard.press('Enter');
  await expect.poll(() => rows.allInnerTexts()).toEqual([expect.stringMatching(/0 of 3 shards done, 3 waiting/)]);
  execFileSync('scontrol', ['update', 'PartitionName=later', 'State=UP']);
  await workbench.waitForStatus('finished');
  await workbench.plot('Histogram').waitFor();
  expect(await panel.locator('.remark').innerText()).toMatch(/^Merged from 3 shards in study-\w+\.run/);
  const shown = Number(await panel.locator('tr[data-output="y"] td.estimate').innerText());
  expect(shown).toBeCloseTo((await runFile(STUDIES.simulate)).result.outputs.y.estimate, 2);
  await expect.poll(() => rows.allInnerTexts()).toEqual([expect.stringContaining('±')]);
  const run = fs.readdirSync(workspace).find((name) => name.endsWith('.run'));
  expect(fs.readFileSync(path.join(workspace, run, 'job.sh'), 'utf8')).toContain('#SBATCH --partition=later\n');
});

import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { resuming } from '../../src/runtime/parts/resume';
import { BUNDLES, workspace } from '../support/built';
import { MORE_STUDIES, SALES, STUDIES, untimed } from '../support/studies';
import { runHere } from './support';

const { folder, write } = workspace();
write('sales.csv', SALES);
const requestOf = (text) => ({ source: { name: 'study.sim.yaml', text, folder } });

/** With `merges`, it is interrupted once that many have been made and something is there to keep. */
async function resume(text, name, merges = Infinity) {
  const [controller, checkpoint] = [new AbortController(), path.join(folder, name)];
  let resumed = 0;
  const conduct = (started, options) => {
    const { job } = started.simulation;
    const isDue = () => (job.isStreamed ? job.progress().done > job.progress().total / 3 : true) && --merges <= 0;
    const onMerge = () => isDue() && controller.abort();
    return resuming(checkpoint, BUNDLES, (tasks) => (resumed = tasks))(started, { ...options, onMerge });
  };
  return { ...(await runHere(requestOf(text), { conduct, signal: controller.signal })), resumed, checkpoint };
}

test.each([
  ['simulate', STUDIES.simulate, 9],
  ['bootstrap', STUDIES.bootstrap, 9],
  ['mcmc', STUDIES.mcmc, 1],
  ['a sweep to a precision', MORE_STUDIES['sweep to a precision'], 130],
])('%s goes on from its finished tasks to the same bits', async (name, text, merges) => {
  expect(await resume(text, name, merges)).toMatchObject({ status: 'cancelled', resumed: 0 });
  const { status, resumed, snapshot } = await resume(text, name);
  expect([status, resumed > 0]).toEqual(['finished', true]);
  expect(untimed(snapshot.result)).toEqual(untimed((await runHere(requestOf(text))).snapshot.result));
});

test('a damaged piece costs only its tasks, and a checkpoint of another run is refused', async () => {
  await resume(STUDIES.simulate, 'damaged', 5);
  const { checkpoint, snapshot } = await resume(STUDIES.simulate, 'damaged');
  fs.truncateSync(path.join(checkpoint, 'from-00000005.part'), 700);
  const again = await resume(STUDIES.simulate, 'damaged');
  expect([again.resumed, untimed(again.snapshot.result)]).toEqual([5, untimed(snapshot.result)]);
  expect((await resume(`${STUDIES.simulate}seed: 2\n`, 'damaged')).problems[0].message).toMatch(/another seed/);
});

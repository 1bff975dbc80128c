import { expect, test } from 'vitest';
import { chainSet, mapChains, normalChains, snapshotOf } from '../support/chains';
import { finished, live, started } from './fixtures';
import { useHost } from './host';

const host = useHost();
let panel;

const find = (selector) => panel.page.locator(selector);
const texts = (selector) => find(selector).allTextContents();
const healthy = normalChains();

test('chains open on their first parameter, with warm-up shaded and divergences marked', async () => {
  const records = (i) => ({
    divergences: healthy[i].map((_, draw) => Number(draw === 7)),
    warmup: [healthy[i], healthy[i]],
  });
  const set = chainSet(
    { mu: healthy, tau: normalChains({ phi: 0.9 }) },
    { warmup: { iterations: 1000, thin: 1 } },
    records,
  );
  panel = await host.open();
  await panel.send(started(), finished(snapshotOf(set)));
  expect(await texts('h2')).toEqual(['Plots of mu', 'The model as a whole']);
  expect(await texts('[data-title=Trace] .legend text')).toEqual([
    'warm-up',
    'chain 1',
    'chain 2',
    'chain 3',
    'chain 4',
    'divergent',
  ]);
  const marks = await find('[data-title=Scatter] [clip-path] .alert').evaluateAll((paths) =>
    paths.map((path) => path.getAttribute('d')),
  );
  expect(marks.join('').match(/M/g)).toHaveLength(4);
  expect(await texts('[data-bad]')).toEqual(['1.033', '225']);
  await find('[data-title=Trace] .canvas').press('End');
  expect(await texts('[data-title=Trace] .readout dt')).toContain('chain 4');
});

test('among hundreds of outputs, any can be found and plotted, and the worst put first', async () => {
  const elements = Array.from({ length: 300 }, (_, i) => [
    `b[${i + 1}]`,
    mapChains(healthy, (x, chain) => x + (i === 200 ? chain : 0)),
  ]);
  const snapshot = snapshotOf(chainSet(Object.fromEntries(elements)));
  panel = await host.open();
  await panel.send(started(), live(snapshot));
  await panel.page.getByRole('button', { name: 'R-hat', exact: true }).click();
  await panel.send(finished(snapshot));
  expect((await texts('tbody .name')).slice(0, 2)).toEqual(['b[201]', 'b[1]']);
  const filter = panel.page.getByRole('searchbox', { name: 'in the table' });
  await filter.fill('B[250');
  await filter.press('Enter');
  expect(await texts('tbody .name')).toEqual(['b[250]']);
  expect(await texts('.gallery figure:has(svg) h3')).toEqual(['Trace', 'Histogram', 'Scatter']);
  expect(await texts('[data-title=Trace] .y .axis-title')).toEqual(['b[250]']);
});

import { expect, test } from 'vitest';
import { fileWith, runFile } from '../support/run';
import { finished, started } from './fixtures';
import { useHost } from './host';

const host = useHost();
let panel;

async function show(keys) {
  panel = await host.open();
  await panel.send(started(), finished(await runFile(fileWith(keys), { plots: true })));
  return (selector) => panel.page.locator(selector);
}

const pointsOf = async (path) =>
  (await path.getAttribute('d')).match(/[\d.]+,[\d.]+/g).map((pair) => pair.split(',').map(Number));

/** The least share of strips a pixel wide, in any nearly upright direction, that hold a point. */
function leastCover(points) {
  const covers = Array.from({ length: 600 }, (_, i) => {
    const strips = points.map(([x, y]) => Math.round(x + (y * (i - 300)) / 1000));
    return new Set(strips).size / (Math.max(...strips) - Math.min(...strips));
  });
  return Math.min(...covers);
}

test('the cloud turns by dragging and by keys, and RANDU’s planes show', async () => {
  const find = await show({ method: 'generator', generator: 'randu' });
  const cloud = () => pointsOf(find('.cloud'));
  const first = await cloud();
  expect(leastCover(first)).toBeGreaterThan(0.8);
  await find('.canvas.turns').press('ArrowLeft');
  expect(await cloud()).not.toEqual(first);
  await find('.canvas.turns').press('ArrowRight');
  await find('.canvas.turns').dragTo(find('.canvas.turns'), { targetPosition: { x: 40, y: 60 } });
  expect(await cloud()).not.toEqual(first);
  await panel.page.getByRole('button', { name: 'Show the Planes' }).click();
  expect(leastCover(await cloud())).toBeLessThan(0.2);
});

test('the state graph names its states as text, and labels each step', async () => {
  const find = await show({
    method: 'markov',
    states: ['<b>', 'b'],
    transition: [
      [0.25, 0.75],
      [1, 0],
    ],
  });
  expect(await find('.node text').allTextContents()).toEqual(['<b>', 'b']);
  expect(await find('.arrow title').allTextContents()).toEqual(['b → <b>: 1', '<b> → b: 0.75', '<b> → <b>: 0.25']);
  expect(await find('.matrix thead th').allTextContents()).toEqual(['Mean steps from ↓ to →', '<b>', 'b']);
});

test('a tour is drawn to scale', async () => {
  const find = await show({
    method: 'optimize',
    data: { x: [0, 1, 1, 0], y: [0, 0, 1, 1] },
    tour: { x: 'x', y: 'y' },
    draws: 100,
  });
  const [a, b, c] = await pointsOf(find('[data-title=Tour] [clip-path] .line'));
  expect(Math.hypot(a[0] - b[0], a[1] - b[1]) / Math.hypot(b[0] - c[0], b[1] - c[1])).toBeCloseTo(1, 1);
});

import { expect, test } from 'vitest';
import { fly, numbersIn } from '../../preview/support';
import { fileFor, ONLY_Y, tail } from './support';

test('hints and thumbnails are those of the target', async () => {
  const { preview, hints } = await fly(fileFor('x ~ normal(0, 1); if x > 0 { h = x }', 'x ~ normal(3, 3)'));
  const [[mean, low, high], [halfMean]] = hints.map(({ text }) => numbersIn(text));
  [mean, low + 1.645, high - 1.645, halfMean - Math.sqrt(2 / Math.PI)].forEach((gap) =>
    expect(Math.abs(gap)).toBeLessThan(0.15),
  );
  for (const { thumbnail } of [preview.rows[0], hints[0]]) expect(thumbnail.high).toBeLessThan(4.5);
});

test('a proposal for a rare event gives its chance, and no picture of itself', async () => {
  const { preview, hints } = await fly(fileFor(tail(5), 'z ~ normal(5, 1)', ONLY_Y));
  expect(hints.map(({ text }) => text)).toEqual(['no figure from these weights', 'mean 2.9e-7 · 0 or 1']);
  expect([preview.rows[0], ...hints].map(({ thumbnail }) => thumbnail)).toEqual([undefined, undefined, undefined]);
  expect(preview.findings).toEqual([]);
});

test('a short preview leaves the weights open, but not the support', async () => {
  const short = async (proposal) =>
    (await fly(fileFor('x ~ normal(0, 1)', proposal, { draws: 1e6 }), { msPerDraw: 0.5 })).preview;
  expect(await short('x ~ normal(0, 0.15)')).toMatchObject({
    findings: [],
    notes: [expect.stringContaining('the weights')],
  });
  expect((await short('x ~ exponential(1)')).findings).toMatchObject([{ code: 'proposal-support' }]);
});

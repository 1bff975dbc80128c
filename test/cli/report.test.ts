import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { launchBrowser } from '../../scripts/lib/browser.mjs';
import { manifest } from '../../scripts/lib/places.mjs';
import { renderReport } from '../../src/core/report/report';
import { decodeSaved } from '../../src/runtime/saved';
import { workspace } from '../support/built';
import { runFile } from '../support/run';
import { MORE_STUDIES, SALES, STUDIES } from '../support/studies';

const { folder, write, aleator } = workspace();
const read = (name) => fs.readFileSync(path.join(folder, name), 'utf8');
write('sales.csv', SALES);
let browser;
beforeAll(async () => (browser = await launchBrowser()));
afterAll(() => browser.close());

test("a report reads with no script and no other file, and users' text stays text", async () => {
  const markup = '</style></pre><img src=x onerror=alert(1)>';
  const text = `title: '${markup}'\nmodel: |\n  \`${markup}\` ~ cauchy(0, 1)\n`;
  expect(aleator('run', write('odd.sim.yaml', text), '--seed', '42', '--report', 'odd.html').status).toBe(0);
  const page = await browser.newPage({ javaScriptEnabled: false });
  const requests = [];
  page.on('request', (request) => requests.push(request.url()));
  await page.goto(pathToFileURL(path.join(folder, 'odd.html')).href);
  const textOf = (selector) => page.locator(selector).first().textContent();
  expect([await textOf('h1'), await textOf('tbody th'), await textOf('pre')]).toEqual([markup, markup, text]);
  expect(await textOf('.finding')).toMatch(/heavy-tail.*\(line 3\)/);
  expect(await textOf('.provenance p')).toContain(`Aleator ${manifest.version}, with the method simulate and seed 42`);
  expect([await page.locator('img, script, link').count(), requests.length]).toEqual([0, 1]);
  expect(
    await page
      .locator('.mark.bars')
      .first()
      .evaluate((bars) => getComputedStyle(bars).fill),
  ).toBe('rgb(0, 114, 178)');
});

test.each(
  Object.entries({
    ...STUDIES,
    ...MORE_STUDIES,
    describe: 'method: describe\ndata: sales.csv\n',
    markov: 'method: markov\ntransition: [[0.5, 0.5], [1, 0]]\n',
    generator: 'method: generator\ndraws: 3000\n',
  }),
)('the report of %s has its table and plots', async (_, text) => {
  const snapshot = await runFile(text, { folder, plots: true });
  const html = renderReport({ snapshot, release: '1', styles: '' });
  expect(html).toMatch(/<table class="main">.*<svg/s);
  expect(html).not.toMatch(/NaN|undefined|\[object/);
});

test('no export replaces a file unasked, or leaves a draft', () => {
  const file = write('plain.sim.yaml', 'model: x ~ normal(0, 1)\n');
  write('mine.html', 'mine');
  for (const flag of ['--report', '--save']) {
    expect(aleator('run', file, flag, write('mine', 'mine'))).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('exists already'),
    });
    expect(aleator('run', file, flag, path.join('absent', 'x')).stderr).toContain('folder does not exist');
  }
  expect(
    aleator(
      'run',
      write('bad.sim.yaml', 'model: "s ~ normal(0, 1); x ~ normal(0, s)"'),
      '--report',
      'mine.html',
      '--force',
    ).status,
  ).toBe(2);
  expect([read('mine'), read('mine.html'), fs.readdirSync(folder).filter((name) => name.endsWith('.tmp'))]).toEqual([
    'mine',
    'mine',
    [],
  ]);
  expect(aleator('run', file, '--report', 'mine.html', '--force').status).toBe(0);
  expect(read('mine.html')).toMatch(/<\/html>\n$/);
});

test('what --save and --json write both open again, the first with its plots and its constants', () => {
  const file = write('set.sim.yaml', 'constants: {m: 0}\nmodel: x ~ normal(m, 1)\n');
  const { stdout } = aleator('run', file, '--set', 'm=5', '--json', '--save', 'set.result.json');
  const [saved, plain] = [read('set.result.json'), stdout].map((json) => decodeSaved(json, 'it'));
  expect([saved.snapshot.result, plain.snapshot.gallery]).toEqual([plain.snapshot.result, undefined]);
  expect([saved.recipe.text, saved.snapshot.gallery.outputs.length]).toEqual([expect.stringContaining('{m: 5}'), 1]);
  expect(() => decodeSaved('{"a": 1}', 'it')).toThrow(/no result of Aleator's/);
});

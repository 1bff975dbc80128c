import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { finished, live, snapshotOf, started } from './fixtures';
import { startHost } from './host';

let host;
let panel;
beforeAll(async () => (host = await startHost()));
afterAll(() => host.close());
afterEach(async () => {
  expect(await panel.faults()).toEqual([]);
  await panel.page.close();
});

const open = async (saved?) => (panel = await host.open(saved));
const find = (selector) => panel.page.locator(selector);
const texts = (selector) => find(selector).allTextContents();
const button = (name) => panel.page.getByRole('button', { name });
const status = () => find('#app').getAttribute('data-status');
const selected = () => find('tr[aria-selected=true]').getAttribute('data-output');
const partialOf = (names, more = {}) => snapshotOf(names, { partial: { planned_draws: 40_000 }, ...more });

test('the policy is in force, and a violation is noticed', async () => {
  const { page } = await open();
  await page.evaluate(() => document.body.setAttribute('style', 'color: red'));
  await page.waitForFunction(() => window.violations.length > 0);
  expect(await page.evaluate(() => window.violations.splice(0))).toEqual(['style-src-attr']);
});

test('a run shows progress, then its verdict, and reports its first plots once', async () => {
  const { send, posted } = await open();
  await send(started(), live(partialOf(['a', 'b'])));
  expect(await status()).toBe('running');
  expect(await find('[role=progressbar]').getAttribute('aria-valuenow')).toBe('25');
  expect(await texts('.verdict, .partial')).toEqual([]);
  await send(finished(snapshotOf(['a', 'b'], { shift: 5, details: { quantile_draws: 2000 } })));
  expect(await texts('.footnote')).toEqual(['Quantiles rest on the first 2,000 draws.']);
  expect(await status()).toBe('finished');
  expect(await texts('.run-summary')).toEqual(['10,000 draws · seed 1 · 12 ms']);
  expect(await texts('[data-output=b] :is(.estimate, .mcse)')).toEqual(['6.000', '0.012']);
  expect(await texts('figure.plot:has(svg) h3')).toEqual(['Trace', 'Scatter']);
  await button('New Seed').click();
  await button('Run Again').click();
  expect(await posted()).toEqual([
    { type: 'ready' },
    { type: 'drawn' },
    { type: 'run', newSeed: true },
    { type: 'run', newSeed: false },
  ]);
});

test('a cancelled run is marked as partial', async () => {
  const { send, posted } = await open();
  await send(started(), live(partialOf(['a'])));
  await button('Cancel').click();
  expect(await posted()).toContainEqual({ type: 'cancel' });
  await send({ type: 'ended', ending: { status: 'cancelled', snapshot: partialOf(['a']) } });
  expect(await texts('.partial')).toEqual(['Partial']);
  expect(await find('.run-summary').textContent()).toContain('10,000 of 40,000 draws');
  expect(await texts('figure.plot h3')).toEqual(['Trace']);
});

test('names that look like markup or like properties stay text', async () => {
  const markup = '<img src=x onerror="document.title=1">';
  const names = ['__proto__', 'constructor', markup];
  const findings = [{ code: markup, severity: 'warning', message: markup, output: '__proto__' }];
  const { page, send } = await open();
  await send(started(), finished(snapshotOf(names, { title: markup, findings })));
  await find('[data-title=Trace] .canvas').press('Home');
  expect(await texts('tbody th')).toEqual(names);
  expect(await texts('h1, .finding .message, h2 .name')).toEqual([markup, markup, markup]);
  expect(await texts('.readout dt')).toContain(markup);
  expect(await texts('tr[data-severity] th')).toEqual(['__proto__']);
  await find('[data-output=__proto__]').click();
  expect(await texts('h2 .name')).toEqual(['__proto__']);
  expect(await texts('vscode-option')).toEqual(['constructor', markup]);
  expect(await page.locator('img').count()).toBe(0);
});

test('keys select among thousands of rows, and a live update keeps focus and scroll', async () => {
  const names = Array.from({ length: 3000 }, (_, i) => `x[${i + 1}]`);
  const { page, send } = await open();
  await send(started(), live(partialOf(names)));
  expect(await selected()).toBe('x[1]');
  await find('table').press('End');
  await page.keyboard.press('ArrowUp');
  expect(await selected()).toBe('x[2999]');
  const place = await find('tr[aria-selected=true]').boundingBox();
  const window = await find('.table-window').boundingBox();
  expect(place.y).toBeGreaterThan(window.y);
  expect(place.y + place.height).toBeLessThan(window.y + window.height);
  await send(live(partialOf(names, { shift: 1 })));
  expect(await find('tr[aria-selected=true]').boundingBox()).toEqual(place);
  await page.keyboard.press('ArrowUp');
  expect(await texts('tr[aria-selected=true] :is(th, .estimate)')).toEqual(['x[2998]', '2998.000']);
  expect(await find('tbody tr, vscode-option').count()).toBeLessThan(150);
  await page.getByRole('searchbox').fill('[1234');
  expect(await texts('[data-title=Scatter] .x .axis-title')).toEqual(['x[1234]']);
  await expect.poll(() => texts('vscode-dropdown .selected-value').then(String)).toContain('x[1234]');
});

test('the dropdown chooses the other output of the scatter', async () => {
  const { page, send } = await open();
  await send(started(), finished(snapshotOf(['a', 'b', 'c'])));
  expect(await texts('[data-title=Scatter] .axis-title')).toEqual(['b', 'c']);
  await page.getByRole('combobox').click();
  await page.getByRole('option', { name: 'a' }).click();
  expect(await texts('[data-title=Scatter] .axis-title')).toEqual(['a', 'c']);
  await find('[data-output=a]').click();
  expect(await texts('[data-title=Scatter] .axis-title')).toEqual(['c', 'a']);
  await expect.poll(async () => (await find('vscode-dropdown .selected-value').textContent()).trim()).toBe('c');
});

test('values can be read by pointer and by keyboard', async () => {
  const { page, send } = await open();
  await send(started(), finished(snapshotOf(['a'])));
  await find('.canvas').hover();
  expect(await texts('.readout dd')).toEqual(['2', '3', '3']);
  await find('.canvas').press('ArrowRight');
  expect(await texts('.readout dd')).toEqual(['3', '2', '2']);
  await page.keyboard.press('Escape');
  expect(await find('.readout').isVisible()).toBe(false);
});

test('findings fold, gravest first, and lead to their lines, as problems do', async () => {
  const finding = (severity, line) => ({ code: 'heavy-tail', severity, message: 'Look.', line });
  const findings = [1, 2, 3, 4, 5].map((line) => finding(line === 5 ? 'error' : 'warning', line));
  const { send, posted } = await open();
  await send(started(), finished(snapshotOf(['a'], { findings })));
  expect(await texts('.finding .place')).toEqual(['line 5', 'line 1', 'line 2']);
  await button('Show 2 more').click();
  await find('.finding').last().press('Enter');
  const start = { line: 7, column: 3 };
  const problems = [{ message: 'Unknown name.', span: { start, end: start } }];
  await send(started(), { type: 'ended', ending: { status: 'refused', problems } });
  expect(await status()).toBe('refused');
  expect(await find('table, figure, .finding').count()).toBe(0);
  await find('.problem').click();
  expect((await posted()).filter(({ type }) => type === 'reveal')).toEqual([
    { type: 'reveal', line: 4 },
    { type: 'reveal', line: 7, column: 3 },
  ]);
});

test('a re-run dims the old result until it has numbers, and the focus follows the buttons', async () => {
  const { page, send, posted } = await open();
  await send(started(), finished(snapshotOf(['a'])));
  await button('New Seed').press('Enter');
  await send(started());
  await find('[data-status=running].stale figure svg').waitFor();
  expect(await page.evaluate(() => document.activeElement.textContent)).toBe('Cancel');
  expect((await posted()).filter(({ type }) => type === 'drawn')).toHaveLength(1);
  await send(finished(snapshotOf(['a'], { shift: 1 })));
  expect(await find('.stale').count()).toBe(0);
  expect(await page.evaluate(() => document.activeElement.textContent)).toBe('New Seed');
  await expect.poll(async () => (await posted()).filter(({ type }) => type === 'drawn')).toHaveLength(2);
});

test('a reload during a run brings back its numbers and the selection, as partial', async () => {
  const { page, send, posted } = await open();
  await send(started(), live(partialOf(['a', 'b'])));
  await find('[data-output=a]').click();
  await page.waitForFunction(() => JSON.parse(sessionStorage.state ?? '{}').selected === 'a');
  await page.reload();
  await find('h1').waitFor();
  expect(await status()).toBe('cancelled');
  expect(await texts('.partial')).toEqual(['Partial']);
  expect(await selected()).toBe('a');
  expect(await find('svg.chart').count()).toBe(2);
  expect(await posted()).toEqual([{ type: 'ready' }]);
});

test('a state of another format asks for a new run, and takes one', async () => {
  const { send } = await open({ format: 2, file: 'file:///a.sim.yaml', snapshot: 'unknown' });
  expect(await find('#app').textContent()).toContain('Run the simulation again');
  await send(started(), finished(snapshotOf(['a'])));
  expect(await selected()).toBe('a');
});

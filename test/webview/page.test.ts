import { expect, test } from 'vitest';
import { isFromPanel } from '../../src/extension/messages';
import { runFile } from '../support/run';
import { finished, live, snapshotOf, started } from './fixtures';
import { useHost } from './host';

const host = useHost();
let panel;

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

test('the table is copied, and a plot is saved with its styles, dark on white', async () => {
  const { send, posted, page } = await open();
  await page.evaluate(() => document.body.classList.replace('vscode-light', 'vscode-dark'));
  await send(started(), finished(snapshotOf(['=a|<b>'])));
  for (const name of [
    'Copy the table as CSV',
    'Copy the table as Markdown',
    'Save Trace as SVG',
    'Save Trace as PNG',
    'Export Report',
  ])
    await button(name).click();
  await expect.poll(async () => (await posted()).length).toBe(7);
  const messages = await posted();
  const [csv, markdown] = messages.filter(({ type }) => type === 'copy').map(({ text }) => text.split('\n'));
  expect(csv[1]).toMatch(/^"'=a\|<b>",0,0.012,-0.024,0.024,/);
  expect(markdown[2]).toMatch(/^\| =a\\\|\\<b\\> \| 0 \|/);
  const [svg, png] = ['svg', 'png'].map((wanted) => messages.find(({ format }) => format === wanted).contents);
  expect(svg).toMatch(/^<svg xmlns.*=a\|&lt;b&gt;.*stroke="rgb\(0, 114, 178\)"/);
  expect(svg).not.toMatch(/class=|var\(|color\(/);
  expect(Buffer.from(png, 'base64').toString('latin1', 1, 4)).toBe('PNG');
  expect(messages.filter((message) => !isFromPanel(message))).toEqual([]);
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
  await page.getByRole('searchbox', { name: 'plot against' }).fill('[1234');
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

const MARKUP = '<img src=x onerror="document.title=1">';
const real = (lines, keys = {}) => runFile(lines.join('\n'), { plots: true, overrides: { keys } });
const SURVEY = ['method: describe', 'data: {id: [1, 2, 3, 4], x: [2.5, 1, 7, 3], y: [9, 4, 4.5, 1], g: [a, b, a, a]}'];

test('a description opens on its first measurement, and can be saved but not reseeded', async () => {
  const { send, posted } = await open();
  await send(started(), finished(await real(SURVEY)));
  expect(await selected()).toBe('x');
  expect(await texts('[data-output=x] :is(.n, .estimate, .max)')).toEqual(['4', '3.4', '7']);
  expect(await texts('figure.plot:has(svg) h3')).toEqual([
    'Histogram',
    'ECDF',
    'Normal QQ',
    'Trace',
    'Scatter',
    'Counts of g',
  ]);
  expect(await texts('[data-title=Scatter] .x .axis-title')).toEqual(['y']);
  expect(await texts('.data-report')).toEqual(['Data written in place · 4 rows · 4 columns: id, x, y, g']);
  expect(await texts('.actions > *')).toEqual(['Run Again', 'Save as Simulation File', 'Export Report']);
  await button('Save as Simulation File').click();
  expect(await posted()).toContainEqual({ type: 'save' });
  await send(started(), finished(snapshotOf(['x'])));
  expect(await texts('[data-output=x] .mcse')).toEqual(['0.012']);
  expect(await find('.data-report, .controls, .side-tables').count()).toBe(0);
});

test('a control keeps the focus through its run, and a refused value leaves a way back', async () => {
  const { page, send, posted } = await open();
  const sets = async () =>
    (await posted()).filter(({ type }) => type === 'set').map(({ key, value }) => `${key} ${value}`);
  const field = find('[data-control=bins] input');
  const hasFocus = (target) => target.evaluate((element) => element === document.activeElement);
  await send(started(), finished(await real(SURVEY)));
  await find('[data-control=kernel] vscode-dropdown').click();
  await page.getByRole('option', { name: 'biweight' }).click();
  await send(started(), finished(await real(SURVEY, { kernel: 'biweight' })));
  expect(await hasFocus(find('[data-control=kernel] vscode-dropdown'))).toBe(true);
  await field.fill('5000');
  await field.press('Enter');
  await send(started(), { type: 'ended', ending: { status: 'refused', problems: [{ message: 'Too many.' }] } });
  expect([await hasFocus(field), await field.inputValue()]).toEqual([true, '5000']);
  expect(await sets()).toEqual(['kernel biweight', 'bins 5000']);

  await page.waitForFunction(() => JSON.parse(sessionStorage.state).status === 'refused');
  await page.reload();
  await button('Go Back to bins: auto').click();
  expect(await sets()).toEqual(['bins auto']);
  await send(started(), finished(await real(SURVEY)));
  expect([await field.inputValue(), await button(/Go Back/).count()]).toEqual(['', 0]);
});

test('columns and values that look like markup stay text, even with no column of numbers', async () => {
  const { page, send } = await open();
  const text = `'${MARKUP}!': ['${MARKUP}', b, b, na]`;
  const snapshot = await real(['method: describe', `data: {'${MARKUP}': [4, 1, na, 2], ${text}}`]);
  snapshot.result.details.data.notes = [MARKUP, MARKUP, MARKUP];
  await send(started(), finished(snapshot));
  expect(await find('.data-report li').first().isVisible()).toBe(false);
  await find('.data-report summary').click();
  expect(await find('.data-report li').first().isVisible()).toBe(true);
  await find('.canvas').last().press('End');
  for (const place of [
    '.estimates tbody th',
    'h2 .name',
    '.finding',
    '.data-report p',
    '.data-report li',
    '.counts',
    '.readout dd',
  ])
    expect((await texts(place)).join(), place).toContain(MARKUP);
  expect(await page.locator('img').count()).toBe(0);
  await send(started(), finished(await real(['method: describe', `data: {${text}}`])));
  expect(await texts('figure.plot:has(svg) h3')).toEqual([`Counts of ${MARKUP}!`]);
  expect(await find('img, .estimates, .controls').count()).toBe(0);
});

test('a bootstrap shows the intervals of the selected output, and a test its conclusion', async () => {
  const { send } = await open();
  const data = 'data: {x: [1, 4, 2, 8, 5, 7], y: [20, 60, 30, 90, 70, 80]}';
  await send(started(), finished(await real(['method: bootstrap', data, 'statistic: a = mean(x); b = mean(y)'])));
  await find('[data-output=a]').click();
  // The jackknife's standard error of a mean is sd / √n = 1.118.
  expect(await texts('.figures tr:has-text("jackknife standard error") td')).toEqual(['1.1']);
  expect(await find('table.intervals tbody tr').count()).toBe(5);
  expect(await texts('[data-title=Scatter] figcaption')).toEqual([expect.stringContaining('resamples')]);
  const spearman = await real(['method: test', 'test: spearman', data, 'x: x', 'y: y']);
  await send(started(), finished(spearman));
  expect(await texts('.conclusion')).toEqual([spearman.result.details.conclusion]);
  // The ranks agree, as in one of 6! orders, and the test has two sides.
  expect(await texts('[data-output=p_value] :is(th, .estimate, .mcse)')).toEqual(['spearman', '0.002778', 'exact']);
  expect(await button('New Seed').count()).toBe(0);
});

// A result as one HTML file, which reads without scripts or a network.
import { categoryRoom } from '../drawing/categories';
import { edgeOn, FIRST_TURN } from '../drawing/cloud';
import { drawDiagram } from '../drawing/diagram';
import { drawPlot } from '../drawing/draw';
import { frameOf } from '../drawing/frame';
import { shape, type Shape } from '../drawing/shape';
import { estimatesTable, outputNames, outputTables, resultTables } from '../result/estimates';
import { formatCount } from '../result/format';
import { mainOutput } from '../result/main-output';
import type { Plot } from '../result/plot';
import { presentationOf } from '../result/presentations';
import type { Finding, Result } from '../result/result';
import type { Recipe, Snapshot } from '../result/run';
import { headingsOf, type SideTable } from '../result/tables';
import { closingVerdict, describeData, describeRun } from '../result/wording';
import { markupOf } from './markup';

/** More outputs than this are only in the table. */
const MOST_PLOTTED = 24;
const CELL = { width: 360, height: 240 };
const POLICY = "default-src 'none'; style-src 'unsafe-inline'";

export interface Reported {
  snapshot: Snapshot;
  recipe?: Recipe;
  release: string;
  styles: string;
}

type Child = Shape | string | false | undefined;

const tag = (name: string, attributes: Shape['attributes'], ...children: (Child | Child[])[]): Shape => ({
  tag: name,
  attributes,
  children: children.flat().filter((child) => child !== false && child !== undefined),
});

function figureOf(plot: Plot): Shape {
  const room = categoryRoom(plot);
  const span = room.isWide ? 3 : plot.isLong ? 2 : 1;
  const size = { width: span * CELL.width, height: Math.max(CELL.height, room.height) };
  const { diagram } = plot;
  const turn = diagram?.kind === 'cloud' && diagram.normal ? edgeOn(diagram.normal, FIRST_TURN) : FIRST_TURN;
  const picture = diagram ? drawDiagram(plot.title, diagram, size, turn) : drawPlot(plot, frameOf(plot, size));
  return tag(
    'figure',
    { class: `plot span-${span}` },
    tag('h3', {}, plot.title),
    picture,
    plot.caption && tag('figcaption', {}, plot.caption),
  );
}

/** A saved result is checked only as far as it is known, so a cell could be anything. */
function tableOf(table: SideTable): Shape {
  const row = ([name, ...cells]: string[]): Shape =>
    tag(
      'tr',
      {},
      tag('th', { scope: 'row' }, name),
      cells.map((cell) => shape('td', {}, cell)),
    );
  return tag(
    'table',
    { class: table.endsInText ? `${table.kind} ends-in-text` : table.kind },
    tag(
      'thead',
      {},
      tag(
        'tr',
        {},
        headingsOf(table).map((text) => shape('th', { scope: 'col' }, text)),
      ),
    ),
    tag(
      'tbody',
      {},
      table.rows.map((cells) => row(cells.map(String))),
    ),
  );
}

function sectionOf(heading: string | undefined, tables: SideTable[], plots: Plot[] = [], note?: string): Child {
  if (tables.length + plots.length === 0 && !note) return undefined;
  return tag(
    'section',
    {},
    heading !== undefined && tag('h2', {}, heading),
    tables.length > 0 && tag('div', { class: 'side-tables' }, tag('div', {}, tables.map(tableOf))),
    note && tag('p', { class: 'note' }, note),
    plots.length > 0 && tag('div', { class: 'plots' }, plots.map(figureOf)),
  );
}

const findingOf = ({ severity, code, message, line }: Finding): Shape =>
  tag(
    'li',
    { class: 'finding', 'data-severity': severity },
    [tag('span', { class: 'severity' }, severity), ' ', tag('span', { class: 'code' }, code), ' '],
    `${message}${line ? ` (line ${line})` : ''}`,
  );

function outputSections(snapshot: Snapshot): Child[] {
  const { result, gallery } = snapshot;
  const own = new Map(gallery?.outputs.map((entry) => [entry.output, entry]));
  const hasMore = (name: string): boolean => Boolean(own.get(name)?.plots.length || outputTables(result, name).length);
  const names = outputNames(result).filter(hasMore);
  // Single numbers come before the elements of vectors, which have a plot together.
  const ranked = [mainOutput(snapshot), ...names.filter((name) => !own.get(name)?.group), ...names];
  const shown = new Set([...new Set(ranked)].slice(0, MOST_PLOTTED));
  const left = outputNames(result).filter(
    (name) => !shown.has(name) && (hasMore(name) || own.get(name)?.sketch),
  ).length;
  const note = `${formatCount(left)} more outputs are only in the table. To see their plots, list them under outputs.`;
  const ofGroups = gallery?.groups.slice(0, MOST_PLOTTED).flatMap(({ plots }) => plots) ?? [];
  if (presentationOf(result).plotsWholeRun && !result.runs)
    return [sectionOf('Plots', [], [...ofGroups, ...(own.get(mainOutput(snapshot) ?? '')?.plots ?? [])])];
  return [
    sectionOf(result.runs ? 'Across the runs' : 'Vectors', [], ofGroups),
    ...names
      .filter((name) => shown.has(name))
      .map((name) => sectionOf(name, outputTables(result, name), own.get(name)?.plots, own.get(name)?.note)),
    left > 0 && tag('p', { class: 'note' }, note),
  ];
}

function provenanceOf({ method, seed }: Result, release: string, recipe?: Recipe): Shape {
  const replaced = Object.entries(recipe?.keys ?? {}).map(([key, value]) => `${key}: ${value}`);
  const lines = recipe?.text.replace(/\s+$/, '').split(/\r\n?|\n/) ?? [];
  return tag(
    'section',
    { class: 'provenance' },
    tag('h2', {}, 'How to repeat this'),
    tag(
      'p',
      {},
      `Made by Aleator ${release}, with the method ${method} and seed ${seed}. The same file, data, seed and version give the same figures.`,
      replaced.length > 0 && ` This run replaced the file's own keys with ${replaced.join(', ')}.`,
    ),
    recipe && tag('h3', {}, recipe.name),
    recipe &&
      tag(
        'pre',
        {},
        lines.map((line) => shape('span', {}, `${line}\n`)),
      ),
  );
}

export function renderReport({ snapshot, recipe, release, styles }: Reported): string {
  const { result, gallery } = snapshot;
  const { data, conclusion, model } = result.details;
  const verdict = closingVerdict(result, result.partial !== undefined);
  const head = [
    tag('meta', { charset: 'utf-8' }),
    tag('meta', { 'http-equiv': 'Content-Security-Policy', content: POLICY }),
    tag('meta', { name: 'viewport', content: 'width=device-width, initial-scale=1' }),
    tag('meta', { name: 'generator', content: `Aleator ${release}` }),
    tag('title', {}, result.title),
  ];
  const page = tag(
    'main',
    { id: 'app' },
    tag(
      'header',
      {},
      tag('h1', {}, result.title),
      tag('p', { class: 'note' }, describeRun(result)),
      data && [describeData(data), ...data.notes].map((text) => tag('p', { class: 'note' }, text)),
      conclusion && tag('p', { class: 'conclusion' }, conclusion),
      tag('p', { class: 'verdict', 'data-severity': verdict.severity }, verdict.text),
    ),
    result.findings.length > 0 && tag('section', { class: 'notices' }, tag('ul', {}, result.findings.map(findingOf))),
    model && tag('p', {}, tag('code', {}, model)),
    sectionOf(undefined, outputNames(result).length > 0 ? [estimatesTable(result)] : []),
    sectionOf(undefined, resultTables(result)),
    sectionOf(result.details.chains ? 'The model as a whole' : undefined, [], gallery?.others),
    outputSections(snapshot),
    provenanceOf(result, release, recipe),
  );
  const top = `${head.map(markupOf).join('\n')}\n<style>${styles}</style>`;
  return `<!DOCTYPE html>\n<html lang="en">\n<head>\n${top}\n</head>\n<body class="on-paper">\n${markupOf(page)}\n</body>\n</html>\n`;
}

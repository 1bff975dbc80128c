import type { PreviewRow } from '../../src/core/result/preview';
import { thumbnailPath } from '../../src/core/result/thumbnail';
import { formatNumber } from '../../src/core/result/format';
import type { Shape } from '../../src/core/drawing/shape';
import { element, svgElement } from '../view/dom';

/** Of the drawing, which is stretched to fit. */
const [WIDTH, HEIGHT] = [128, 30];

function picture({ thumbnail, marker, value }: PreviewRow): Element {
  if (!thumbnail) return element('span', { class: 'thumbnail' });
  const path = (name: string, d: string): Shape => ({ tag: 'path', attributes: { class: name, d }, children: [] });
  const range = [thumbnail.low, thumbnail.high].map((end) => formatNumber(end)).join(' to ');
  const label =
    value === 'text' || value === 'logical' ? 'The counts of the commonest values' : `Histogram, from ${range}`;
  return svgElement({
    tag: 'svg',
    attributes: { class: 'thumbnail', viewBox: `0 0 ${WIDTH} ${HEIGHT}`, preserveAspectRatio: 'none', role: 'img' },
    children: [
      {
        tag: 'title',
        attributes: {},
        children: [marker === undefined ? label : `${label}. The line is what was observed`],
      },
      path('area', thumbnailPath(thumbnail, WIDTH, HEIGHT)),
      path('base', `M0 ${HEIGHT}H${WIDTH}`),
      ...(marker === undefined ? [] : [path('marker', `M${marker * WIDTH} 0V${HEIGHT}`)]),
    ],
  });
}

export function rowElement(row: PreviewRow): HTMLElement {
  const { name, value, error, facts } = row;
  const figure = element('span', { class: 'figure' }, element('span', { class: 'value' }, value));
  if (error) figure.append(' ', element('span', { class: 'error', title: error.meaning }, `± ${error.text}`));
  const details = facts.map(({ text, isBad }) => element('span', { class: isBad ? 'bad' : undefined }, text));
  return element(
    'li',
    { 'data-name': name },
    element('span', { class: 'name' }, name),
    figure,
    element('span', { class: 'facts' }, ...details),
    picture(row),
  );
}

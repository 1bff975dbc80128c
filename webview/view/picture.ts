// A plot as a file that stands alone: dark on white, with its title, and with every style written into it.
import type { Size } from '../../src/core/drawing/frame';
import { shape } from '../../src/core/drawing/shape';
import type { PlotFile } from '../../src/core/result/panel';
import { element, svgElement } from './dom';

const [MARGIN, TITLE_HEIGHT] = [10, 22];
/** Pixels of a PNG for each on the screen: enough for print. */
const SHARPNESS = 4;
const PROPERTIES = [
  ...['fill', 'fill-opacity', 'fill-rule', 'stroke', 'stroke-width', 'stroke-opacity', 'stroke-dasharray'],
  ...['stroke-linecap', 'stroke-linejoin', 'font-size', 'text-anchor', 'dominant-baseline', 'paint-order'],
];

/** Other programs know neither color() nor units in a list of dashes. */
const portable = (value: string): string =>
  value
    .replace(
      /color\(srgb ([^)]*)\)/,
      (_, shares: string) =>
        `rgb(${shares
          .split(' ')
          .slice(0, 3)
          .map((share) => Math.round(255 * Number(share)))})`,
    )
    .replaceAll('px', '');

function withStylesWritten(chart: SVGElement): SVGElement {
  const copy = chart.cloneNode(true) as SVGElement;
  const paper = element('div', { class: 'on-paper', hidden: '' }, copy);
  (chart.closest('#app') ?? document.body).append(paper);
  const nodes = [copy, ...copy.querySelectorAll('*')];
  const styles = new Map(
    nodes.map((node) => [node, PROPERTIES.map((name) => portable(getComputedStyle(node).getPropertyValue(name)))]),
  );
  for (const [node, values] of styles) {
    const inherited = styles.get(node.parentElement ?? node);
    values.forEach(
      (value, i) =>
        (value !== inherited?.[i] || node.hasAttribute(PROPERTIES[i])) && node.setAttribute(PROPERTIES[i], value),
    );
    node.removeAttribute('class');
  }
  paper.remove();
  return copy;
}

async function asPng(svg: string, { width, height }: Size): Promise<string> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  const canvas = element('canvas', { width: SHARPNESS * width, height: SHARPNESS * height });
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.toDataURL('image/png').split(',')[1];
}

export async function pictureOf(
  chart: SVGElement,
  title: string,
  drawn: Size,
  format: PlotFile['format'],
): Promise<string> {
  const size = { width: drawn.width + 2 * MARGIN, height: drawn.height + TITLE_HEIGHT + 2 * MARGIN };
  const sheet = svgElement(
    shape(
      'svg',
      { ...size, viewBox: `0 0 ${size.width} ${size.height}`, 'font-family': 'Helvetica, Arial, sans-serif' },
      shape('rect', { ...size, fill: '#ffffff' }),
      shape('text', { x: MARGIN, y: MARGIN + 12, 'font-size': 13, 'font-weight': 600, fill: '#1f2328' }, title),
    ),
  );
  const group = svgElement(shape('g', { transform: `translate(${MARGIN},${MARGIN + TITLE_HEIGHT})` }));
  const styled = withStylesWritten(chart);
  for (const name of PROPERTIES) group.setAttribute(name, styled.getAttribute(name) ?? '');
  group.append(...styled.children);
  sheet.append(group);
  const svg = `${new XMLSerializer().serializeToString(sheet)}\n`;
  return format === 'svg' ? svg : asPng(svg, size);
}

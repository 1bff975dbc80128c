// One plot on the page, with its heading and its caption.
import type { PlotFile } from '../../src/core/result/panel';
import type { Plot } from '../../src/core/result/plot';
import { categoryRoom } from '../../src/core/drawing/categories';
import { drawPlot } from '../../src/core/drawing/draw';
import { frameOf, type Size } from '../../src/core/drawing/frame';
import { Cursor } from './cursor';
import { DiagramView } from './diagram';
import { element, setAttributes, setChildren, setText, svgElement } from './dom';
import { linkButton } from './links';
import { pictureOf } from './picture';
import { Threshold } from './threshold';

/** Bubbles up from a figure that is to be saved. */
const SAVE_EVENT = 'save-plot';

export const onSavePlot = (listener: (file: PlotFile) => void): void =>
  document.addEventListener(SAVE_EVENT, (event) => listener((event as CustomEvent<PlotFile>).detail));

export class PlotFigure {
  private readonly canvas = element('div', { class: 'canvas', role: 'application', tabindex: 0 });
  private readonly cursor = new Cursor(this.canvas);
  private readonly threshold = new Threshold(this.canvas);
  private readonly caption = element('figcaption');
  private readonly head: HTMLElement;
  readonly element: HTMLElement;
  private diagram?: DiagramView;
  private drawn?: Size & { plot: Plot };

  constructor(title: string, ...controls: HTMLElement[]) {
    this.head = element('div', { class: 'plot-head' }, element('h3', {}, title), ...controls);
    const savers = (['svg', 'png'] as const).map((format) =>
      linkButton(format.toUpperCase(), `Save ${title} as ${format.toUpperCase()}`, () => void this.save(format)),
    );
    const saving = element('div', { class: 'saving' }, ...savers);
    this.element = element(
      'figure',
      { class: 'plot', 'data-title': title },
      this.head,
      this.canvas,
      this.caption,
      saving,
    );
    setAttributes(this.canvas, { 'aria-label': `${title}. The left and right arrow keys read its values.` });
  }

  /** Asks the style sheet for the room that many categories need. */
  reserve(plot: Plot): void {
    if (plot.diagram && !this.diagram) {
      this.diagram = new DiagramView(plot.title);
      this.canvas.replaceWith(this.diagram.element);
      this.head.append(this.diagram.tools);
    }
    this.diagram?.element.classList.toggle('turns', plot.diagram?.kind === 'cloud');
    const { isWide, height } = categoryRoom(plot);
    this.element.classList.toggle('wide', isWide);
    this.element.classList.toggle('long', Boolean(plot.isLong));
    this.canvas.style.setProperty('--least-height', `${height}px`);
  }

  /** The style sheet decides it, whatever is drawn. */
  measure(): Size {
    const { clientWidth: width, clientHeight: height } = this.diagram?.element ?? this.canvas;
    return { width, height };
  }

  update(plot: Plot, size: Size): void {
    const { drawn } = this;
    if (drawn?.plot === plot && drawn.width === size.width && drawn.height === size.height) return;
    this.drawn = { ...size, plot };
    setText(this.caption, plot.caption ?? '');
    if (plot.diagram) return this.diagram?.update(plot.diagram, size);
    const frame = frameOf(plot, size);
    setChildren(this.canvas, [
      svgElement(drawPlot(plot, frame)),
      plot.exceedance && this.threshold.element,
      this.cursor.element,
    ]);
    if (!plot.exceedance) this.threshold.reading.remove();
    else if (!this.threshold.reading.isConnected) this.canvas.after(this.threshold.reading);
    this.threshold.update(plot, frame);
    this.cursor.update(plot, frame);
  }

  private async save(format: PlotFile['format']): Promise<void> {
    const chart = this.element.querySelector<SVGElement>('svg.chart');
    if (!chart || !this.drawn) return;
    const { plot, ...size } = this.drawn;
    const contents = await pictureOf(chart, plot.title, size, format);
    const detail: PlotFile = { type: 'savePlot', name: plot.title, format, contents };
    this.element.dispatchEvent(new CustomEvent(SAVE_EVENT, { bubbles: true, detail }));
  }
}

// One plot on the page, with its heading and its caption.
import type { Plot } from '../../src/core/result/plot';
import { categoryRoom } from '../../src/core/drawing/categories';
import { drawPlot } from '../../src/core/drawing/draw';
import { frameOf, type Size } from '../../src/core/drawing/frame';
import { Cursor } from './cursor';
import { DiagramView } from './diagram';
import { element, setAttributes, setChildren, setText, svgElement } from './dom';
import { Threshold } from './threshold';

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
    this.element = element('figure', { class: 'plot', 'data-title': title }, this.head, this.canvas, this.caption);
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
}

// Plots on a grid that reflows.
import type { Plot } from '../../src/core/result/plot';
import { element, setChildren } from './dom';
import { PlotFigure } from './figure';

export class PlotGrid {
  readonly element = element('div', { class: 'plots' });
  private shown: [PlotFigure, Plot][] = [];

  /** Figures are kept by title, so that one keeps its focus from one snapshot or output to the next. */
  constructor(private readonly figures = new Map<string, PlotFigure>()) {
    // Drawing can change the grid's height, which an observer must not do in its own call.
    new ResizeObserver(() => requestAnimationFrame(() => this.draw())).observe(this.element);
  }

  get showsPlots(): boolean {
    return this.element.isConnected && this.shown.length > 0;
  }

  update(plots: Plot[]): void {
    if (plots.length === this.shown.length && plots.every((plot, i) => plot === this.shown[i][1])) return;
    this.shown = plots.map((plot) => [this.figureFor(plot), plot]);
    setChildren(
      this.element,
      this.shown.map(([figure]) => figure.element),
    );
    this.draw();
  }

  private figureFor(plot: Plot): PlotFigure {
    const figure = this.figures.get(plot.title) ?? new PlotFigure(plot.title);
    this.figures.set(plot.title, figure);
    figure.reserve(plot);
    return figure;
  }

  private draw(): void {
    // All are measured before any is drawn, so that one layout serves them all.
    const sizes = this.shown.map(([figure]) => figure.measure());
    this.shown.forEach(([figure, plot], i) => sizes[i].width > 0 && figure.update(plot, sizes[i]));
  }
}

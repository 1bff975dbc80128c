// The plots of the selected output.
import type { Gallery, OutputPlots, Plot } from '../../src/core/result/plot';
import { dullOutputs, SCATTER_TITLE, scatterOf } from '../plot/scatter';
import { comparedOutput } from '../selection';
import { element, setChildren, setText } from './dom';
import { PlotFigure } from './figure';
import { OutputPicker } from './output-picker';

export class GalleryView {
  private readonly name = element('span', { class: 'name' });
  private readonly heading = element('h2', {}, 'Plots of ', this.name);
  private readonly note = element('p', { class: 'note' });
  private readonly grid = element('div', { class: 'plots' });
  readonly element = element('section', { class: 'gallery' }, this.heading, this.note, this.grid);

  private readonly picker: OutputPicker;
  /** By title, so that a figure keeps its focus from one snapshot or output to the next. */
  private readonly figures = new Map<string, PlotFigure>();
  private shown: [PlotFigure, Plot][] = [];
  private inputs: unknown[] = [];

  constructor(onCompare: (output: string) => void) {
    this.picker = new OutputPicker(onCompare);
    this.figures.set(SCATTER_TITLE, new PlotFigure(SCATTER_TITLE, this.picker.element));
    // Drawing can change the grid's height, which an observer must not do in its own call.
    new ResizeObserver(() => requestAnimationFrame(() => this.draw())).observe(this.grid);
  }

  get showsPlots(): boolean {
    return this.element.isConnected && this.shown.length > 0;
  }

  update(gallery: Gallery, selected: string, against?: string): void {
    const inputs = [gallery, selected, against];
    if (inputs.every((input, i) => input === this.inputs[i])) return;
    this.inputs = inputs;
    const own = gallery.outputs.find(({ output }) => output === selected);
    const group = gallery.groups.find(({ name }) => name === own?.group);
    const plots = own ? [...(group?.plots ?? []), ...own.plots, ...this.scatter(gallery, own, against)] : [];
    setText(this.name, selected);
    setText(this.note, own?.note ?? (plots.length ? '' : 'This output has no plots.'));
    this.shown = plots.map((plot) => [this.figureFor(plot), plot]);
    setChildren(
      this.grid,
      this.shown.map(([figure]) => figure.element),
    );
    this.draw();
  }

  private scatter(gallery: Gallery, own: OutputPlots, against?: string): Plot[] {
    const sampled = gallery.outputs.filter(({ sample }) => sample.some((value) => value !== null));
    const names = sampled.map(({ output }) => output);
    const chosen = comparedOutput(names, own.output, against, dullOutputs(sampled, own));
    if (chosen === undefined || !sampled.includes(own)) return [];
    this.picker.update(
      names.filter((name) => name !== own.output),
      chosen,
    );
    return [scatterOf(own, sampled[names.indexOf(chosen)])];
  }

  private figureFor({ title }: Plot): PlotFigure {
    const figure = this.figures.get(title) ?? new PlotFigure(title);
    this.figures.set(title, figure);
    return figure;
  }

  private draw(): void {
    // The grid's cells are all one size, so one measurement, and one layout, serves them all.
    const size = this.shown[0]?.[0].measure();
    if (size?.width) for (const [figure, plot] of this.shown) figure.update(plot, size);
  }
}

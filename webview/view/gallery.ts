// The plots of the selected output.
import type { Gallery, OutputPlots, Plot } from '../../src/core/result/plot';
import { presentationOf } from '../../src/core/result/presentations';
import type { Result } from '../../src/core/result/result';
import { sketchedPlots } from '../../src/core/result/sketch';
import { unitOf } from '../../src/core/result/wording';
import { dullOutputs, SCATTER_TITLE, scatterOf } from '../../src/core/drawing/scatter';
import { comparedColumn, comparedOutput } from '../selection';
import { element, setChildren, setText } from './dom';
import { PlotFigure } from './figure';
import { OutputPicker } from './output-picker';
import { PlotGrid } from './plot-grid';

const SKETCH_NOTE =
  'With so many outputs, only the first of each variable and those that mix worst get every plot. To see them all for this one, list it under outputs.';

export class GalleryView {
  private readonly name = element('span', { class: 'name' });
  private readonly heading = element('h2', {}, 'Plots of ', this.name);
  private readonly note = element('p', { class: 'note' });
  readonly element = element('section', { class: 'gallery' });
  readonly grid: PlotGrid;

  private readonly picker: OutputPicker;
  private inputs: unknown[] = [];

  constructor(onCompare: (output: string) => void) {
    this.picker = new OutputPicker(onCompare);
    this.grid = new PlotGrid(new Map([[SCATTER_TITLE, new PlotFigure(SCATTER_TITLE, this.picker.element)]]));
  }

  update(result: Result, gallery: Gallery, selected: string, against?: string): void {
    const inputs = [gallery, selected, against];
    if (inputs.every((input, i) => input === this.inputs[i])) return;
    this.inputs = inputs;
    const own = gallery.outputs.find(({ output }) => output === selected);
    const group = gallery.groups.find(({ name }) => name === own?.group);
    const ofOwn = own?.sketch ? sketchedPlots(selected, own.sketch) : (own?.plots ?? []);
    const single = own ? [...ofOwn, ...this.scatter(result, gallery, own, against)] : [];
    const ofGroup = group?.plots ?? [];
    // Of chains, the trace is what is looked at first.
    const plots = result.details.chains && !result.runs ? [...single, ...ofGroup] : [...ofGroup, ...single];
    setText(this.name, selected);
    setText(this.note, own?.note ?? (own?.sketch ? SKETCH_NOTE : plots.length ? '' : 'This output has no plots.'));
    const isOfOutput = !presentationOf(result).plotsWholeRun || result.runs !== undefined;
    setChildren(this.element, [isOfOutput && this.heading, this.note, this.grid.element]);
    this.grid.update(plots);
  }

  private scatter(result: Result, gallery: Gallery, own: OutputPlots, against?: string): Plot[] {
    const sampled = gallery.outputs.filter(({ sample }) => sample.some((value) => value !== null));
    const names = sampled.map(({ output }) => output);
    const compared = result.method === 'describe' ? comparedColumn : comparedOutput;
    const wanted = [against, ...(gallery.sampling?.partners ?? [])].find(
      (name) => name !== own.output && names.some((other) => other === name),
    );
    const chosen = compared(names, own.output, wanted, dullOutputs(sampled, own));
    if (chosen === undefined || !sampled.includes(own)) return [];
    this.picker.update(
      names.filter((name) => name !== own.output),
      chosen,
    );
    return [scatterOf(own, sampled[names.indexOf(chosen)], unitOf(result), gallery.sampling)];
  }
}

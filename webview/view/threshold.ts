// A line that is dragged over a histogram, or moved by keys, to read the probability beyond it.
import { describeExceedance } from '../../src/core/result/exceedance';
import type { Plot } from '../../src/core/result/plot';
import { contains, type Frame } from '../../src/core/drawing/frame';
import { element, indexAfterKey, setAttributes, setText } from './dom';

const INVITATION = 'Drag across the plot for the probability beyond a value.';

export class Threshold {
  private readonly handle = element('div', { class: 'handle', role: 'slider', tabindex: 0, 'aria-label': 'Threshold' });
  private readonly region = element('div', { class: 'beyond' }, this.handle);
  readonly element = element('div', { class: 'threshold' }, this.region);
  readonly reading = element('p', { class: 'threshold-reading' });
  private drawn?: { plot: Plot; frame: Frame };
  /** It outlasts live updates, and is put away with the output. */
  private chosen?: { name: string; value: number };
  private step = -1;

  constructor(canvas: HTMLElement) {
    const follow = ({ clientX }: PointerEvent): void => {
      const x = clientX - canvas.getBoundingClientRect().left;
      this.choose(this.nearest((value) => Math.abs((this.drawn?.frame.x.scale(value) ?? 0) - x)));
    };
    canvas.addEventListener('pointerdown', (event) => {
      const { left, top } = canvas.getBoundingClientRect();
      if (
        !this.drawn?.plot.exceedance ||
        event.button !== 0 ||
        !contains(this.drawn.frame, event.clientX - left, event.clientY - top)
      )
        return;
      event.preventDefault();
      canvas.setPointerCapture(event.pointerId);
      follow(event);
      this.handle.focus({ preventScroll: true });
    });
    canvas.addEventListener('pointermove', (event) => canvas.hasPointerCapture(event.pointerId) && follow(event));
    this.handle.addEventListener('keydown', (event) => {
      const count = this.drawn?.plot.exceedance?.at.length ?? 0;
      const by = event.shiftKey ? 10 : 1;
      const step =
        event.key === 'Escape'
          ? -1
          : indexAfterKey(event, { ArrowLeft: -by, ArrowRight: by }, this.step < 0 ? count >> 1 : this.step, count);
      if (step === undefined) return;
      event.stopPropagation();
      this.choose(step);
    });
  }

  update(plot: Plot, frame: Frame): void {
    this.drawn = { plot, frame };
    const { name, value = NaN } = this.chosen ?? {};
    this.show(name === plot.x.label ? this.nearest((at) => Math.abs(at - value)) : -1);
  }

  private nearest(distance: (value: number) => number): number {
    const distances = this.drawn?.plot.exceedance?.at.map(distance) ?? [];
    return distances.indexOf(Math.min(...distances));
  }

  private choose(step: number): void {
    const { x, exceedance } = this.drawn?.plot ?? {};
    this.chosen = x && exceedance && step >= 0 ? { name: x.label, value: exceedance.at[step] } : undefined;
    this.show(step);
  }

  private show(step: number): void {
    this.step = step;
    const exceedance = this.drawn?.plot.exceedance;
    if (!this.drawn || !exceedance) return;
    const { plot, frame } = this.drawn;
    const { at } = exceedance;
    const text = step < 0 ? INVITATION : describeExceedance(plot.x.label, exceedance, step);
    // A whole number's own bar is not beyond it.
    const isBar = plot.x.whole && at[1] - at[0] === 1;
    const x =
      step < 0 ? frame.right : Math.min(Math.max(frame.x.scale(at[step] + (isBar ? 0.5 : 0)), frame.left), frame.right);
    setText(this.reading, text);
    for (const part of [this.element, this.reading]) part.classList.toggle('set', step >= 0);
    setAttributes(this.handle, {
      'aria-valuemin': at[0],
      'aria-valuemax': at.at(-1),
      'aria-valuenow': at.at(step),
      'aria-valuetext': text,
    });
    Object.assign(this.region.style, {
      left: `${x}px`,
      top: `${frame.top}px`,
      width: `${frame.right - x}px`,
      height: `${frame.bottom - frame.top}px`,
    });
  }
}

// Reading values off a plot, by pointer or by keyboard.
import type { Plot } from '../../src/core/result/plot';
import { contains, type Frame } from '../../src/core/drawing/frame';
import { isStacked, nearestStop, readingsAt, type Stop, stopsOf } from '../../src/core/drawing/readout';
import { element, indexAfterKey, setAttributes } from './dom';

/** In pixels, between the cursor and its values. */
const CLEARANCE = 10;

export class Cursor {
  private readonly line = element('div', { class: 'cursor-line' });
  private readonly dot = element('div', { class: 'cursor-dot' });
  private readonly readout = element('dl', { class: 'readout' });
  private readonly marker = element('div', { hidden: '' }, this.line, this.dot, this.readout);
  readonly element = element('div', { class: 'cursor', 'aria-atomic': 'true' }, this.marker);

  private drawn?: { plot: Plot; frame: Frame; stops?: Stop[] };
  /** Where the cursor was last put, in pixels. After a live update it reads the new values there. */
  private place?: { x: number; y: number };
  private index = -1;

  constructor(canvas: HTMLElement) {
    canvas.addEventListener('pointermove', (event) => {
      const box = canvas.getBoundingClientRect();
      const [x, y] = [event.clientX - box.left, event.clientY - box.top];
      setAttributes(this.element, { 'aria-live': undefined });
      this.moveTo(this.drawn && contains(this.drawn.frame, x, y) ? { x, y } : undefined);
    });
    canvas.addEventListener('pointerleave', () => this.moveTo(undefined));
    canvas.addEventListener('blur', () => this.moveTo(undefined));
    canvas.addEventListener('keydown', (event) => this.press(event));
  }

  update(plot: Plot, frame: Frame): void {
    this.drawn = { plot, frame };
    // A screen reader hears the answer to a key, not every live update.
    setAttributes(this.element, { 'aria-live': undefined });
    this.moveTo(this.place);
  }

  /** Worked out only once somebody looks. */
  private get stops(): Stop[] {
    return this.drawn ? (this.drawn.stops ??= stopsOf(this.drawn.plot, this.drawn.frame)) : [];
  }

  private press(event: KeyboardEvent): void {
    if (event.key === 'Escape') return this.moveTo(undefined);
    const { length } = this.stops;
    const leap = Math.ceil(length / 10);
    const step = event.shiftKey ? leap : 1;
    const from = this.index < 0 && event.key === 'ArrowLeft' ? length : this.index;
    const index = indexAfterKey(event, { ArrowLeft: -step, ArrowRight: step }, from, length);
    if (index === undefined) return;
    setAttributes(this.element, { 'aria-live': 'polite' });
    this.place = this.stops[index];
    this.show(index);
  }

  private moveTo(place: Cursor['place']): void {
    this.place = place;
    this.show(place ? nearestStop(this.stops, place.x, place.y) : -1);
  }

  private show(index: number): void {
    this.index = index;
    this.marker.hidden = index < 0;
    if (index < 0 || !this.drawn) return this.readout.replaceChildren();
    const { plot, frame } = this.drawn;
    const stop = this.stops[index];
    this.readout.replaceChildren(
      ...readingsAt(plot, frame, stop).flatMap(([label, value]) => [
        element('dt', {}, label),
        element('dd', {}, value),
      ]),
    );
    this.line.hidden = stop.layer.kind === 'points' || isStacked(stop.layer);
    this.dot.hidden = !contains(frame, stop.x, stop.y);
    this.line.style.height = `${frame.bottom - frame.top}px`;
    // The values go to the roomier side, and to the half that the datum is not in.
    const { offsetWidth: width, offsetHeight: height } = this.readout;
    const beside = stop.x > (frame.left + frame.right) / 2 ? stop.x - CLEARANCE - width : stop.x + CLEARANCE;
    const top = stop.y < frame.top + height + CLEARANCE ? frame.bottom - height - 4 : frame.top;
    this.line.style.translate = `${stop.x}px ${frame.top}px`;
    this.dot.style.translate = `${stop.x}px ${stop.y}px`;
    this.readout.style.translate = `${Math.round(Math.max(Math.min(beside, frame.width - width), 0))}px ${top}px`;
  }
}

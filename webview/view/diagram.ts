// A diagram on the page. A cloud turns by dragging or by keys.
import type { Diagram } from '../../src/core/result/plot';
import { edgeOn, FIRST_TURN, type Turn } from '../../src/core/drawing/cloud';
import { drawDiagram } from '../../src/core/drawing/diagram';
import type { Size } from '../../src/core/drawing/frame';
import { element, setAttributes, setChildren, svgElement } from './dom';
import { button } from './toolkit';

/** In radians. */
const [PER_PIXEL, PER_KEY] = [0.008, 0.02];
const KEYS: Record<string, [number, number] | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

export class DiagramView {
  readonly element = element('div', { class: 'canvas', role: 'application' });
  /** Beside the title. */
  readonly tools = element('div', { class: 'tools' });
  private readonly showPlanes: HTMLElement;
  private drawn?: { diagram: Diagram; size: Size };
  private turn = FIRST_TURN;

  constructor(private readonly title: string) {
    const { element: canvas } = this;
    this.showPlanes = button('Show the Planes', 'secondary', () => {
      const diagram = this.drawn?.diagram;
      if (diagram?.kind === 'cloud' && diagram.normal) this.turnTo(edgeOn(diagram.normal, this.turn));
    });
    let last = { x: 0, y: 0 };
    canvas.addEventListener('pointerdown', (event) => {
      last = { x: event.clientX, y: event.clientY };
      if (this.isCloud) canvas.setPointerCapture(event.pointerId);
    });
    canvas.addEventListener('pointermove', ({ pointerId, clientX: x, clientY: y }) => {
      if (canvas.hasPointerCapture(pointerId)) this.turnBy(PER_PIXEL * (x - last.x), PER_PIXEL * (y - last.y));
      last = { x, y };
    });
    canvas.addEventListener('keydown', (event) => {
      const [around, tilt] = KEYS[event.key]?.map((sign) => sign * PER_KEY * (event.shiftKey ? 8 : 1)) ?? [];
      if (around === undefined) return;
      event.preventDefault();
      this.turnBy(around, tilt);
    });
  }

  private get isCloud(): boolean {
    return this.drawn?.diagram.kind === 'cloud';
  }

  update(diagram: Diagram, size: Size): void {
    this.drawn = { diagram, size };
    const { isCloud, title } = this;
    setAttributes(
      this.element,
      isCloud ? { tabindex: 0, 'aria-label': `${title}. The arrow keys turn it.` } : { role: undefined },
    );
    setChildren(this.tools, [diagram.kind === 'cloud' && diagram.normal && this.showPlanes]);
    this.turnTo(this.turn);
  }

  private turnBy(around: number, tilt: number): void {
    this.turnTo({ around: this.turn.around + around, tilt: Math.min(Math.max(this.turn.tilt + tilt, -1.5), 1.5) });
  }

  private turnTo(turn: Turn): void {
    this.turn = turn;
    if (this.drawn)
      setChildren(this.element, [svgElement(drawDiagram(this.title, this.drawn.diagram, this.drawn.size, turn))]);
  }
}

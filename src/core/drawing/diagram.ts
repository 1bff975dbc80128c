// A plot that has no axes.
import type { Diagram } from '../result/plot';
import { drawCloud, FIRST_TURN } from './cloud';
import type { Size } from './frame';
import { drawGraph } from './graph';
import { type Shape, shape } from './shape';

export const drawDiagram = (title: string, diagram: Diagram, size: Size, turn = FIRST_TURN): Shape =>
  shape(
    'svg',
    { class: 'chart diagram', viewBox: `0 0 ${size.width} ${size.height}`, role: 'img', 'aria-label': title },
    ...(diagram.kind === 'graph' ? drawGraph(diagram, size) : drawCloud(diagram.points, size, turn)),
  );

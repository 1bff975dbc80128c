// A page shows text from users' files, so nothing that it sends is taken on trust.
import type { FromComparison } from '../core/result/comparison';
import type { FromPanel, PlotFile } from '../core/result/panel';
import type { FromSide } from '../core/result/preview';
import { either, flag, oneOf, record, whole, type Shape } from '../runtime/shapes/shape';

/** The keys that a control of the panel can set. */
const SETTABLE = ['draws', 'bins', 'kernel', 'bandwidth', 'distribution', 'components'];

const textUpTo =
  (length: number): Shape =>
  (value) =>
    typeof value === 'string' && value.length <= length;
const place: Shape = (value) => whole(value) && value !== 0;
const plain = (...types: string[]): Shape => record({ type: oneOf(...types) });
const reveal = record({ type: oneOf('reveal'), line: place }, { column: place });
const savePlot = record({
  type: oneOf('savePlot'),
  name: textUpTo(1000),
  format: oneOf(...(['svg', 'png'] satisfies PlotFile['format'][])),
  contents: textUpTo(3e7),
});

const fromPanel = either(
  plain('ready', 'drawn', 'cancel', 'save', 'export', 'report', 'compare'),
  record({ type: oneOf('run'), newSeed: flag }),
  record({ type: oneOf('set'), key: oneOf(...SETTABLE), value: textUpTo(1000) }),
  record({ type: oneOf('copy'), text: textUpTo(3e7) }),
  reveal,
  savePlot,
);
const fromSide = either(plain('ready', 'preview', 'new', 'examples'), reveal);
const fromComparison = either(plain('ready'), record({ type: oneOf('open'), side: oneOf(0, 1) }), savePlot);

export const isFromPanel = (message: unknown): message is FromPanel => fromPanel(message);
export const isFromSide = (message: unknown): message is FromSide => fromSide(message);
export const isFromComparison = (message: unknown): message is FromComparison => fromComparison(message);

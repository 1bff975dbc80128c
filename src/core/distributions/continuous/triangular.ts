import type { Family } from '../family';
import { exactTails } from '../formula-parts';
import { peakedInterval } from '../requirements';
import { THREE_POINTS } from './shared';

/** The area on one side of x, where `near` and `far` are its distances from that end and from the other. */
const area = (near: string, far: string, nearSide: string, farSide: string): string =>
  `ifelse(${near} <= 0, 0, ifelse(${far} <= 0, 1, ifelse(${near} <= ${nearSide},
    (${near} / width) * (${near} / ${nearSide}),
    (${nearSide} + (${near} - ${nearSide}) * (1 + ${far} / ${farSide})) / width)))`;

const pdf = `ifelse(x < min or x > max, 0,
  2 / width * ifelse(x == mode, 1, ifelse(x < mode, (x - min) / rise, (max - x) / fall)))`;

export const triangular: Family = {
  name: 'triangular',
  summary: 'A three-point estimate whose density rises in a line from min to mode, and falls in a line to max.',
  equivalents: { scipy: 'triang((mode - min) / (max - min), min, max - min)' },
  values: 'continuous',
  parameters: THREE_POINTS,
  requirements: peakedInterval,
  setup: 'width = max - min; rise = mode - min; fall = max - mode',
  support: ['min', 'max'],
  mean: '(min + mode + max) / 3',
  formulas: {
    draw: `u = drawUniform(); rising = u < rise / width
      root = width * sqrt(ifelse(rising, u * (rise / width), (1 - u) * (fall / width)))
      ifelse(rising, min + root, max - root)`,
    pdf,
    logPdf: `log(${pdf})`,
    ...exactTails(area('(x - min)', '(max - x)', 'rise', 'fall'), area('(max - x)', '(x - min)', 'fall', 'rise')),
    // Each side is measured from the nearer end, so that neither tail cancels when the mode is at that end.
    quantile: `rising = ifelse(p < q, p < rise / width, q > fall / width)
      root = sqrt(ifelse(rising, p * (rise / width), q * (fall / width)))
      rest = ifelse(rising, fall + q * rise, rise + p * fall) / (1 + root)
      ifelse(root < 0.5, ifelse(rising, min + width * root, max - width * root), ifelse(rising, max - rest, min + rest))`,
  },
};

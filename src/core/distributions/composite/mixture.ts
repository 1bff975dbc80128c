import type { Family } from '../family';
import { categorical } from './categorical';

export const mixture: Family = {
  ...categorical,
  name: 'mixture',
  summary: 'One of the distributions d1, d2, …, chosen with probabilities in proportion to the weights.',
  equivalents: undefined,
  mean: undefined,
  takesComponents: true,
};

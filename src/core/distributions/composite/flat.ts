import type { Family } from '../family';

export const flat: Family = {
  name: 'flat',
  summary: 'Density 1 between its bounds, never renormalised. It cannot be drawn from.',
  values: 'continuous',
  isImproper: true,
  parameters: [],
  requirements: [],
  support: ['-inf', 'inf'],
  formulas: { logPdf: '0' },
};

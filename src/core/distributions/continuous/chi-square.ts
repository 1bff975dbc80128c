import type { Family } from '../family';
import { positive } from '../requirements';
import { gammaFormulas } from './gamma';
import { fewExponentials, HALF_LINE, sumOfExponentials } from './shared';

export const chiSquare: Family = {
  name: 'chi_square',
  summary: 'The sum of df squared standard normals; df need not be whole.',
  equivalents: { r: 'rchisq(1, df)', scipy: 'chi2(df)' },
  values: 'continuous',
  parameters: [{ name: 'df', doc: 'The degrees of freedom.' }],
  requirements: [positive('df')],
  support: HALF_LINE,
  mean: 'df',
  formulas: gammaFormulas('(df / 2)', '0.5'),
  algorithms: {
    // Each exponential stands for two squared normals, and an odd df leaves one over.
    exponentials: {
      draw: `${sumOfExponentials('total', 'floor(df / 2)')}; z = drawNormal(); 2 * total + (df % 2) * z * z`,
      requirements: [fewExponentials('df')],
    },
  },
};

import type { Family } from '../family';
import { PLAIN_LIMIT } from '../formula-parts';
import { finite, positive } from '../requirements';
import { WHOLE_LINE } from './shared';

export const studentT: Family = {
  name: 'student_t',
  summary: "Student's t with df degrees of freedom, times scale, plus location.",
  equivalents: { r: 'location + scale * rt(1, df)', scipy: 't(df, location, scale)' },
  values: 'continuous',
  parameters: [
    { name: 'df', doc: 'The degrees of freedom: the fewer, the heavier the tails.' },
    { name: 'location', doc: 'The centre.', default: 0 },
    { name: 'scale', doc: 'The spread, which is less than the standard deviation.', default: 1 },
  ],
  requirements: [positive('df'), finite('location'), positive('scale')],
  support: WHOLE_LINE,
  mean: 'location',
  tailPower: 'df',
  formulas: {
    draw: 'location + scale * drawStudentT(df)',
    logPdf: `z = abs(x - location) / scale
      logPeak = ifelse(df > ${PLAIN_LIMIT}, -logBeta(df / 2, 0.5), lgamma((df + 1) / 2) - lgamma(df / 2) - 0.5 * log(pi))
      logFall = ifelse(z > 1e150, 2 * log(z) - log(df), log1p(z * z / df))
      (logPeak - 0.5 * log(df) - log(scale)) - (df + 1) / 2 * logFall`,
    cdf: 'studentTSf((location - x) / scale, df)',
    sf: 'studentTSf((x - location) / scale, df)',
    logCdf: 'studentTLogSf((location - x) / scale, df)',
    logSf: 'studentTLogSf((x - location) / scale, df)',
    quantile: 'location + scale * studentTLogQuantile(logP, logQ, df)',
  },
};

import type { CommonSettings } from '../../config/common';
import { oneOf, optional, placed, readBlock, required, withDocs, type SettingsOf } from '../../config/fields';
import { readOver } from '../curves/ranges';
import { SAMPLINGS } from '../simulate/designs/design';
import { SAMPLING_DOCS, SAMPLING_FIELDS } from '../simulate/settings';

export const OWN_SAMPLINGS = ['hit-or-miss', 'ratio-of-uniforms'] as const;
export type OwnSampling = (typeof OWN_SAMPLINGS)[number];

const DOCS = {
  ...SAMPLING_DOCS,
  'hit-or-miss':
    'Counts the points of a box that fall under the curve. For one dimension and an integrand of 0 or more.',
  'ratio-of-uniforms':
    'Counts the points of a box that fall in the region of the ratio of uniforms. For one dimension and an integrand of 0 or more.',
};

export const FIELDS = {
  integrand: required('exp(-x^2)', 'What to integrate: an expression, or a block that ends with one.', readBlock),
  over: required(
    '{x: [0, 1]}',
    'The variables, each with its limits, which may use those before it. A third number makes it a vector.',
    readOver,
  ),
  sampling: optional(
    'How the points are chosen.',
    placed(withDocs(oneOf(...SAMPLINGS, ...OWN_SAMPLINGS), DOCS)),
    'random',
  ),
  ...SAMPLING_FIELDS,
};

export type IntegrateSettings = CommonSettings & SettingsOf<typeof FIELDS>;

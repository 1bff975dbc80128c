import type { CommonSettings } from '../../config/common';
import type { Value } from '../../config/document';
import {
  blockSeeing,
  oneOf,
  optional,
  placed,
  readBlock,
  readExpression,
  readName,
  readNumber,
  required,
  wholeNumberFrom,
  withDefault,
  withDocs,
} from '../../config/fields';
import type { SettingsOf } from '../../config/fields';
import { reader, type Form } from '../../config/forms';
import { refuse } from '../../result/problem';

function readBins(value: Value, key: string): number | number[] {
  if (value.kind !== 'list') return wholeNumberFrom(2)(value, key);
  const edges = value.items.map((item) => readNumber(item, key));
  const isRising = edges.length > 0 && edges.every((edge, i) => i === 0 || edge > edges[i - 1]);
  return isRising ? edges : refuse('bins is a count, or a list of rising edges such as [0, 1, 2.5].', value.span);
}

const COUNT_OR_EDGES: Form = {
  kind: 'either',
  of: [wholeNumberFrom(2).form, { kind: 'list', of: { kind: 'number' } }],
};

const readTest = withDocs(oneOf('permutation', 'monte-carlo', 'ks', 'spearman', 'chi-square'), {
  permutation: 'Your own statistic, with permute or flip.',
  'monte-carlo': 'Your own statistic, with a model that redraws columns under the null hypothesis.',
  ks: 'Kolmogorov–Smirnov: x against y, or against a distribution.',
  spearman: 'The rank correlation of x and y.',
  'chi-square': 'Observed counts, the independence of x and y, or the fit of x to a distribution.',
});

export const TEST_FIELDS = {
  draws: withDefault(9999, 'How many times the statistic is drawn under the null hypothesis.', wholeNumberFrom(1)),
  test: required('permutation', 'Which test.', placed(readTest)),
  alternative: optional('Which tail counts.', placed(oneOf('two-sided', 'less', 'greater')), 'two-sided'),
  statistic: optional('What to compute from the columns.', placed(readBlock)),
  permute: optional('A column to shuffle against the others.', readName),
  flip: optional('A column of differences, to be given random signs.', readName),
  model: optional('Redraws columns under the null hypothesis.', placed(blockSeeing('statistic'))),
  x: optional('A sample.', readExpression),
  y: optional('A second sample.', readExpression),
  distribution: optional(
    'The distribution of x under the null hypothesis.',
    reader({ kind: 'distribution' }, readExpression),
  ),
  observed: optional('Counts, or a table of them.', readExpression),
  expected: optional('Shares or counts under the null hypothesis.', readExpression),
  bins: optional('How many equally likely bins, or their edges.', placed(reader(COUNT_OR_EDGES, readBins))),
  estimated: optional('How many parameters were fitted to these data.', placed(wholeNumberFrom(0))),
};

export type TestSettings = CommonSettings & SettingsOf<typeof TEST_FIELDS>;

/** A key that the kind of test needs, and that is therefore known to be there. */
export function needed<T>(value: T | undefined): T {
  if (value === undefined) throw new Error('A key that the test needs was not checked for');
  return value;
}

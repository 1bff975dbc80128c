import type { CommonSettings } from '../../config/common';
import type { Value } from '../../config/document';
import { oneOf, optional, placed, blockOf, readExpression, readNumber, textOf } from '../../config/fields';
import { START_OF_FILE, wholeNumberFrom, withDefault, withDocs } from '../../config/fields';
import type { Field, Placed, SettingsOf } from '../../config/fields';
import { reader } from '../../config/forms';
import type { Statement } from '../../language/syntax';
import type { Given } from '../../language/types';
import { formatNumber } from '../../result/format';
import { refuse } from '../../result/problem';
import { FARTHEST, type Support } from '../curves/grid';

const readAlgorithm = withDocs(oneOf('inversion', 'rejection', 'ratio-of-uniforms'), {
  inversion: 'Passes uniforms through the quantile function, which is worked out if need be.',
  rejection: 'Draws from a proposal, and accepts the points that fall under the density.',
  'ratio-of-uniforms': 'Accepts the points of a box that fall in a region made from the density.',
});

/** The ends may use constants, and so are computed later. */
const readEnds = reader({ kind: 'list', of: { kind: 'numbers' } }, (value, key): Value[] =>
  value.kind === 'list' && value.items.length === 2
    ? value.items
    : refuse(`${key} takes the least and the greatest value, as in ${key}: [0, inf].`, value.span),
);

const called = <T>(field: Field<T>, ...elsewhere: string[]): Field<T> => ({ ...field, elsewhere });

export const FIELDS = {
  draws: withDefault(100_000, 'How many draws are accepted.', wholeNumberFrom(1)),
  density: called(optional('The density at x, up to a constant factor.', blockOf('x')), 'pdf', 'target', 'model'),
  log_density: called(
    optional('The logarithm of the density at x, up to a constant.', blockOf('x')),
    'logpdf',
    'log_pdf',
  ),
  cdf: optional('The probability of x or less.', blockOf('x')),
  quantile: called(optional('The value below which lies the probability u.', blockOf('u')), 'ppf', 'inverse_cdf'),
  support: called(
    optional('The least and the greatest x.', placed(readEnds), 'the whole line'),
    'domain',
    'range',
    'over',
  ),
  algorithm: called(optional('How x is drawn.', placed(readAlgorithm), 'inversion'), 'sampler'),
  proposal: called(
    optional(
      'For rejection: the distribution that candidates come from.',
      reader({ kind: 'distribution' }, readExpression),
      'uniform on a finite support',
    ),
    'envelope',
  ),
  bound: called(
    optional('For rejection: M in density ≤ M × the proposal’s pdf.', reader({ kind: 'numbers' }, textOf), 'the least'),
    'M',
  ),
  squeeze: optional('For rejection: a lower bound on the density that is cheap to compute.', blockOf('x')),
  derive: optional('Computes more outputs from each draw of x.', blockOf('x')),
};

export type SampleSettings = CommonSettings & SettingsOf<typeof FIELDS>;
export type Algorithm = ReturnType<typeof readAlgorithm>;

const FORMS = ['density', 'log_density', 'cdf', 'quantile'] as const;
export type Form = (typeof FORMS)[number];

/** The one key that gives the distribution. */
export function targetOf(settings: SampleSettings): { form: Form; block: Statement[] } {
  const [first, second] = FORMS.flatMap((form) => {
    const block = settings[form];
    return block ? { form, block } : [];
  });
  if (!first)
    refuse('sample needs one of density, log_density, cdf or quantile, such as density: exp(-x^2 / 2)', START_OF_FILE);
  if (second) refuse(`${first.form} and ${second.form} both give the distribution. Keep one.`, second.block[0].span);
  return first;
}

export function algorithmOf({ algorithm, proposal, bound, squeeze }: SampleSettings, form: Form): Algorithm {
  const chosen = algorithm?.value ?? 'inversion';
  if (chosen !== 'inversion' && (form === 'cdf' || form === 'quantile'))
    refuse(`${chosen} needs a density or a log_density. A ${form} is sampled by inversion.`, algorithm?.span);
  for (const [key, given] of Object.entries({ proposal, bound, squeeze: squeeze?.[0] })) {
    if (given && chosen !== 'rejection')
      refuse(`${key} means nothing to ${chosen}. Write algorithm: rejection, or remove it.`, given.span);
  }
  return chosen;
}

type Givens = ReadonlyMap<string, Given>;

export function supportOf({ support }: SampleSettings, givens: Givens): Support {
  if (!support) return [-Infinity, Infinity];
  const [low, high] = support.value.map((end) => readNumber(end, 'support', givens));
  if ([low, high].some((end) => Number.isFinite(end) && Math.abs(end) > FARTHEST))
    refuse('An end of support is too large to compute with. Write inf, or rescale x.', support.span);
  if (low < high) return [low, high];
  const ends = `[${formatNumber(low)}, ${formatNumber(high)}]`;
  return refuse(`support is ${ends}, which holds nothing. Its first end must be less than its second.`, support.span);
}

export function boundOf({ bound }: SampleSettings, givens: Givens): Placed<number> | undefined {
  if (!bound) return undefined;
  const value = readNumber(bound, 'bound', givens);
  if (value > 0 && value < Infinity) return { value, span: bound.span };
  return refuse(
    `bound must be positive and finite, but it is ${formatNumber(value)}. Remove it to have it found.`,
    bound.span,
  );
}

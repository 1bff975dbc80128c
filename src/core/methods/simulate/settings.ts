// The keys of `simulate`, some of which `integrate` shares.
import { COMMON_FIELDS, type CommonSettings } from '../../config/common';
import { textValue, type Value } from '../../config/document';
import { numberThat, oneOf, optional, placed, readBlock, readExpression, readMap, readName } from '../../config/fields';
import {
  readSwitch,
  readText,
  required,
  withDocs,
  type Field,
  type Placed,
  type SettingsOf,
} from '../../config/fields';
import { reader, type Form } from '../../config/forms';
import type { Expression } from '../../language/syntax';
import { refuse, type Span } from '../../result/problem';
import { SAMPLINGS, type Sampling } from './designs/design';

export const DEFAULT_STRATA = 100;
const CEILING = 1e9;

/** The half-width that every interval must come under. */
export interface Precision {
  size: number;
  /** As a share of the estimate. */
  isRelative: boolean;
}

const positive = numberThat('above 0, such as 0.001 or 1%', { above: 0, below: Infinity });

const readPrecision = reader(
  { kind: 'either', of: [{ kind: 'number', above: 0 }, { kind: 'text' }] },
  (value, key): Precision => {
    const text = readText(value, key);
    const isRelative = text.endsWith('%');
    return {
      isRelative,
      size: isRelative ? positive(textValue(text.slice(0, -1).trim(), value.span), key) / 100 : positive(value, key),
    };
  },
);

/** Something that the model computes, with a value that is known for it. */
export interface Known {
  text: string;
  subject: Expression;
  value: Expression;
  span?: Span;
}

const readKnown = (example: string) =>
  reader({ kind: 'map', keys: 'variable', of: { kind: 'expression' } }, (map, key): Known[] =>
    readMap(map, key, example).map(({ key: text, keySpan: span, value }) => ({
      text,
      span,
      subject: readExpression(textValue(text, span), key),
      value: readExpression(value, text),
    })),
  );

export interface Correlation {
  names: [Placed<string>, Placed<string>];
  /** It may use the constants. */
  value: Value;
}

const TRIPLES: Form = {
  kind: 'list',
  of: { kind: 'list', of: { kind: 'either', of: [{ kind: 'variable' }, { kind: 'numbers' }] } },
};

const readCorrelations = reader(TRIPLES, (list, key): Correlation[] => {
  const usage = `${key} lists two inputs and their rank correlation, as in ${key}: [[a, b, 0.6]]`;
  if (list.kind !== 'list') refuse(usage, list.span);
  return (list.items[0]?.kind === 'text' ? [list] : list.items).map((item) => {
    if (item.kind !== 'list' || item.items.length !== 3) refuse(usage, item.span);
    const [a, b, value] = item.items;
    return { names: [readName(a, key), readName(b, key)], value };
  });
});

export const SAMPLING_DOCS: Record<Sampling, string> = {
  random: 'Independent draws.',
  antithetic: 'Pairs of draws that mirror each other. It helps where an output rises or falls with its inputs.',
  stratified: 'Equally many draws from each slice of the first input.',
  neyman: 'More draws from those slices of the first input in which a pilot finds more variation.',
  'latin-hypercube': 'Every input is stratified by itself. It helps where their effects mostly add.',
  sobol: 'Scrambled Sobol points, which spread evenly over all the inputs together. It is best for smooth models.',
};

const draws: Field<number> = {
  ...COMMON_FIELDS.draws,
  doc: 'How many times the model runs. With precision it is the most, and then by default 1e9.',
  absent: (key, present) => (present.includes('precision') ? CEILING : COMMON_FIELDS.draws.absent(key, present)),
};

export const SAMPLING_FIELDS = {
  draws,
  precision: optional(
    "Stop once every interval's half-width is below this number, or this percentage of its estimate.",
    placed(readPrecision),
  ),
  strata: optional(
    'For stratified and neyman: how many equal slices the first random input is cut into.',
    placed(numberThat('a whole number from 2 to 10,000', { isWhole: true, least: 2, most: 10_000 })),
    DEFAULT_STRATA,
  ),
  compare: optional('Run every sampling at equal draws, and show them side by side.', placed(readSwitch), 'false'),
};

export const FIELDS = {
  model: required('x ~ normal(0, 1)', 'What happens in one draw.', readBlock),
  sampling: optional('How the draws are arranged.', placed(withDocs(oneOf(...SAMPLINGS), SAMPLING_DOCS)), 'random'),
  ...SAMPLING_FIELDS,
  controls: optional('Control variates: names in the model, each with its known mean.', placed(readKnown('{x: 0.5}'))),
  correlate: optional('Rank correlations between drawn inputs, which keep their distributions.', readCorrelations),
  sensitivity: optional('Measure how much each input matters to each output.', placed(readSwitch), 'false'),
  truth: optional(
    'For a simulation study: outputs, each with the value that it estimates.',
    readKnown('{estimate: 2}'),
  ),
};

export type SimulateSettings = CommonSettings & SettingsOf<typeof FIELDS>;

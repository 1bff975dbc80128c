// The keys of `mcmc`, and how they must agree.
import type { CommonSettings } from '../../config/common';
import { readNumbers } from '../../config/constants';
import type { Entry } from '../../config/document';
import {
  blockSeeing,
  numberThat,
  oneOf,
  optional,
  placed,
  readBlock,
  readMap,
  readShare,
  START_OF_FILE,
  wholeNumberFrom,
  withDefault,
  withDocs,
} from '../../config/fields';
import type { Field, SettingsOf } from '../../config/fields';
import { oneOrMore, reader } from '../../config/forms';
import type { Given } from '../../language/types';
import { formatCount, pluralise } from '../../result/format';
import { refuse, type Span } from '../../result/problem';
import { SAMPLERS, type SamplerName } from './plan';

const DEFAULT_CHAINS = 4;
export const DEFAULT_ACCEPTANCE = 0.8;
export const DEFAULT_DEPTH = 10;
/** Ranking one output's draws takes about 60 bytes for each, within WebAssembly's memory. */
const MOST_DRAWS = 2e7;

const wholeNumberIn = (least: number, most: number) =>
  numberThat(`a whole number from ${least} to ${most}`, { isWhole: true, least, most });

const readInit = placed(
  reader(
    oneOrMore({ kind: 'map', keys: 'start', of: { kind: 'numbers' } }),
    (value, key): { maps: Entry[][]; isList: boolean } => {
      const maps = (value.kind === 'list' ? value.items : [value]).map((item) =>
        readMap(item, key, '{mu: 0, theta: [1, 2]}'),
      );
      return maps.length > 0
        ? { maps, isList: value.kind === 'list' }
        : refuse('init is empty. Give it a map for each chain, or remove it.', value.span);
    },
  ),
);

const readSampler = withDocs(oneOf(...SAMPLERS), {
  nuts: 'Follows the gradient, with Gibbs steps for discrete parameters.',
  metropolis: 'An adaptive random walk, or your own proposal.',
  slice: 'One coordinate at a time, with no gradient.',
  gibbs: 'One variable at a time, or your own conditionals.',
});

const called = <T>(field: Field<T>, ...elsewhere: string[]): Field<T> => ({ ...field, elsewhere });

export const FIELDS = {
  model: optional('The priors, and the distributions of the data.', readBlock),
  draws: called(
    withDefault(1000, 'How many draws each chain keeps.', wholeNumberFrom(1)),
    'iter',
    'iterations',
    'n.iter',
    'samples',
  ),
  chains: optional('How many chains there are.', placed(wholeNumberIn(1, 1000)), DEFAULT_CHAINS),
  warmup: called(
    withDefault(1000, 'How many iterations of each chain tune its sampler, and are not kept.', wholeNumberFrom(0)),
    'burnin',
    'burn_in',
    'n.burnin',
    'tune',
  ),
  thin: withDefault(1, 'How many iterations there are to each kept draw.', wholeNumberFrom(1)),
  init: optional('Starting values: a map, or a list with a map for each chain.', readInit),
  derive: called(
    optional('Runs once for each kept draw. Its ~ makes predictions.', blockSeeing('model', 'conditionals')),
    'generated_quantities',
  ),
  sampler: optional('How the chains move.', placed(readSampler), 'nuts'),
  proposal: optional('Your own proposal, for metropolis.', blockSeeing('model')),
  conditionals: optional('Your own full conditionals, for gibbs.', blockSeeing('model', 'conditionals')),
  target_acceptance: called(
    optional('For nuts: the nearer to 1, the smaller the steps.', placed(readShare), DEFAULT_ACCEPTANCE),
    'adapt_delta',
    'target_accept',
  ),
  max_depth: called(
    optional('For nuts: a trajectory has at most 2 to this power steps.', placed(wholeNumberIn(1, 20)), DEFAULT_DEPTH),
    'max_treedepth',
  ),
};

export type McmcSettings = CommonSettings & SettingsOf<typeof FIELDS>;

/** A block of the user's own implies its sampler. */
export function samplerOf({ sampler, proposal, conditionals, model, ...rest }: McmcSettings): SamplerName {
  if (proposal && conditionals)
    refuse('A file has a proposal or conditionals, not both. Remove one.', conditionals[0].span);
  if (!model && !conditionals) refuse('The file has no model. Add one, such as model: p ~ beta(2, 2)', START_OF_FILE);
  const implied = proposal ? 'metropolis' : conditionals ? 'gibbs' : undefined;
  if (implied && sampler && sampler.value !== implied) {
    const block = proposal ? 'proposal' : 'conditionals';
    refuse(`${sampler.value} would not use ${block}. Write sampler: ${implied}, or remove ${block}.`, sampler.span);
  }
  const chosen = implied ?? sampler?.value ?? 'nuts';
  for (const key of ['target_acceptance', 'max_depth'] as const)
    if (rest[key] && chosen !== 'nuts')
      refuse(`${key} is for nuts, and the sampler is ${chosen}. Remove it.`, rest[key].span);
  return chosen;
}

export type Init = ReadonlyMap<string, Given & { span?: Span }>;

/** One for each chain. Their values may use the constants. */
export function initsOf({ init, chains, draws }: McmcSettings, givens: ReadonlyMap<string, Given>): Init[] {
  const { maps = [[]], isList = false } = init?.value ?? {};
  const count = chains?.value ?? (isList ? maps.length : DEFAULT_CHAINS);
  if (count * draws > MOST_DRAWS) {
    refuse(
      `${pluralise(count, 'chain')} of ${formatCount(draws)} draws are more than the ${formatCount(MOST_DRAWS)} that can be kept. Keep fewer, and raise thin.`,
      chains?.span ?? START_OF_FILE,
    );
  }
  if (isList && maps.length !== count) {
    refuse(
      `init lists ${pluralise(maps.length, 'start')} for ${pluralise(count, 'chain')}. Give one for each chain, or a single map for all.`,
      init?.span,
    );
  }
  const inits = maps.map(
    (entries): Init =>
      new Map(
        entries.map(({ key, keySpan, value }) => {
          const given = readNumbers(value, key, givens);
          if (!given.values.every(Number.isFinite)) refuse(`${key} must start at finite values.`, value.span);
          return [key, { ...given, span: keySpan }];
        }),
      ),
  );
  return Array.from({ length: count }, (_, chain) => inits[isList ? chain : 0]);
}

// What to change, for draws made by another program, whose model is not known.
import { formatCount } from '../../result/format';
import type { Adviser, Trouble } from './chains';

/** "about 5 times as long", with room to spare, since an ESS from short chains is itself rough. */
const timesAsLong = (shortfall: number): string =>
  `about ${formatCount(Number(Math.ceil(1.5 * shortfall).toPrecision(2)))} times as long`;

function remedyFor(trouble: Trouble): string {
  switch (trouble.code) {
    case 'rhat-high':
      return trouble.rhat < 1.1
        ? 'Run the chains for longer, with a longer warm-up.'
        : 'Look at the trace. If the chains drift, lengthen the warm-up (burn-in). If they sit apart, the posterior has ' +
            'several modes or is not identified: add a constraint or a firmer prior.';
    case 'ess-low':
      return trouble.shortfall < 20
        ? `Run the chains ${timesAsLong(trouble.shortfall)}; thinning does not help.`
        : 'Much longer chains are needed, or a model that mixes better: centre the predictors, and write hierarchical effects in non-centred form.';
    case 'divergences':
      return (
        (trouble.share < 0.01 ? 'Raise adapt_delta (target_accept) to 0.95 or 0.99. If they remain, see' : 'See') +
        ' where they gather in the scatter. If that is where a scale is small, write the effects that it governs in non-centred form.'
      );
    case 'tree-depth':
      return 'Raise max_treedepth, or remove the cause: centre and scale the predictors, or use a dense metric.';
    case 'bfmi-low':
      return 'Write hierarchical effects in non-centred form, and give scales priors with lighter tails.';
    case 'acceptance-rate':
      return `Make the proposal's steps ${trouble.rate > 0.5 ? 'larger' : 'smaller'}, until a quarter to a half are taken.`;
    case 'duplicate-chains':
      return 'Give each chain a seed or a chain id of its own, and check that no file is a copy of another.';
  }
}

export const adviseElsewhere: Adviser = (trouble) => ({ remedy: remedyFor(trouble) });

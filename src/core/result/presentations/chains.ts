import { formatEss, formatRate, formatRhat, isEssLow, isRhatHigh } from '../convergence';
import { formatCount, formatPercent, formatPosterior, pluralise } from '../format';
import type { Result } from '../result';
import { column, MCSE, SD, type EstimateColumn, type EstimatesLayout } from '../tables';
import { firstPlotted, type Presentation } from './presentation';

function chainsLayout({ level, details: { chains = 1 } }: Result): EstimatesLayout {
  const essColumn = (key: 'ess_bulk' | 'ess_tail', heading: string): EstimateColumn => ({
    ...column(key, heading),
    badness: (output) => -(output[key] ?? NaN),
    isBad: (output) => isEssLow(output[key], chains),
  });
  return {
    subject: column('name', 'output'),
    columns: [
      column('estimate', 'mean'),
      MCSE,
      SD,
      column('interval', `${formatPercent(level)} credible`),
      { ...column('rhat', 'R-hat'), badness: ({ rhat }) => rhat ?? NaN, isBad: ({ rhat }) => isRhatHigh(rhat) },
      essColumn('ess_bulk', 'bulk ESS'),
      essColumn('ess_tail', 'tail ESS'),
    ],
    cells: (output) => [
      ...formatPosterior(output),
      formatRhat(output.rhat),
      formatEss(output.ess_bulk),
      formatEss(output.ess_tail),
    ],
  };
}

const SAMPLER_NAMES = new Map([
  ['nuts', 'NUTS'],
  ['metropolis', 'Metropolis'],
  ['gibbs', 'Gibbs'],
]);

function describeSampling({ details }: Result): string[] {
  const { sampler, warmup, thin = 1, acceptance_rate: rate, divergences } = details;
  return [
    warmup ? `${formatCount(warmup)} warm-up` : '',
    thin > 1 ? `thinned by ${formatCount(thin)}` : '',
    sampler ? (SAMPLER_NAMES.get(sampler) ?? sampler) : '',
    typeof rate === 'number' ? `acceptance ${formatRate(rate)}` : '',
    typeof divergences === 'number' && (divergences > 0 || (sampler ?? 'nuts') === 'nuts')
      ? pluralise(divergences, 'divergence')
      : '',
  ];
}

export const mcmc: Presentation = {
  layout: chainsLayout,
  allClear: ({ details: { chains } }) =>
    chains === 1
      ? 'the halves of the chain agree. More chains, started far apart, would be a stronger check.'
      : 'the chains agree and are long enough. No check can see a region that none of them visited.',
  work: ({ details: { chains } }, made) => (chains ? `${pluralise(chains, 'chain')} × ${made}` : made),
  facts: describeSampling,
  openingOutput: firstPlotted,
};

export const diagnose: Presentation = { ...mcmc, isSeedless: () => true };

// The diagnostics as they stood when the chains were shorter.
import { LEAST_ESS_PER_CHAIN, MOST_RHAT } from '../../../result/convergence';
import { formatCount } from '../../../result/format';
import type { Layer, Plot, Role } from '../../../result/plot';
import type { ChainSample, Diagnostics } from '../../../stats/chains/sample';
import type { CommonDraws } from '../common';
import { FEWEST_TO_COMPARE, type Examined } from '../examine';
import { rangeOf } from './thinning';

/** Each stage sorts its draws again, so long chains get fewer. */
const stagesFor = (count: number): number => (count > 50_000 ? 5 : 10);

/** Loads other draws into the sample. */
export function growthPlots(examined: Examined, common: CommonDraws, sample: ChainSample): Plot[] {
  const stages = stagesFor(common.count);
  const history = Array.from({ length: stages }, (_, i) => Math.round((common.length * (i + 1)) / stages))
    .filter((length) => length >= FEWEST_TO_COMPARE)
    .map((length): Diagnostics & { length: number } => {
      if (length === common.length) return { ...examined, length };
      sample.load(common.drawsOf(examined, length));
      return { ...sample.diagnose(), length };
    });
  const curve = (key: keyof Diagnostics, label: string, role: Role): (Layer & { kind: 'line' })[] => {
    const defined = history.filter((stage) => Number.isFinite(stage[key]));
    const [x, y] = [defined.map(({ length }) => length), defined.map((stage) => stage[key])];
    return x.length > 1 ? [{ kind: 'line', role, label, x, y }] : [];
  };
  const rhats = curve('rhat', 'R-hat', 'primary');
  const sizes = [...curve('essBulk', 'bulk', 'primary'), ...curve('essTail', 'tail', 'secondary')];
  const wanted = LEAST_ESS_PER_CHAIN * common.chains.length;
  const x = { label: 'draws a chain', whole: true, domain: [0, common.length] as [number, number] };
  const limit = (at: number): Layer => ({
    kind: 'rule',
    role: 'reference',
    label: `limit of ${at > 2 ? formatCount(at) : at}`,
    axis: 'y',
    at,
  });
  const plots: Plot[] = [
    {
      title: 'R-hat',
      caption: 'From the first draws alone. It should fall below the limit, and stay there.',
      x,
      y: { label: 'R-hat' },
      layers: [limit(MOST_RHAT), ...rhats],
    },
    {
      title: 'Effective sample size',
      caption: 'From the first draws alone. It should grow in step with them, and pass the limit.',
      x,
      y: { label: 'ESS', domain: [0, 1.05 * rangeOf([[wanted], ...sizes.map(({ y }) => y)])[1]] },
      layers: [limit(wanted), ...sizes],
    },
  ];
  return plots.filter(({ layers }) => layers.length > 1);
}

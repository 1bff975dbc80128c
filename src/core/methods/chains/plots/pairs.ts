// The draws that the scatter of two outputs shows.
import { formatCount, pluralise } from '../../../result/format';
import type { Gallery, OutputPlots } from '../../../result/plot';
import { figure } from '../../../result/result';
import { sampleSize } from '../../plots/draws';
import { spread } from '../../plots/spread';
import type { CommonDraws } from '../common';
import type { Examined } from '../examine';
import { rounderFor } from './thinning';

interface Pairs {
  sampling: Gallery['sampling'];
  sampleOf(examined: Examined): OutputPlots['sample'];
}

/** Draws from all over the chains, and after them the divergent ones, however rare those are. */
export function choosePairs(common: CommonDraws, parameters: Examined[]): Pairs {
  const { chains, length, count, elements } = common;
  const size = sampleSize(elements.length);
  const records = common.recordsOf('divergences');
  const isDivergent = (draw: number): boolean => (records[Math.floor(draw / length)]?.[draw % length] ?? 0) > 0;
  const divergent: number[] = [];
  if (common.tally('divergences')?.sum)
    for (let draw = 0; draw < count; draw++) if (isDivergent(draw)) divergent.push(draw);
  const marked = spread(divergent.length, size / 2).map((i) => divergent[i]);
  const plain = spread(count, size).filter((draw) => !isDivergent(draw));
  const draws = [...plain, ...marked];
  const valueAt = ({ index }: Examined, draw: number): number =>
    chains[Math.floor(draw / length)].draws[index][draw % length];
  /** How far to one side of its quantiles the divergent draws lie. */
  const lopsidedness = (one: Examined): number => {
    const quantiles = Object.values(one.output.quantiles);
    const side = (x: number): number => quantiles.reduce((sum: number, q) => sum + Math.sign(x - (q ?? x)), 0);
    return Math.abs(marked.reduce((sum, draw) => sum + side(valueAt(one, draw)), 0));
  };
  const candidates = parameters
    .filter(({ varies }) => varies)
    .map((one) => ({ name: one.name, weight: lopsidedness(one) }));
  const some =
    marked.length < divergent.length ? `${formatCount(marked.length)} of the ` : marked.length > 1 ? 'all ' : 'the ';
  const ofDivergent = marked.length > 0 ? `, and in ${some}${formatCount(divergent.length)} that diverged` : '';
  return {
    sampling: {
      description: `${pluralise(plain.length, 'draw')} from all over the chains${ofDivergent}`,
      divergent: marked.length,
      partners: candidates
        .sort((a, b) => b.weight - a.weight)
        .slice(0, 2)
        .map(({ name }) => name),
    },
    sampleOf(one) {
      const { quantiles } = one.output;
      const round = rounderFor(10 * ((quantiles['0.75'] ?? 0) - (quantiles['0.25'] ?? 0)));
      return draws.map((draw) => figure(round(valueAt(one, draw))));
    },
  };
}

import { formatNumber } from '../../result/format';
import type { Layer, Plot, Role } from '../../result/plot';

export interface Rule {
  at: number;
  role: Role;
  label?: string;
}

/** Further from the bars than this many times their span, a rule would squeeze them into a sliver. */
const MOST_SPANS_AWAY = 4;

/** A histogram with vertical lines. The axis widens to take them in; one too far off is named in the caption. */
export function withRules(plot: Plot, rules: Rule[]): Plot {
  const edges = plot.layers.flatMap((layer) => (layer.kind === 'bars' ? [...layer.left, ...layer.right] : []));
  const [low, high] = plot.x.domain ?? [Math.min(...edges), Math.max(...edges)];
  const reach = MOST_SPANS_AWAY * (high - low);
  const isLog = plot.x.scale === 'log';
  const fits = ({ at }: Rule): boolean => (isLog ? at > 0 && at < Infinity : at >= low - reach && at <= high + reach);
  const shown = rules.filter(fits);
  const notes = rules
    .filter((rule) => rule.label && !fits(rule))
    .map(({ label, at }) => `Far off the axis: ${label}, at ${formatNumber(at)}.`);
  const [from, to] = [Math.min(low, ...shown.map(({ at }) => at)), Math.max(high, ...shown.map(({ at }) => at))];
  const margin = isLog ? 0 : (to - from) / 50;
  return {
    ...plot,
    caption: [plot.caption, ...notes].join(' '),
    x: { ...plot.x, domain: [from - margin, to + margin] },
    layers: [...plot.layers, ...shown.map((rule): Layer => ({ kind: 'rule', axis: 'x', ...rule }))],
  };
}

import type { Layer, Plot } from '../../../result/plot';
import type { Sensitivity } from '../../../result/result';
import { OrderFinder } from '../../../stats/order';

const MOST_ROWS = 15;

function meanWhere(values: Float64Array, holds: (i: number) => boolean): number {
  let [sum, count] = [0, 0];
  for (let i = 0; i < values.length; i++) if (holds(i)) sum += (values[i] - sum) / ++count;
  return count > 0 ? sum : NaN;
}

/** The greatest stand at the top. */
function topRows<Row extends { size: number }>(rows: Row[]): { shown: Row[]; y: number[]; note: string } {
  const shown = rows
    .filter(({ size }) => Number.isFinite(size))
    .sort((a, b) => b.size - a.size)
    .slice(0, MOST_ROWS)
    .reverse();
  return {
    shown,
    y: shown.map((_, i) => i + 1),
    note: rows.length > MOST_ROWS ? ` These are the ${MOST_ROWS} that matter most.` : '',
  };
}

export function tornadoPlot(name: string, output: Float64Array, inputs: [string, { values: Float64Array }][]): Plot[] {
  const finder = new OrderFinder();
  const mean = meanWhere(output, () => true);
  const { shown, y, note } = topRows(
    inputs.map(([input, { values }]) => {
      finder.load([values]);
      const [least, low, high] = finder.quantiles([0, 0.1, 0.9]);
      // An input that nearly always takes one value is split at that value.
      const isLow = (i: number): boolean => (low < high || low === least ? values[i] <= low : values[i] < low);
      const ends = [meanWhere(output, isLow), meanWhere(output, (i) => values[i] >= high && !isLow(i))];
      return { input, ends, size: Math.max(mean, ...ends) - Math.min(mean, ...ends) };
    }),
  );
  if (shown.length === 0) return [];
  const bars = ['input low', 'input high'].map((label, series): Layer => ({
    kind: 'rows',
    role: 'primary',
    series,
    label,
    y,
    from: shown.map(() => mean),
    to: shown.map(({ ends }) => ends[series]),
  }));
  return [
    {
      title: 'Tornado',
      caption: `The mean of ${name} when an input is in its lowest or its highest tenth.${note}`,
      x: { label: `mean of ${name}` },
      y: { label: '', categories: shown.map(({ input }) => input) },
      layers: [...bars, { kind: 'rule', role: 'reference', axis: 'x', at: mean }],
    },
  ];
}

export function indicesPlot(name: string, inputs: [string, Sensitivity][]): Plot[] {
  const { shown, y, note } = topRows(
    inputs.map(([input, figures]) => ({ input, figures, size: figures.total ?? NaN })),
  );
  if (shown.length === 0) return [];
  const bars = (key: 'total' | 'first_order', label: string, series: number): Layer => ({
    kind: 'rows',
    role: 'primary',
    series,
    label,
    y,
    from: shown.map(() => 0),
    to: shown.map(({ figures }) => figures[key] ?? 0),
    ...(key === 'first_order' && { isNarrow: true }),
  });
  return [
    {
      title: 'Sobol indices',
      caption: `The share of the variance of ${name} that an input explains alone, and together with the others.${note}`,
      x: { label: 'share of variance', domain: [0, Math.max(1, ...shown.map(({ figures }) => figures.total ?? 0))] },
      y: { label: '', categories: shown.map(({ input }) => input) },
      layers: [bars('total', 'total', 0), bars('first_order', 'first order', 1)],
    },
  ];
}

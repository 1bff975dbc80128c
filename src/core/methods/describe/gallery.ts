import type { Column } from '../../data/table';
import { formatCount, pluralise } from '../../result/format';
import type { Control, Gallery, OutputPlots, Plot } from '../../result/plot';
import type { Details } from '../../result/result';
import { BANDWIDTH_RULES } from '../../stats/bandwidth';
import { BIN_RULES } from '../../stats/bins';
import { KERNEL_NAMES } from '../../stats/density';
import { isMeasurement, MOST_PLOTTED } from './columns';
import type { DescribePart, Style } from './plan';

const MOST_BARS = 20;
const MOST_CHARTS = 60;

type Counts = NonNullable<Details['counts']>;

function countsPlot(name: string, { values, others, distinct }: Counts[string]): Plot {
  const shown = values.slice(0, MOST_BARS);
  const rest = values.slice(MOST_BARS).reduce((sum, [, count]) => sum + count, others);
  const [left, right] = [0.6, 1.4].map((edge) => shown.map((_, i) => i + edge));
  return {
    title: `Counts of ${name}`,
    caption:
      rest > 0
        ? `The ${MOST_BARS} commonest of ${formatCount(distinct)} values. The others fill ${pluralise(rest, 'row')}.`
        : 'Every value, commonest first.',
    x: { label: name, categories: shown.map(([value]) => value) },
    y: { label: 'count', whole: true },
    layers: [{ kind: 'bars', role: 'secondary', label: 'count', left, right, height: shown.map(([, count]) => count) }],
  };
}

const controlsOf = ({ bins, kernel, bandwidth }: Style): Control[] => [
  { key: 'bins', label: 'Bins', value: String(bins), choices: [...BIN_RULES], takesNumber: true },
  { key: 'kernel', label: 'Kernel', value: kernel, choices: [...KERNEL_NAMES] },
  { key: 'bandwidth', label: 'Bandwidth', value: String(bandwidth), choices: [...BANDWIDTH_RULES], takesNumber: true },
];

const unplotted = (name: string): OutputPlots => ({
  output: name,
  plots: [],
  sample: [],
  note: `Only the first ${MOST_PLOTTED} columns of numbers get plots. To see this one, list "${name}" under columns.`,
});

/** Row counters and single numbers come last, since the panel opens on the first output. */
export function galleryOf(columns: Column[], parts: DescribePart[], counts: Counts, style: Style): Gallery {
  const [first, last]: OutputPlots[][] = [[], []];
  parts.forEach((part, i) => {
    if (part.kind === 'numbers')
      (isMeasurement(columns[i]) ? first : last).push(part.plots ?? unplotted(columns[i].name));
  });
  const outputs = [...first, ...last];
  const charted = Object.entries(counts).filter(([, { distinct }]) => distinct > 0);
  return {
    outputs,
    groups: [],
    others: charted.slice(0, MOST_CHARTS).map(([name, count]) => countsPlot(name, count)),
    controls: outputs.length > 0 ? controlsOf(style) : [],
  };
}

import { listOf, numberThat, oneOf, optional, readName, readText, withDefault } from '../../config/fields';
import { reader, type Bounds, type Reader } from '../../config/forms';
import type { Inputs } from '../../config/inputs';
import type { Column } from '../../data/table';
import { formatCount, listWords } from '../../result/format';
import type { Output } from '../../result/result';
import type { Progress } from '../../result/run';
import { BANDWIDTH_RULES, type BandwidthChoice } from '../../stats/bandwidth';
import { BIN_RULES, type BinChoice, MOST_BINS } from '../../stats/bins';
import { type DensityKernel, KERNEL_NAMES } from '../../stats/density';
import type { Job, Method, Summary } from '../method';
import { chooseColumns, planColumns } from './columns';
import { columnFindings, unreadableFindings } from './findings';
import { galleryOf } from './gallery';
import type { DescribePart, DescribePlan, Style, TextPart } from './plan';

/** A word is taken for a rule, and anything else for a number. */
function ruleOrNumber<Rule extends string>(
  rules: readonly Rule[],
  number: string,
  bounds: Bounds,
): Reader<Rule | number> {
  const [readRule, readNumber] = [oneOf(...rules), numberThat(listWords([...rules, number], 'or'), bounds)];
  return reader({ kind: 'either', of: [readRule.form, readNumber.form] }, (value, key) =>
    (/^\p{L}[\p{L} _-]*$/u.test(readText(value, key)) ? readRule : readNumber)(value, key),
  );
}

const fields = {
  columns: optional('The columns to describe: a name, or a list of them.', listOf(readName), 'all of them'),
  bins: withDefault<BinChoice>(
    'auto',
    "The rule for the histogram's bins, or how many there are.",
    ruleOrNumber(BIN_RULES, `a whole number from 1 to ${formatCount(MOST_BINS)}`, {
      isWhole: true,
      least: 1,
      most: MOST_BINS,
    }),
  ),
  kernel: withDefault<DensityKernel>('gaussian', 'The kernel of the density estimate.', oneOf(...KERNEL_NAMES)),
  bandwidth: withDefault<BandwidthChoice>(
    'silverman',
    "The kernel's standard deviation, or the rule for it.",
    ruleOrNumber(BANDWIDTH_RULES, 'a finite number above 0', { above: 0, below: Infinity }),
  ),
};

/** Summarises each column of the data by itself. */
export const describe: Method<typeof fields> = {
  fields,
  unsplittable: 'describe makes no draws: it only reads the data.',
  lacks: ['outputs'],
  prepare({ columns, level, bins, kernel, bandwidth }, inputs) {
    const { readable, unreadable } = chooseColumns(inputs, columns);
    // The more columns there are to send, the fewer points each plot gets.
    const points = readable.length > 100 ? 160 : readable.length > 20 ? 400 : 1000;
    return () => new DescribeJob(readable, unreadable, inputs, { level, bins, kernel, bandwidth, points });
  },
};

function nameCounts({ name, element: { levels = [] } }: Column, { commonest, others, distinct, missing }: TextPart) {
  const values = commonest.map(([level, count]): [string, number] => [levels[level], count]);
  return [name, { values, others, distinct, missing }] as const;
}

class DescribeJob implements Job<DescribePlan, DescribePart> {
  readonly plan: DescribePlan;
  readonly taskCount: number;
  private readonly parts: DescribePart[] = [];

  constructor(
    private readonly columns: Column[],
    private readonly unreadable: Column[],
    private readonly inputs: Inputs,
    style: Style,
  ) {
    this.plan = { columns: planColumns(columns), style };
    this.taskCount = columns.length;
  }

  merge(part: DescribePart): void {
    this.parts.push(part);
  }

  progress(): Progress {
    return { done: this.parts.length, total: this.taskCount };
  }

  summarise(withPlots: boolean): Summary | undefined {
    const { columns, parts, inputs } = this;
    const { style } = this.plan;
    if (parts.length < this.taskCount) return undefined;
    const outputs = parts.flatMap((part, i): [string, Output][] =>
      part.kind === 'numbers' ? [[columns[i].name, part.output]] : [],
    );
    const counts = Object.fromEntries(
      parts.flatMap((part, i) => (part.kind === 'text' ? [nameCounts(columns[i], part)] : [])),
    );
    return {
      draws: 0,
      outputs: Object.fromEntries(outputs),
      details: { ...inputs.report(), ...(outputs.length < parts.length && { counts }) },
      findings: [
        ...unreadableFindings(this.unreadable, inputs),
        ...columnFindings(columns, parts, style, inputs.span.start.line),
      ],
      ...(withPlots && { gallery: galleryOf(columns, parts, counts, style) }),
    };
  }
}

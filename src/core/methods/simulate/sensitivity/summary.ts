// How much each input matters to each output.
import { listWords } from '../../../result/format';
import type { Plot } from '../../../result/plot';
import { figure, type Finding, type SamplingDetails, type Sensitivity } from '../../../result/result';
import { countNonFinite } from '../../../stats/moments';
import { createRanker, correlationOf } from '../../../stats/ranks';
import { firstDraws } from '../../draws/ledger';
import type { Reported } from '../../draws/outputs';
import type { Estimator } from '../estimator';
import { elementsOf } from '../reduction';
import { indicesPlot, tornadoPlot } from './plots';
import { indicesOf, MOST_ELEMENTS } from './sums';

export interface Inputs {
  /** In the model's order. */
  names: string[];
  /** Those that are one number in each draw. They are recorded after the outputs. */
  numbers: string[];
  /** Why some have no indices. */
  notes: Finding[];
}

export interface Sensitivities {
  figures: SamplingDetails['sensitivity'];
  plots: Map<string, Plot[]>;
  findings: Finding[];
}

/** Outputs beyond this many elements in all are passed over. */
const MOST_OUTPUTS = 200;

export function summariseSensitivity(
  estimator: Estimator,
  reported: Reported[],
  { names, numbers, notes }: Inputs,
): Sensitivities {
  const { ledger, stage } = estimator;
  const swapped = (stage.design && stage.program.inputs?.names) ?? [];
  const rank = createRanker();
  const drawn = new Map(
    numbers.map((name, i) => {
      const values = firstDraws(ledger.accounts[reported.length + i].elements[0] ?? { retained: [] });
      return [name, { values, ranks: rank(values) }];
    }),
  );
  const all = elementsOf(estimator, reported).filter(({ variable, element }) => {
    const moments = estimator.momentsOf(variable, element);
    return countNonFinite(moments) === 0 && moments.min < moments.max;
  });
  const isShort = (variable: number): boolean => ledger.accounts[variable].elements.length <= MOST_ELEMENTS;
  const outputs = all.filter(({ variable }) => isShort(variable)).slice(0, MOST_OUTPUTS);
  const plots = new Map<string, Plot[]>();
  const figures = outputs.map(({ name, variable, element }) => {
    const values = firstDraws(ledger.accounts[variable].elements[element]);
    const ranks = rank(values);
    const byInput = names.map((input): [string, Sensitivity] => {
      const place = swapped.indexOf(input);
      const [first, total] = place < 0 ? [] : indicesOf(estimator.sumsOf(variable), swapped.length, element, place);
      const own = drawn.get(input);
      return [
        input,
        {
          spearman: figure(own ? correlationOf(own.ranks, ranks) : NaN),
          first_order: figure(first?.value ?? NaN),
          first_order_mcse: figure(first?.mcse ?? NaN),
          total: figure(total?.value ?? NaN),
          total_mcse: figure(total?.mcse ?? NaN),
        },
      ];
    });
    // An input that is reported says nothing by mattering to itself.
    const others = [...drawn].filter(([input]) => input !== name);
    if (!names.includes(name)) plots.set(name, [...tornadoPlot(name, values, others), ...indicesPlot(name, byInput)]);
    return [name, Object.fromEntries(byInput)];
  });
  const passed = [
    ...new Set(all.filter((one) => !outputs.includes(one)).map(({ variable }) => reported[variable].name)),
  ];
  const message = `There are too many elements to give the sensitivity of all of ${listWords(passed)}. List those that matter under outputs.`;
  return {
    figures: Object.fromEntries(figures),
    plots,
    findings: [
      ...notes,
      ...(passed.length > 0 ? [{ code: 'sensitivity-limited', severity: 'info' as const, message }] : []),
    ],
  };
}

// The data, over what the model predicts for them.
import { formatRate } from '../../../result/convergence';
import { formatCount, formatPercent, pluralise } from '../../../result/format';
import type { Layer, Plot } from '../../../result/plot';
import { isZeroOrOne } from '../../../stats/moments';
import type { OrderFinder } from '../../../stats/order';
import { countBelow } from '../../../stats/sorted';
import { distributionPlots } from '../../plots/distribution';
import { withRules } from '../../plots/rules';
import { spread } from '../../plots/spread';
import type { Prediction } from '../chains';
import type { CommonDraws } from '../common';
import type { Examined } from '../examine';
import { hasFigures, uprightIntervals } from './intervals';
import { sharedAxis } from './shared-axis';

const REPLICATES = 30;
const MOST_POOLED = 40_000;

/** Whole data sets, drawn from all over the chains. */
function replicatesOf(examined: Examined[], { chains, length, count }: CommonDraws, most: number): Float64Array[] {
  return spread(count, most).map((draw) => {
    const { draws } = chains[Math.floor(draw / length)];
    return Float64Array.from(examined, ({ index }) => draws[index][draw % length]);
  });
}

function pool(replicates: Float64Array[]): Float64Array {
  const pooled = new Float64Array(replicates.length * replicates[0].length);
  replicates.forEach((values, i) => pooled.set(values, i * values.length));
  return pooled.sort();
}

function replicatesPlot({ variable, dataName }: Prediction, data: Float64Array, replicates: Float64Array[]): Plot {
  const { axes, curve } = sharedAxis(dataName, data, pool(replicates));
  return {
    title: `${dataName} and ${variable}`,
    caption: `The data should look like one more of these ${pluralise(replicates.length, 'predicted data set')}.`,
    ...axes,
    layers: [
      ...replicates.map((values, i): Layer => ({
        kind: 'line',
        role: 'faint',
        series: 0,
        ...(i === 0 && { label: variable }),
        ...curve(values.sort()),
      })),
      { kind: 'line', role: 'data', label: dataName, ...curve(data) },
    ],
  };
}

function elementsPlot({ variable, dataName, data }: Prediction, examined: Examined[], level: number): Plot {
  const x = examined.map((_, i) => i + 1);
  const known = x.filter((i) => Number.isFinite(data[i - 1]));
  const inside = examined.filter(
    ({ output: { interval } }, i) => data[i] >= (interval[0] ?? NaN) && data[i] <= (interval[1] ?? NaN),
  );
  return {
    title: `${dataName} and ${variable}, by element`,
    caption: `${formatCount(inside.length)} of the ${pluralise(known.length, 'value')} lie within their ${formatPercent(level)} predictive intervals.`,
    isLong: examined.length > 30,
    x: { label: 'index', whole: true },
    y: { label: dataName },
    layers: [
      ...uprightIntervals(examined, x, level),
      { kind: 'points', role: 'data', label: dataName, x: known, y: known.map((i) => data[i - 1]) },
    ],
  };
}

function newValuePlot({ variable, dataName }: Prediction, data: Float64Array, predicted: Float64Array): Plot {
  const { axes, isWhole, bars, curve } = sharedAxis(dataName, data, predicted);
  return {
    title: `${dataName} and ${variable}`,
    caption: `The ${pluralise(data.length, 'value')} of the data, under the distribution of a new one.`,
    ...axes,
    layers: [
      { kind: 'bars', role: 'secondary', label: dataName, ...bars(data) },
      { kind: isWhole ? 'points' : 'line', role: 'primary', label: variable, ...curve(predicted) },
    ],
  };
}

function datumPlot(
  { variable, dataName }: Prediction,
  datum: number,
  predicted: Float64Array,
  finder: OrderFinder,
): Plot {
  const share = 1 - countBelow(predicted, datum) / predicted.length;
  finder.load([predicted]);
  const { histogram } = distributionPlots(variable, finder);
  const caption = `${formatRate(share)} of the predictions are at least as great as ${dataName}.`;
  return withRules({ ...histogram, title: `${dataName} and ${variable}`, caption }, [
    { at: datum, role: 'primary', label: dataName },
  ]);
}

/** Every interval of a yes or no would run from 0 to 1, so the chances are drawn instead, in order. */
function chancesPlot({ variable, dataName, data }: Prediction, examined: Examined[]): Plot {
  const cases = examined
    .map(({ moments }, i) => ({ chance: moments.mean, seen: data[i] }))
    .sort((a, b) => a.chance - b.chance);
  const x = cases.map((_, i) => i + 1);
  return {
    title: `${dataName} and ${variable}, by element`,
    caption: 'The ones among the data should gather where the predicted chance is high.',
    x: { label: 'elements, by their chance', whole: true },
    y: { label: dataName },
    layers: [
      { kind: 'line', role: 'primary', label: `chance of ${variable}`, x, y: cases.map(({ chance }) => chance) },
      { kind: 'points', role: 'data', label: dataName, x, y: cases.map(({ seen }) => seen) },
    ],
  };
}

/** `examined` holds the elements of the predicting variable. There are no plots unless all are finite. */
export function predictionPlots(
  prediction: Prediction,
  examined: Examined[],
  common: CommonDraws,
  level: number,
  finder: OrderFinder,
): Plot[] {
  const data = prediction.data.filter(Number.isFinite).sort();
  if (data.length === 0 || examined.length === 0 || !examined.every(hasFigures)) return [];
  const isYesOrNo =
    prediction.data.every((x) => x === 0 || x === 1) && examined.every(({ moments }) => isZeroOrOne(moments));
  if (examined.length > 1 && examined.length === prediction.data.length)
    return [
      replicatesPlot(prediction, data, replicatesOf(examined, common, REPLICATES)),
      isYesOrNo ? chancesPlot(prediction, examined) : elementsPlot(prediction, examined, level),
    ];
  const predicted = pool(replicatesOf(examined, common, Math.ceil(MOST_POOLED / examined.length)));
  return [
    data.length > 1 ? newValuePlot(prediction, data, predicted) : datumPlot(prediction, data[0], predicted, finder),
  ];
}

// An output against a swept constant, with a curve for each combination of the others.
import type { Axis, Layer, Plot } from '../../result/plot';
import type { Figure, Output, SweptRun } from '../../result/result';
import { describeConstants, describeValue } from '../../result/sweep';

type Constants = SweptRun['constants'];
type Run = Pick<SweptRun, 'constants' | 'outputs'>;

const CURVES_PER_PLOT = 6;
const MOST_PLOTS = 4;
/** Bias and RMSE have errors and no interval. */
const ERRORS_IN_BAND = 2;

interface Measure {
  title: string;
  band: string;
  /** Its centre and the ends of its band. */
  of(output: Output): (Figure | undefined)[];
}

const around = (centre?: Figure, error?: Figure): (Figure | undefined)[] =>
  typeof centre === 'number' && typeof error === 'number'
    ? [0, -1, 1].map((side) => centre + side * ERRORS_IN_BAND * error)
    : [null];

const BANDS = { 'monte-carlo': 'Monte Carlo', credible: 'credible', confidence: 'confidence' };

const measuresOf = (name: string, { interval_kind: kind, rmse }: Output): Measure[] => [
  { title: name, band: `its ${BANDS[kind]} interval`, of: ({ estimate, interval }) => [estimate, ...interval] },
  ...(rmse === undefined
    ? []
    : [
        {
          title: `Bias of ${name}`,
          band: 'two Monte Carlo errors',
          of: (output: Output) => around(output.bias, output.mcse),
        },
        {
          title: `RMSE of ${name}`,
          band: 'two Monte Carlo errors',
          of: (output: Output) => around(output.rmse, output.rmse_mcse),
        },
      ]),
];

/** The constant with the most values. Vectors are named, not placed. */
function across(grid: Constants[]): { name: string; axis: Axis; place(constants: Constants): number } {
  const distinct = (name: string): string[] => [...new Set(grid.map((constants) => describeValue(constants[name])))];
  const [name] = Object.keys(grid[0]).sort((a, b) => distinct(b).length - distinct(a).length);
  const values = [...new Set(grid.map((constants) => constants[name]))];
  if (!values.every((value) => typeof value === 'number' && Number.isFinite(value))) {
    const categories = distinct(name);
    return {
      name,
      axis: { label: name, categories },
      place: (constants) => categories.indexOf(describeValue(constants[name])) + 1,
    };
  }
  const sorted = values.map(Number).sort((a, b) => a - b);
  const [least, middle, most] = [sorted[0], sorted[(sorted.length - 1) >> 1], sorted[sorted.length - 1]];
  const isGeometric = least > 0 && sorted.length > 2 && most >= 20 * least && middle < most / 4;
  const axis: Axis = isGeometric
    ? { label: name, scale: 'log' }
    : { label: name, whole: sorted.every(Number.isInteger) };
  return { name, axis, place: (constants) => Number(constants[name]) };
}

export function curvesOf(output: string, all: Run[], grid: Constants[]): Plot[] {
  const runs = all.filter(({ outputs }) => Object.hasOwn(outputs, output));
  const { name, axis, place } = across(grid);
  const labelOf = ({ constants }: Run): string =>
    describeConstants(Object.fromEntries(Object.entries(constants).filter(([key]) => key !== name)));
  const labels = [...new Set(runs.map(labelOf))];
  const pages = Math.min(Math.ceil(labels.length / CURVES_PER_PLOT), MOST_PLOTS);
  const left = labels.length - pages * CURVES_PER_PLOT;
  const layersOf = (measure: Measure, label: string, series: number): Layer[] => {
    const points = runs
      .filter((run) => labelOf(run) === label)
      .map((run) => ({ x: place(run.constants), values: measure.of(run.outputs[output]) }))
      .filter(({ values }) => typeof values[0] === 'number')
      .sort((a, b) => a.x - b.x);
    const x = points.map((point) => point.x);
    const [y, low, high] = [0, 1, 2].map((i) => points.map(({ values }) => values[i] ?? values[0] ?? 0));
    const look = { series, role: 'primary' } as const;
    const isJoined = x.length > 1 && !axis.categories;
    return [
      {
        kind: 'band',
        ...look,
        role: 'secondary',
        x,
        low,
        high,
        isApart: !isJoined,
        ...(labels.length === 1 && { label: 'band' }),
      },
      ...(isJoined ? [{ kind: 'line' as const, ...look, label: label || output, x, y }] : []),
      { kind: 'points', ...look, x, y, ...(!isJoined && { label: label || output }) },
    ];
  };
  return measuresOf(output, runs[0].outputs[output]).flatMap((measure) =>
    Array.from({ length: pages }, (_, page): Plot => ({
      title: `${measure.title} against ${name}${pages > 1 ? ` (${page + 1} of ${pages})` : ''}`,
      caption:
        `Each band is ${measure.band}. The runs share their random numbers, so a curve is smoother than its error.` +
        (left > 0 ? ` ${left} more curves are only in the table.` : ''),
      isLong: true,
      x: axis,
      y: { label: measure.title },
      layers: labels
        .slice(CURVES_PER_PLOT * page, CURVES_PER_PLOT * (page + 1))
        .flatMap((label, i) => layersOf(measure, label, i)),
    })),
  );
}

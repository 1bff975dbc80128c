// The shape of a stored result and its plots, as far as the views and the comparison rely on it.
import { GRAVEST_FIRST, RESULT_FORMAT } from '../../core/result/result';
import {
  either,
  figure,
  flag,
  listOf,
  mapOf,
  number,
  oneOf,
  optional,
  orNull,
  record,
  text,
  tuple,
  type Shape,
} from './shape';

const figures = listOf(figure);
const texts = listOf(text);
const interval = tuple(figure, figure);

const output = record(
  { estimate: figure, mcse: figure, sd: figure, interval, interval_kind: text, quantiles: mapOf(figure) },
  {
    ...Object.fromEntries(
      ['bias', 'corrected', 'min', 'max', 'rhat', 'ess_bulk', 'ess_tail', 'variance_ratio', 'rmse', 'rmse_mcse'].map(
        (key) => [key, figure],
      ),
    ),
    n: number,
    missing: number,
    jackknife: orNull(record({ bias: figure, se: figure })),
    intervals: mapOf(orNull(interval)),
    interval_mcse: interval,
  },
);

const details = record(
  {},
  {
    ...Object.fromEntries(['chains', 'warmup', 'thin', 'kept', 'quantile_draws', 'df'].map((key) => [key, number])),
    ...Object.fromEntries(['statistic', 'p_value', 'p_value_mcse', 'critical_value'].map((key) => [key, figure])),
    conclusion: text,
    model: text,
    states: texts,
    classes: listOf(texts),
    ...Object.fromEntries(
      ['transition', 'transition_se', 'hitting_time', 'absorption'].map((key) => [key, orNull(listOf(figures))]),
    ),
    ...Object.fromEntries(['tour', 'first'].map((key) => [key, figures])),
    ...Object.fromEntries(['log_likelihood', 'aic', 'value', 'value_mcse'].map((key) => [key, figure])),
    ranking: listOf(record({ distribution: text, aic: figure, log_likelihood: figure })),
    tests: mapOf(record({ statistic: figure, passed: flag })),
    controls: mapOf(mapOf(figure)),
    comparison: mapOf(mapOf(mapOf(figure))),
    sensitivity: mapOf(mapOf(mapOf(figure))),
    data: record({ format: text, columns: texts, notes: texts }, { file: text, rows: number, rows_used: number }),
    counts: mapOf(record({ values: listOf(tuple(text, number)), others: number, distinct: number, missing: number })),
  },
);

const findings = listOf(
  record({ code: text, severity: oneOf(...GRAVEST_FIRST), message: text }, { output: text, line: number }),
);
const run = record({ constants: record({}), draws: number, outputs: mapOf(output), details, findings });

const result = record(
  {
    format: oneOf(RESULT_FORMAT),
    method: text,
    title: text,
    seed: number,
    draws: number,
    level: number,
    outputs: mapOf(output),
    details,
    findings,
    timing: record({ compile_ms: number, run_ms: number }),
  },
  { partial: record({ planned_draws: number }), runs: listOf(run) },
);

const layerOf = (kinds: string[], fields: Record<string, Shape>): Shape =>
  record({ kind: oneOf(...kinds), role: text, ...fields }, { label: text, series: number });

const layer = either(
  layerOf(['line', 'steps', 'points'], { x: figures, y: figures }),
  layerOf(['band'], { x: figures, low: figures, high: figures }),
  layerOf(['bars'], { left: figures, right: figures, height: figures }),
  layerOf(['intervals'], { y: figures, low: figures, centre: figures, high: figures }),
  layerOf(['rows'], { y: figures, from: figures, to: figures }),
  layerOf(['region'], { rings: listOf(figures) }),
  layerOf(['rule'], { axis: oneOf('x', 'y'), at: figure }),
  layerOf(['shade'], { from: figure, to: figure }),
);

const axis = record({ label: text }, { domain: interval, categories: texts });
const exceedance = record({ at: listOf(number), beyond: listOf(number), draws: number }, { worth: number });
const diagram = either(
  record({
    kind: oneOf('graph'),
    nodes: listOf(record({ name: text, series: number, note: text })),
    arrows: listOf(tuple(number, number, number)),
  }),
  record({ kind: oneOf('cloud'), points: figures }, { normal: figures }),
);
const plots = listOf(
  record({ title: text, x: axis, y: axis, layers: listOf(layer) }, { caption: text, exceedance, diagram }),
);

const sketch = record(
  { traces: texts, origin: figure, step: figure, whole: flag, stride: number },
  { bins: record({ low: figure, width: figure, counts: figures, total: number }) },
);

const gallery = record(
  {
    outputs: listOf(record({ output: text, plots, sample: figures }, { group: text, note: text, sketch })),
    groups: listOf(record({ name: text, plots })),
  },
  {
    others: plots,
    controls: listOf(record({ key: text, label: text, value: text, choices: texts })),
    sampling: record({ description: text, divergent: number, partners: texts }),
  },
);

export const snapshotShape = record({ result }, { gallery });

export const recipeShape = record({ name: text, text, keys: mapOf(text) }, { folder: text });

export const overridesShape = record({}, { keys: mapOf(optional(text)), constants: listOf(tuple(text, text)) });

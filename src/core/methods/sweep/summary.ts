// A sweep's runs as one result. Its own outputs are theirs under longer names, so that whatever shows a result can.
import { pluralise } from '../../result/format';
import type { Gallery } from '../../result/plot';
import { bySeverity, type Details, type Finding, type SweptRun } from '../../result/result';
import { describeConstants, sweptName } from '../../result/sweep';
import type { Summary } from '../method';
import { curvesOf } from './curves';
import { idleConstants } from './idle';

export type Outcome = Summary & Pick<SweptRun, 'constants' | 'draws'> & { plannedDraws: number };

const MOST_CURVES = 60;
const NO_PLOTS = 'Only the first runs of a sweep keep plots of their own. To see this one, sweep fewer values.';

/** One for each kind of finding about each output, in the words of the first run that had it. */
function gather(outcomes: Outcome[]): Finding[] {
  const alike = new Map<string, { finding: Finding; cells: SweptRun['constants'][]; varies?: boolean }>();
  for (const { constants, findings } of outcomes) {
    for (const finding of findings) {
      const key = JSON.stringify([finding.code, finding.severity, finding.output, finding.line]);
      const known = alike.get(key) ?? { finding, cells: [] };
      known.cells.push(constants);
      alike.set(key, { ...known, varies: known.varies || known.finding.message !== finding.message });
    }
  }
  return [...alike.values()].map(({ finding, cells: [first, ...others], varies }) => {
    const more =
      others.length + 1 >= outcomes.length
        ? 'and in every other run'
        : `and in ${pluralise(others.length, 'other run')}`;
    const message = `With ${describeConstants(first)}${others.length > 0 ? `, ${more}${varies ? ' with other figures' : ''}` : ''}: ${finding.message}`;
    return { ...finding, message, ...(finding.output !== undefined && { output: sweptName(finding.output, first) }) };
  });
}

/** What all the runs have in common, without what is keyed by their outputs' short names. */
function sharedDetails([first, ...others]: Outcome[]): Details {
  const keys = [
    'data',
    'test',
    'alternative',
    'chains',
    'sampler',
    'warmup',
    'thin',
    'scheme',
    'sampling',
    'algorithm',
    'self_normalized',
  ] as const;
  const isShared = (key: (typeof keys)[number]): boolean =>
    key in first.details &&
    others.every(({ details }) => JSON.stringify(details[key]) === JSON.stringify(first.details[key]));
  return Object.fromEntries(keys.filter(isShared).map((key) => [key, first.details[key]]));
}

/** `grid` has the constants of every run, begun or not. */
export function summariseSweep(outcomes: Outcome[], grid: SweptRun['constants'][], withPlots: boolean): Summary {
  const names = [...new Set(outcomes.flatMap(({ outputs }) => Object.keys(outputs)))];
  const rows = names.flatMap((name) =>
    outcomes.flatMap((outcome) =>
      Object.hasOwn(outcome.outputs, name) ? { name, outcome, key: sweptName(name, outcome.constants) } : [],
    ),
  );
  const isOver = outcomes.length === grid.length && outcomes.every(({ draws, plannedDraws }) => draws >= plannedDraws);
  const gallery = (): Gallery => ({
    outputs: rows.map(({ name, outcome, key }) => {
      const own = outcome.gallery?.outputs.find(({ output }) => output === name);
      return {
        plots: [],
        ...(!own && outcome.draws >= outcome.plannedDraws && { note: NO_PLOTS }),
        ...own,
        sample: [],
        output: key,
        group: name,
      };
    }),
    groups: names.slice(0, MOST_CURVES).map((name) => ({ name, plots: curvesOf(name, outcomes, grid) })),
  });
  return {
    outputs: Object.fromEntries(rows.map(({ name, outcome, key }) => [key, outcome.outputs[name]])),
    details: sharedDetails(outcomes),
    findings: [...gather(outcomes), ...(isOver ? idleConstants(outcomes) : [])],
    runs: outcomes.map(({ constants, draws, outputs, details, findings }) => ({
      constants,
      draws,
      outputs,
      details,
      findings: bySeverity(findings),
    })),
    draws: Math.max(...outcomes.map(({ draws }) => draws)),
    plannedDraws: Math.max(...outcomes.map(({ plannedDraws }) => plannedDraws)),
    ...(withPlots && { gallery: gallery() }),
  };
}

// From two runs to everything that is shown of them side by side.
import { both, type ComparedOutput, type Comparison, type Pair } from '../../result/comparison';
import { outputNames } from '../../result/estimates';
import { formatEstimate, headlineOf } from '../../result/headline';
import { mainOutput, selectedOutput } from '../../result/main-output';
import type { Gallery, Plot } from '../../result/plot';
import type { Result } from '../../result/result';
import { changesBetween, type Inputs } from './changes';
import { differenceOf, type Side } from './difference';
import { doubtsIn, isWarning, judge } from './judgement';
import { differenceByElement, overlaysOf } from './overlays';

export interface Comparand extends Inputs {
  gallery?: Gallery;
  at: number;
  name: string;
}

/** All that two runs must agree in for one to be a repeat of the other. */
export const figuresOf = ({ draws, outputs, details }: Result): unknown[] => [draws, outputs, details];

function plotVectors(outputs: Map<string, ComparedOutput>, level: number): [string, Plot[]][] {
  const vectors = [...outputs.keys()].flatMap((name) => (name.endsWith('[1]') ? name.slice(0, -3) : []));
  return vectors.map((vector) => {
    const elements: ComparedOutput[] = [];
    for (let next; (next = outputs.get(`${vector}[${elements.length + 1}]`));) elements.push(next);
    const plot = differenceByElement(vector, elements, level);
    return [vector, plot ? [plot] : []];
  });
}

export function compareRuns(runs: Pair<Comparand>): Comparison {
  const level = Math.max(...runs.map(({ result }) => result.level));
  const isShared = (name: string): boolean => runs.every(({ result }) => Object.hasOwn(result.outputs, name));
  const names = outputNames(runs[1].result).filter(isShared);
  const galleries = both(runs, ({ gallery }) => new Map(gallery?.outputs.map((plots) => [plots.output, plots])));
  const doubters = both(runs, ({ result }) => doubtsIn(result));
  const [first, second] = both(runs, ({ result }) => JSON.stringify(figuresOf(result)));
  const isRepeat = first === second;
  const sidesOf = (name: string): Pair<Side> =>
    both(runs, ({ result }, side) => ({ result, output: result.outputs[name], plots: galleries[side].get(name) }));

  function compareOutput(name: string): ComparedOutput {
    const sides = sidesOf(name);
    const difference = differenceOf(sides, level, isRepeat);
    const doubts = [...new Set(doubters.flatMap((doubtsOf) => doubtsOf(name)))];
    const texts = both(sides, ({ result, output }) => formatEstimate(result, output));
    return { ...difference, sides: texts, doubts, judgement: judge(difference, doubts) };
  }

  const outputs = new Map(names.map((name) => [name, compareOutput(name)]));
  return {
    runs: both(runs, (run) => ({
      at: run.at,
      name: run.name,
      headline: headlineOf(run),
      findings: run.result.findings.filter(isWarning).map((finding) => ({ ...finding, line: undefined })),
      own: outputNames(run.result).filter((name) => !isShared(name)),
    })),
    level,
    changes: changesBetween(runs),
    isRepeat,
    names,
    outputs: Object.fromEntries(outputs),
    opening: selectedOutput(names, mainOutput(runs[1])),
    plots: Object.fromEntries(names.map((name) => [name, overlaysOf(name, sidesOf(name))])),
    vectorPlots: Object.fromEntries(plotVectors(outputs, level)),
  };
}

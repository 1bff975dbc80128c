// The tests of a statistic that the user writes.
import { compileEvaluation, type Evaluation } from '../../../compiler/evaluate';
import type { Inputs } from '../../../config/inputs';
import type { CheckedBlock } from '../../../language/check/check';
import { placeOf } from '../../../language/syntax';
import { describeRank, type Given } from '../../../language/types';
import { formatNumber } from '../../../result/format';
import type { Plot } from '../../../result/plot';
import { refuse } from '../../../result/problem';
import type { Finding } from '../../../result/result';
import { tally } from '../../../stats/histogram';
import { hiddenNaNs } from '../../draws/findings';
import { checkOutputs, namesUsed, refuseConditions, type Reported } from '../../draws/outputs';
import { prepareRedrawing } from '../../draws/redraw';
import type { Design } from '../design';
import { ecdfLayers, ecdfPicture, pairsPicture } from '../pictures';
import { needed, type TestSettings } from '../settings';

type Givens = ReadonlyMap<string, Given>;

const MOST_GROUPS = 6;

/** The statistic is the one that `outputs` names, or else the last that the block sets. */
function checkStatistic(settings: TestSettings, givens: Givens): { checked: CheckedBlock; statistic: Reported } {
  const { value: block } = needed(settings.statistic);
  const { outputs } = settings;
  refuseConditions(block);
  if (outputs && outputs.length > 1)
    refuse('A test has one statistic. Name one output, and test the others in files of their own.', outputs[1].span);
  const { checked, reported } = checkOutputs(block, 'statistic', outputs, givens);
  const last = checked.statements.findLast(({ kind }) => kind !== 'function');
  const lastName = last?.kind === 'assign' ? placeOf(last.left)?.name : undefined;
  const statistic =
    reported.length === 1 && (outputs || !lastName) ? reported[0] : reported.find(({ name }) => name === lastName);
  if (!statistic)
    refuse('End the statistic with one number that depends on what is rearranged or redrawn.', last?.span);
  if (statistic.rank > 0)
    refuse(`A test's statistic is one number, but this is ${describeRank(statistic.rank)}.`, statistic.span);
  return { checked, statistic };
}

function observe(
  { values, marks }: Evaluation,
  { name, span }: Reported,
  settings: TestSettings,
): Pick<Design, 'observed' | 'statisticName' | 'tail' | 'findings'> {
  const observed = values.get(name)?.values[0] ?? NaN;
  if (Number.isNaN(observed)) {
    refuse(
      `The statistic is ${formatNumber(observed)} on the data itself. Look for an empty selection, or a division of 0 by 0.`,
      span,
    );
  }
  return {
    observed,
    statisticName: name,
    tail: settings.alternative?.value ?? 'two-sided',
    findings: hiddenNaNs(marks),
  };
}

function claimsAbout({ name }: Reported, chance: string): Design['claim'] {
  const subject = name === 'statistic' ? 'the statistic' : name;
  return {
    less: `${subject} is smaller than ${chance} would make it`,
    greater: `${subject} is larger than ${chance} would make it`,
  };
}

/** An absolute value or a square has both directions in its upper tail; its lower tail means "too alike". */
function examineFolding({ statements }: CheckedBlock, { alternative }: TestSettings): Finding[] {
  const last = statements.findLast(({ kind }) => kind !== 'function');
  const value = last?.kind === 'assign' ? last.value : undefined;
  const isSquare =
    value?.kind === 'arithmetic' && value.operator === '^' && value.right.kind === 'number' && value.right.value === 2;
  if (!value || alternative || !(isSquare || (value.kind === 'call' && value.name === 'abs'))) return [];
  const message =
    'The statistic has no sign, so its upper tail already covers both directions. A two-sided test doubles that p-value, ' +
    'and also rejects when the statistic is unusually small. Add alternative: greater.';
  return [{ code: 'unsigned-statistic', severity: 'warning', message, line: value.span.start.line }];
}

/** Flipping `after` in mean(after - before) tests whether `after` is centred on 0, which it plainly is not. */
function examineFlipping(name: string, givens: Givens, line?: number): Finding[] {
  const { values } = needed(givens.get(name));
  const hasOneSign = values.every((value) => value >= 0) || values.every((value) => value <= 0);
  if (!hasOneSign || vectorsAmong(givens).length < 2) return [];
  const message =
    `${name} has one sign throughout and is used with other columns, so it looks like a measurement, not a difference. ` +
    'The p-value then says nothing of the pairs. Give flip a column that holds after − before.';
  return [{ code: 'flipped-measurement', severity: 'warning', message, line }];
}

const vectorsAmong = (givens: Givens): (Given & { label: string })[] =>
  [...givens].filter(([, { isColumn, rank }]) => isColumn && rank === 1).map(([label, given]) => ({ ...given, label }));

/** Two columns show as groups if one has few values, and otherwise as pairs. One shows alone. */
function pictureOf(givens: Givens): Plot | undefined {
  const columns = vectorsAmong(givens);
  const [first, second] = columns;
  if (columns.length === 1 && !first.element.levels) return ecdfPicture(first.label, 'The data.', ecdfLayers([first]));
  if (columns.length !== 2 || first.rows !== second.rows) return undefined;
  const sizes = columns.map(({ values, element }) =>
    element.levels ? 0 : (tally(values, MOST_GROUPS)?.length ?? Infinity),
  );
  const [groups, measured] = sizes[0] < sizes[1] ? [first, second] : [second, first];
  const levels = tally(groups.values, MOST_GROUPS);
  if (measured.element.levels || (!levels && groups.element.levels)) return undefined;
  if (!levels) return pairsPicture('The data', 'The pairs as they were observed.', groups, measured);
  const samples = levels.map(([level]) => ({
    label: groups.element.levels?.[level - 1] ?? `${groups.label} = ${formatNumber(level)}`,
    values: measured.values.filter((_, row) => groups.values[row] === level),
  }));
  return ecdfPicture(
    measured.label,
    `The data, split by ${groups.label}. The curve further right has the larger values.`,
    ecdfLayers(samples),
  );
}

export function permutation(settings: TestSettings, inputs: Inputs): () => Design {
  const kind = settings.permute ? 'permute' : 'flip';
  const key = needed(settings[kind]);
  const { name, rank, element } = inputs.column(key);
  if (rank !== 1) refuse(`${name} must be a column with one value for each row.`, key.span);
  if (kind === 'flip' && element.kind !== 'number')
    refuse(`${name} must hold differences, to be given signs, but it is not numeric.`, key.span);
  const varying = (givens: Givens): Givens =>
    new Map([...givens].map(([other, given]) => [other, other === name ? { ...given, varies: 'by-values' } : given]));
  const { checked, statistic } = checkStatistic(settings, varying(inputs.givens));
  if (!statistic.isRandom)
    refuse(`The statistic does not read ${name}, so rearranging that cannot change it.`, key.span);
  const { givens, findings, rowsUsed } = inputs.select(namesUsed(checked, [statistic]), checked.positional);
  const request = { checked, givens: varying(givens), recorded: [statistic], loopLimit: settings.loop_limit };
  const evaluate = compileEvaluation(request);

  return () => {
    const seen = observe(evaluate(settings.seed), statistic, settings);
    const chance = kind === 'permute' ? `shuffling ${name}` : `random signs on ${name}`;
    return {
      ...seen,
      findings: [
        ...findings,
        ...seen.findings,
        ...examineFolding(checked, settings),
        ...(kind === 'flip' ? examineFlipping(name, givens, key.span?.start.line) : []),
      ],
      rowsUsed,
      source: { kind, values: needed(givens.get(name)).values, request },
      claim: claimsAbout(statistic, chance),
      picture: () => pictureOf(givens),
    };
  };
}

export function monteCarlo(settings: TestSettings, inputs: Inputs): () => Design {
  inputs.table('A monte-carlo test');
  const { checked, statistic } = checkStatistic(settings, inputs.givens);
  const { start, givens, findings, rowsUsed } = prepareRedrawing(
    needed(settings.model).value,
    checked,
    [statistic],
    inputs,
    settings.loop_limit,
  );
  return () => {
    const { evaluation, request } = start(settings.seed);
    const seen = observe(evaluation, statistic, settings);
    return {
      ...seen,
      findings: [...findings, ...seen.findings, ...examineFolding(checked, settings)],
      rowsUsed,
      source: { kind: 'model', request },
      claim: claimsAbout(statistic, 'the model'),
      picture: () => pictureOf(givens),
    };
  };
}

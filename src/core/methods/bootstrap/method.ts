import { compileDraws, type DrawsRequest } from '../../compiler/compile-draws';
import { compileEvaluation, type Evaluation } from '../../compiler/evaluate';
import type { CommonSettings } from '../../config/common';
import {
  blockSeeing,
  optional,
  placed,
  readBlock,
  readMap,
  readName,
  required,
  START_OF_FILE,
  wholeNumberFrom,
  withDefault,
} from '../../config/fields';
import type { Placed, SettingsOf } from '../../config/fields';
import { reader } from '../../config/forms';
import type { Inputs, Selection } from '../../config/inputs';
import type { CheckedBlock } from '../../language/check/check';
import { lookUp } from '../../language/check/scope';
import { nearest, refuseMistaken } from '../../language/nearest';
import type { Given } from '../../language/types';
import { formatCount, formatNumber, listWords } from '../../result/format';
import { refuse } from '../../result/problem';
import { checkOutputs, elementNames, namesUsed, refuseConditions, type Reported } from '../draws/outputs';
import { prepareRedrawing } from '../draws/redraw';
import type { Method } from '../method';
import { BootstrapJob } from './job';
import { examineBlocks } from './memory';
import { countLists, listRows, planJackknife, type Scheme } from './schemes';

const readVariances = reader(
  { kind: 'map', keys: 'variable', of: { kind: 'variable' } },
  (value, key): { output: Placed<string>; variance: Placed<string> }[] =>
    readMap(value, key, '{theta: v}').map((entry) => ({
      output: { value: entry.key, span: entry.keySpan },
      variance: readName(entry.value, entry.key),
    })),
);

const fields = {
  draws: withDefault(9999, 'How many resamples.', wholeNumberFrom(2)),
  statistic: required('mean(x)', 'What to compute from the columns.', readBlock),
  strata: optional('A column: resample within each of its values.', readName),
  cluster: optional('A column: resample whole groups of rows that share a value.', readName),
  block: optional('For a series: resample runs of this many rows.', placed(wholeNumberFrom(1))),
  model: optional('For a parametric bootstrap: redraws columns.', placed(blockSeeing('statistic'))),
  variances: withDefault(
    [],
    'For the studentized interval: the variance that the statistic computes for an output.',
    readVariances,
  ),
};

type Settings = CommonSettings & SettingsOf<typeof fields>;

interface Prepared extends Selection {
  scheme: Scheme;
  start(seed: number): { evaluation: Evaluation; request: DrawsRequest };
}

/** Resamples the data, to see how much a statistic would vary from one sample to another. */
export const bootstrap: Method<typeof fields> = {
  fields,
  prepare(settings, inputs) {
    const { statistic, outputs, model, seed, draws, level, loop_limit: loopLimit } = settings;
    inputs.table('bootstrap');
    const schemes = (['strata', 'cluster', 'block', 'model'] as const).filter((key) => settings[key]);
    if (schemes.length > 1)
      refuse(`${listWords(schemes)} are different ways to resample. Keep one.`, settings[schemes[1]]?.span);
    refuseConditions(statistic);
    const { checked, reported } = checkOutputs(statistic, 'statistic', outputs, resampled(inputs.givens));
    const { recorded, variances } = addVariances(settings.variances, checked, reported);
    const redrawing = model && prepareRedrawing(model.value, checked, recorded, inputs, loopLimit);
    const { scheme, start, findings, rowsUsed }: Prepared = redrawing
      ? { ...redrawing, scheme: { kind: 'parametric', rows: countRows(redrawing) } }
      : prepareResampling(settings, checked, recorded, inputs);

    return () => {
      const { evaluation, request } = start(seed);
      refuseUndefined(evaluation, recorded, variances);
      const plan = { program: compileDraws(request), seed, draws, scheme, jackknife: planJackknife(scheme) };
      const known = { findings, details: inputs.report(rowsUsed) };
      const dataLine = inputs.span.start.line;
      return new BootstrapJob(plan, {
        request,
        evaluation,
        recorded,
        reportedCount: reported.length,
        variances,
        level,
        known,
        dataLine,
      });
    };
  },
};

/** Of the longest column that is used. */
const countRows = ({ givens }: Selection): number =>
  [...givens.values()].reduce((most, { isColumn, rows }) => (isColumn ? Math.max(most, rows) : most), 0);

export const resampled = (givens: ReadonlyMap<string, Given>): Map<string, Given> =>
  new Map(
    [...givens].map(([name, given]) => [
      name,
      given.isColumn && given.rank > 0 ? { ...given, varies: 'by-rows' } : given,
    ]),
  );

function addVariances(
  pairs: Settings['variances'],
  checked: CheckedBlock,
  reported: Reported[],
): { recorded: Reported[]; variances: Map<string, number> } {
  const recorded = [...reported];
  const variances = new Map<string, number>();
  for (const { output, variance } of pairs) {
    const names = reported.map(({ name }) => name);
    const partner =
      reported.find(({ name }) => name === output.value) ??
      refuseMistaken(
        `${output.value} is not an output.`,
        nearest(output.value, names),
        `The outputs are ${listWords(names)}.`,
        output.span,
      );
    const { value: name, span = START_OF_FILE } = variance;
    const { rank } = lookUp(checked.scope, name, span, 'Compute it in the statistic.');
    if (rank !== partner.rank)
      refuse(`${name} must have the shape of ${partner.name}: a variance for each element.`, span);
    if (!recorded.some((variable) => variable.name === name)) recorded.push({ ...partner, name, span, isListed: true });
    variances.set(
      partner.name,
      recorded.findIndex((variable) => variable.name === name),
    );
  }
  return { recorded, variances };
}

function prepareResampling(settings: Settings, checked: CheckedBlock, recorded: Reported[], inputs: Inputs): Prepared {
  const { strata, cluster, block, loop_limit: loopLimit } = settings;
  const grouping = strata ?? cluster;
  const names = namesUsed(checked, recorded);
  const used = names.filter((name) => inputs.isColumn(name) && inputs.givens.get(name)?.rank);
  if (used.length === 0)
    refuse('The statistic reads no column of the data, so resampling cannot change it.', checked.statements[0].span);
  const columns = grouping ? [...used, inputs.column(grouping).name] : used;
  const selection = inputs.select([...columns, ...names], block ? used : checked.positional);
  const lengths = columns.map((name) => selection.givens.get(name)?.rows ?? 0);
  const [rows] = lengths;
  const odd = lengths.findIndex((length) => length !== rows);
  if (odd > 0) {
    refuse(
      `${columns[0]} has ${formatCount(rows)} rows and ${columns[odd]} has ${formatCount(lengths[odd])}, so they cannot be resampled together. ` +
        'For two samples, put them in one column with a column of groups, and name that as strata.',
      inputs.span,
    );
  }
  if (rows < 2)
    refuse(
      `There ${rows === 1 ? 'is only 1 row' : 'are no rows'} to resample. The bootstrap needs at least 2, and better dozens.`,
      inputs.span,
    );

  const findings = [...selection.findings];
  let scheme: Scheme = { kind: 'ordinary', rows };
  if (block) {
    if (block.value >= rows)
      refuse(
        `A block of ${block.value} rows leaves nothing to resample in ${formatCount(rows)}. Try about ${Math.ceil(Math.cbrt(rows))}.`,
        block.span,
      );
    scheme = { kind: 'block', rows, length: block.value };
    const series = used.map((name): [string, Given | undefined] => [name, selection.givens.get(name)]);
    findings.push(...examineBlocks(series, block.value, block.span?.start.line));
  } else if (grouping) {
    if (inputs.column(grouping).rank !== 1)
      refuse(`${grouping.value} must be a column with one value for each row.`, grouping.span);
    const lists = listRows(selection.givens.get(grouping.value)?.values ?? new Float64Array());
    if (countLists(lists) === (strata ? rows : 1)) {
      refuse(
        `${grouping.value} is ${strata ? 'different' : 'the same'} in every row, so every resample would be the data itself. Name a column of groups.`,
        grouping.span,
      );
    }
    scheme = { kind: strata ? 'stratified' : 'cluster', rows, lists };
  }
  const request = { checked, givens: resampled(selection.givens), recorded, loopLimit };
  const evaluate = compileEvaluation(request);
  return { ...selection, findings, scheme, start: (seed) => ({ evaluation: evaluate(seed), request }) };
}

function refuseUndefined({ values }: Evaluation, recorded: Reported[], variances: ReadonlyMap<string, number>): void {
  for (const variable of recorded) {
    const given = values.get(variable.name);
    const odd = given?.values.findIndex((value) => !Number.isFinite(value)) ?? -1;
    if (given && odd >= 0) {
      refuse(
        `${elementNames(variable, given)[odd]} is ${formatNumber(given.values[odd])} on the data itself, so there is nothing to bootstrap. ` +
          'Look for an empty selection, a division by 0 or the log of a number that is not positive.',
        variable.span,
      );
    }
    const partner = recorded[variances.get(variable.name) ?? -1] as Reported | undefined;
    const spread = partner && values.get(partner.name)?.values;
    if (spread && (spread.length !== given?.values.length || spread.some((variance) => variance <= 0))) {
      refuse(`${partner.name} must hold a positive variance for each element of ${variable.name}.`, partner.span);
    }
  }
}

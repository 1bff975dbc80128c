import { START_OF_FILE } from '../../config/fields';
import type { Inputs } from '../../config/inputs';
import type { Expression } from '../../language/syntax';
import { formatNumber, pluralise } from '../../result/format';
import type { Control } from '../../result/plot';
import { refuse } from '../../result/problem';
import { prepareVectors } from '../draws/vectors';
import type { Method } from '../method';
import { spread } from '../plots/spread';
import { candidatesFor, Data, suitableFamilies } from './candidates';
import { spell } from './fitted-law';
import { FitJob } from './job';
import type { FitPlan } from './plan';
import { AUTO, FIELDS, withConstants, type FitSettings } from './settings';

const MOST_QUANTILES = 2000;

function onlyColumn({ data }: FitSettings, inputs: Inputs): Expression {
  const numeric = data ? inputs.table('fit').columns.filter(({ element }) => element.kind !== 'text') : [];
  return numeric.length === 1
    ? { kind: 'name', name: numeric[0].name, span: inputs.span }
    : refuse(`The file has no x. Add the values to fit, as in x: ${numeric.at(0)?.name ?? 'height'}`, START_OF_FILE);
}

/** No component may be narrower than the gaps between the data's values can show. */
function mixturePlan(data: Data, components: number, seed: number): FitPlan {
  const { distinct, shifted, count } = data;
  if (distinct.length <= components || count < 3 * components)
    refuse(
      `${data.label} has ${pluralise(count, 'value')}, ${distinct.length} of them distinct: too few for ${pluralise(components, 'component')}.`,
      data.span,
    );
  const leastGap = distinct.reduce((least, x, i) => (i > 0 ? Math.min(least, x - distinct[i - 1]) : least), Infinity);
  const names = Array.from({ length: 3 * components }, (_, i) => `p${i}`);
  return {
    kind: 'mixture',
    program: data.compile(spell('mixture', names), names.length, true, true),
    seed,
    count,
    quantiles: Float64Array.from(spread(count, MOST_QUANTILES), (i) => shifted.values[i]),
    leastSd: Math.max(leastGap / 4, 1e-9 * shifted.sd),
  };
}

function controlFor(data: Data, { distribution, components, trials }: FitSettings): Control {
  if (components)
    return {
      key: 'components',
      label: 'Components',
      value: String(components.value),
      choices: ['1', '2', '3', '4', '5'],
      takesNumber: true,
    };
  const value = distribution?.value.length === 1 ? distribution.value[0] : AUTO;
  return {
    key: 'distribution',
    label: 'Distribution',
    value,
    choices: [...new Set([AUTO, ...suitableFamilies(data, trials !== undefined), 'triangular', 'pert', value])],
  };
}

/** Maximum likelihood: for one family, for all that suit the data, or for a mixture of normals. */
export const fit: Method<typeof FIELDS> = {
  fields: FIELDS,
  hasOwnOutputs: true,
  prepare(written, inputs) {
    const settings = withConstants(written, inputs);
    const { components, distribution, level } = settings;
    if (components && distribution && !['normal', AUTO].includes(distribution.value.join()))
      refuse(
        'components fits a mixture of normals, so it takes no other distribution. Remove one of them.',
        distribution.span,
      );
    const x = settings.x ?? onlyColumn(settings, inputs);
    const { evaluate, findings, rowsUsed } = prepareVectors({ x }, settings, inputs);
    return () => {
      const { values, label, span } = evaluate().x;
      const data = new Data(values, label, span);
      if (data.distinct.length < 2)
        refuse(`Every value of ${label} is ${formatNumber(values[0], 10)}, so there is no spread to fit.`, span);
      const plan: FitPlan = components
        ? mixturePlan(data, components.value, settings.seed)
        : { kind: 'families', candidates: candidatesFor(data, settings) };
      return new FitJob(plan, plan.kind === 'mixture' ? settings.restarts : plan.candidates.length, {
        data,
        name: x.kind === 'name' ? x.name : 'x',
        level,
        details: inputs.report(rowsUsed),
        findings,
        controls: [controlFor(data, settings)],
      });
    };
  },
};

import { textValue } from '../../config/document';
import type { Inputs } from '../../config/inputs';
import type { Statement } from '../../language/syntax';
import { givenNumber, type Given } from '../../language/types';
import { UseFinder } from '../../language/uses';
import { problemsIn, refuse, type Span } from '../../result/problem';
import { checkCurve } from '../curves/check-curve';
import { rangesOf } from '../curves/ranges';
import type { Method } from '../method';
import type { Blueprint, Draft } from '../simulate/job';
import { prepareDraws, type Wishes } from '../simulate/prepare';
import { IntegrateJob } from './job';
import { hitOrMissModel, INTEGRAL, PLAIN, plainModel, ratioModel, type Integral } from './models';
import { Profile } from './profile';
import { FIELDS, OWN_SAMPLINGS, type IntegrateSettings, type OwnSampling } from './settings';

const isOwn = (sampling: string): sampling is OwnSampling => OWN_SAMPLINGS.some((own) => own === sampling);

function blueprintOf(
  settings: IntegrateSettings,
  inputs: Inputs,
  model: Statement[],
  changes: Partial<Wishes> = {},
): Blueprint {
  const { value = 'random', span } = settings.sampling ?? {};
  const sampling = settings.sampling && { value: isOwn(value) ? ('random' as const) : value, span };
  return prepareDraws({ ...settings, sampling, model, outputs: [textValue(INTEGRAL)], ...changes }, inputs);
}

function ownDraft(
  sampling: OwnSampling,
  integral: Integral,
  profile: Profile,
  settings: IntegrateSettings,
  inputs: Inputs,
  span?: Span,
): Draft {
  const model =
    sampling === 'hit-or-miss'
      ? hitOrMissModel(integral, profile.height(span))
      : ratioModel(integral, profile.box(span));
  const alone = {
    sampling: undefined,
    compare: undefined,
    strata: undefined,
    outputs: [INTEGRAL, PLAIN].map((text) => textValue(text)),
  };
  const { request, stage } = blueprintOf(settings, inputs, model, alone).main;
  return { sampling, request, stage: { ...stage, outputs: 1, isOwnForm: true } };
}

/** Estimates an integral as the mean of the integrand at random points, each divided by its density. */
export const integrate: Method<typeof FIELDS> = {
  fields: FIELDS,
  lacks: ['outputs'],
  prepare(settings, inputs) {
    const { sampling, compare } = settings;
    const ranges = rangesOf(settings.over, inputs.givens);
    const [first, ...others] = ranges;
    for (const [i, { name, limits }] of ranges.entries()) {
      const reads = limits.flatMap((limit) => [...new UseFinder(new Map()).of(limit).reads]);
      const later = ranges.slice(i + 1).find((other) => reads.includes(other.name) && !inputs.givens.has(other.name));
      if (later)
        refuse(
          `The limits of ${name} use ${later.name}, which comes after it. List ${later.name} first.`,
          ranges[i].span,
        );
    }
    const standIns = ranges.map(({ name, size }): [string, Given] => [name, { ...givenNumber(0), rank: size ? 1 : 0 }]);
    const source = {
      key: 'integrand',
      variable: first.size ? 'point' : first.name,
      block: settings.integrand,
      outside: 0,
    };
    const curve = checkCurve(source, new Map([...inputs.givens, ...standIns]));
    const integral: Integral = { ranges, statements: curve.checked.statements, span: curve.span };
    const isCurve = others.length === 0 && !first.size && !first.ends.some(Number.isNaN);
    const own = sampling && isOwn(sampling.value) ? sampling.value : undefined;
    if (own && !isCurve)
      refuse(`${own} is for one variable, with numbers for its limits. Use sampling: random or sobol.`, sampling?.span);
    const checked = blueprintOf(settings, inputs, plainModel(integral));
    if (!isCurve) return () => new IntegrateJob(checked);

    return () => {
      const profile = new Profile(curve, first, inputs.select(curve.reads).givens, settings.loop_limit);
      const bulk = profile.bulk();
      const placed = { ...integral, bulk, ranges: [bulk ? profile.reach(bulk) : first] };
      const plain = placed.bulk ? blueprintOf(settings, inputs, plainModel(placed)) : checked;
      const main = own ? ownDraft(own, placed, profile, settings, inputs, sampling?.span) : plain.main;
      const entrants = [...plain.entrants];
      // One that does not suit this integrand is left out of the comparison.
      for (const kind of compare?.value ? OWN_SAMPLINGS : [])
        problemsIn(() => entrants.push(kind === own ? main : ownDraft(kind, placed, profile, settings, inputs)));
      return new IntegrateJob({ ...plain, main, entrants }, profile);
    };
  },
};

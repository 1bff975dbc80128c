import type { Inputs } from '../../config/inputs';
import { namesIn } from '../../language/uses';
import { namesUsed } from '../draws/outputs';
import type { Job, Method } from '../method';
import { refuseDrawnData, refuseScoring } from './blocks';
import { McmcJob } from './job';
import { checkModelless, standIn } from './modelless';
import { FIELDS, initsOf, samplerOf, type Init, type McmcSettings } from './settings';
import { planStudy, surveyOf } from './planning';
import { checkStudy, type Study } from './study';

/** The constants and columns that any of the blocks reads, without the rows in which one of them is missing. */
function selectData({ report, move }: Study, inputs: Inputs): ReturnType<Inputs['select']> {
  const ofMove = move ? namesIn(move.checked.statements, move.checked.functions) : [];
  return inputs.select(
    [...namesUsed(report.checked, report.recorded), ...ofMove],
    [...report.checked.positional, ...(move?.checked.positional ?? [])],
  );
}

function prepareModelless(settings: McmcSettings, inputs: Inputs, given: Init[]): () => Job {
  const { conditionals: block = [], seed, loop_limit: loopLimit } = settings;
  refuseScoring(block, 'conditionals');
  refuseDrawnData(block, inputs.givens);
  const names = given.flatMap((init) => [...checkModelless(block, init, inputs.givens).names]);
  return () => {
    const standInFor = (givens: Inputs['givens']): ReturnType<typeof standIn> =>
      standIn(block, given, givens, seed, loopLimit);
    // `derive` can be checked only once the shapes are known, and may then bring more columns, and so drop more rows.
    const first = standInFor(inputs.select(names).givens);
    const selection = selectData(checkStudy(first.model, settings, inputs.givens, first.inits), inputs);
    const { model, inits } = selection.rowsUsed === undefined ? first : standInFor(selection.givens);
    return new McmcJob(planStudy(model, settings, selection.givens, inits), settings, selection, inputs);
  };
}

/** Samples the posterior of a model. */
export const mcmc: Method<typeof FIELDS> = {
  fields: FIELDS,
  prepare(settings, inputs) {
    samplerOf(settings);
    const { model } = settings;
    const inits = initsOf(settings, inputs.givens);
    if (!model) return prepareModelless(settings, inputs, inits);
    const study = checkStudy(model, settings, inputs.givens, inits);
    const selection = selectData(study, inputs);
    const survey = surveyOf(study, selection.givens, settings);
    return () =>
      new McmcJob(planStudy(model, settings, selection.givens, inits, { study, survey }), settings, selection, inputs);
  },
};

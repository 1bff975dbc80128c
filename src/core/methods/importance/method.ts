import { compileDraws } from '../../compiler/compile-draws';
import { ModelFailure } from '../../compiler/program';
import { blockSeeing, optional, readBlock, required } from '../../config/fields';
import type { Inputs } from '../../config/inputs';
import { DrawRunner } from '../draws/runner';
import type { Method } from '../method';
import { ImportanceJob } from './job';
import { setUp, type ImportanceSettings, type Setup } from './setup';
import { drawsIn, type Draw } from './target';

const fields = {
  model: required('x ~ normal(0, 1)', 'The target: what happens in one draw, and what was observed.', readBlock),
  proposal: optional(
    "Distributions to draw some of the model's names from, in place of its own.",
    blockSeeing('model'),
    'the model itself',
  ),
};

const SURVEY_DRAWS = 64;

/** Runs the model a few times, until each `~` on an element that has a value is known for an observation. */
function settleRoles(setup: Setup, settings: ImportanceSettings, inputs: Inputs, observed: Draw[] = []): Setup {
  if (!setup.survey) return setup;
  try {
    new DrawRunner(compileDraws(setup.survey())).run({ seed: settings.seed, task: 0, draws: SURVEY_DRAWS, before: 0 });
    return setup;
  } catch (error) {
    const failure = error instanceof ModelFailure && error.failure.kind === 'taken' ? error.failure : undefined;
    const taken = drawsIn(settings.model).find(({ span }) => span === failure?.span);
    if (!taken || observed.includes(taken)) throw error;
    return settleRoles(setUp(settings, inputs, [...observed, taken]), settings, inputs, [...observed, taken]);
  }
}

/** Draws from a proposal, and weighs each draw by how much likelier the model makes it. */
export const importance: Method<typeof fields> = {
  fields,
  prepare(settings, inputs) {
    const setup = setUp(settings, inputs);
    return () => new ImportanceJob(settleRoles(setup, settings, inputs), settings);
  },
};

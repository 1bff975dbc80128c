import type { Method } from '../method';
import { compileSample } from './compile';
import { SampleJob } from './job';
import { FIELDS } from './settings';
import { studyTarget } from './study';

/** Draws from a distribution of one number that is given by a formula. */
export const sample: Method<typeof FIELDS> = {
  fields: FIELDS,
  prepare(settings, inputs) {
    const compiled = compileSample(settings, inputs);
    return () => new SampleJob(compiled, studyTarget(compiled, settings.draws), settings);
  },
};

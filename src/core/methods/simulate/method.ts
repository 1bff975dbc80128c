import type { Method } from '../method';
import { SimulateJob } from './job';
import { prepareDraws } from './prepare';
import { FIELDS } from './settings';

/** Runs a model forward, many times. */
export const simulate: Method<typeof FIELDS> = {
  fields: FIELDS,
  prepare(settings, inputs) {
    const blueprint = prepareDraws(settings, inputs);
    return () => new SimulateJob(blueprint);
  },
};

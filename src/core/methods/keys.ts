// The keys that a file may have, for whatever describes them to users.
import { COMMON_FIELDS } from '../config/common';
import { oneOf, optional, withDocs, type Fields } from '../config/fields';
import type { Method } from './method';
import { DEFAULT_METHOD, METHODS } from './methods';

const SUMMARIES: Record<string, string> = {
  simulate: 'Runs a model forward, many times.',
  integrate: 'Estimates an integral, in any number of dimensions.',
  sample: 'Draws from a density, a cdf or a quantile function of your own.',
  importance: 'Draws from a proposal and weighs each draw, for rare events and evidence.',
  bootstrap: 'Resamples the data, to put an interval on any statistic.',
  test: 'Asks how often chance alone would give a statistic as extreme.',
  describe: 'Summarises and plots each column of the data.',
  mcmc: 'Samples the posterior of a model.',
  diagnose: 'Summarises and checks chains that another sampler made.',
  markov: 'Analyses a finite Markov chain exactly, and simulates a path.',
  optimize: 'Finds the least or greatest value of an objective, or a shortest round trip.',
  fit: 'Fits a distribution to data, by maximum likelihood.',
  generator: 'Tests and pictures a generator of uniform numbers.',
};

export function fieldsOf({ fields, lacks = [] }: Method): Fields {
  const method = optional(COMMON_FIELDS.method.doc, withDocs(oneOf(...METHODS.keys()), SUMMARIES), DEFAULT_METHOD);
  const all = Object.entries({ ...COMMON_FIELDS, method, ...fields });
  return Object.fromEntries(all.filter(([key]) => !lacks.some((lacking) => lacking === key)));
}

/** By the method's name. */
export type Keys = ReadonlyMap<string, Fields>;

export const loadKeys = async (): Promise<Keys> =>
  new Map(
    await Promise.all([...METHODS].map(async ([name, parts]) => [name, fieldsOf(await parts.method())] as const)),
  );

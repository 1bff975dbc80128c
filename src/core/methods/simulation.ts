// From a simulation file to a job, and from the job to a result.
import { COMMON_FIELDS, givensOf } from '../config/common';
import { readDocument, textValue, type Entry } from '../config/document';
import { readFields, readText } from '../config/fields';
import { listWords, suggest } from '../language/nearest';
import { refuse } from '../result/problem';
import { RESULT_FORMAT, type Result } from '../result/result';
import type { Overrides, SimulationSource, Snapshot } from '../result/run';
import type { Job } from './method';
import { DEFAULT_METHOD, METHODS } from './methods';

export interface Simulation {
  method: string;
  job: Job;
  /** The result of the parts that have been merged, if there are enough for one. */
  snapshot(timing: Result['timing'], withPlots: boolean): Snapshot | undefined;
}

function readEntries(text: string, { seed, draws }: Overrides): Entry[] {
  const document = readDocument(text);
  if (document.kind !== 'map') {
    refuse(
      'A simulation file is a list of keys with values, the least of which is model: x ~ normal(0, 1)',
      document.span,
    );
  }
  const flags = Object.entries({ seed, draws }).flatMap(([key, value]) =>
    value === undefined ? [] : { key, value: textValue(value) },
  );
  return [...document.entries, ...flags];
}

/** Checks and compiles a file. Throws a `Refusal` if it cannot be run. */
export async function prepareSimulation(
  { name, text }: SimulationSource,
  overrides: Overrides = {},
): Promise<Simulation> {
  const entries = readEntries(text, overrides);
  const named = entries.find(({ key }) => key === 'method')?.value;
  const methodName = named ? readText(named, 'method') : DEFAULT_METHOD;
  const known = [...METHODS.keys()];
  const method =
    (await METHODS.get(methodName)?.method()) ??
    refuse(
      `Unknown method "${methodName}". ${suggest(methodName, known, `This version has ${listWords(known)}.`)}`,
      named?.span,
    );
  const settings = readFields({ ...COMMON_FIELDS, ...method.fields }, entries);
  const job = method.prepare(settings, givensOf(settings, overrides.constants ?? []));

  const snapshot: Simulation['snapshot'] = (timing, withPlots) => {
    const summary = job.summarise(withPlots);
    if (!summary) return undefined;
    const { gallery, ...body } = summary;
    const { done, total } = job.progress();
    const result: Result = {
      format: RESULT_FORMAT,
      method: methodName,
      title: settings.title ?? name,
      seed: settings.seed,
      draws: done,
      ...(done < total && { partial: { planned_draws: total } }),
      level: settings.level,
      ...body,
      timing,
    };
    return { result, gallery };
  };
  return { method: methodName, job, snapshot };
}

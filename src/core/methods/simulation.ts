// From a simulation file to a job, and from the job to a result.
import { COMMON_FIELDS, type CommonSettings } from '../config/common';
import { readDocument, textValue, type Entry } from '../config/document';
import { readFields, readText } from '../config/fields';
import { loadInputs, type Inputs } from '../config/inputs';
import type { FileFinder } from '../data/draws/draws';
import type { TableLoader } from '../data/table';
import { nearest, refuseMistaken } from '../language/nearest';
import { listWords } from '../result/format';
import { refuse } from '../result/problem';
import { bySeverity, RESULT_FORMAT, type Finding, type Result } from '../result/result';
import type { Overrides, SimulationSource, Snapshot } from '../result/run';
import { withChosenOutputs } from './chosen-outputs';
import { idleLoops } from './idle-loops';
import type { Job } from './method';
import { DEFAULT_METHOD, METHODS } from './methods';
import { loadCells, prepareSweep } from './sweep/cells';

export interface Simulation {
  method: string;
  title: string;
  seed: number;
  isSweep?: boolean;
  unsplittable?: string;
  job: Job;
  /** The result of the parts that have been merged, if there are enough for one. */
  snapshot(timing: Result['timing'], withPlots: boolean): Snapshot | undefined;
}

function readEntries(text: string, { keys = {} }: Overrides): Entry[] {
  const document = readDocument(text);
  if (document.kind !== 'map') {
    refuse('A simulation file is a list of keys with values. Start with model: x ~ normal(0, 1)', document.span);
  }
  const flags = Object.entries(keys).flatMap(([key, value]) =>
    value === undefined ? [] : { key, value: textValue(value) },
  );
  return [...document.entries, ...flags];
}

/** A file whose keys and data have been read. */
export interface Reading {
  method: string;
  settings: CommonSettings;
  inputs: Inputs;
  /** Checks and compiles it with these settings in place of its own, and gives the means to start it. */
  prepare(changes?: object): Promise<() => Simulation>;
}

/** Checks and compiles a file, and gives the means to start it. Either throws a `Refusal` if it cannot be run. */
export const prepareSimulation = async (...file: Parameters<typeof readSimulation>): Promise<() => Simulation> =>
  (await readSimulation(...file)).prepare();

export async function readSimulation(
  source: SimulationSource,
  overrides: Overrides,
  loadTable: TableLoader,
  find?: FileFinder,
): Promise<Reading> {
  const entries = readEntries(source.text, overrides);
  const named = entries.find(({ key }) => key === 'method')?.value;
  const methodName = named ? readText(named, 'method') : DEFAULT_METHOD;
  return readKeys(source, entries, methodName, overrides.constants ?? [], loadTable, find);
}

export async function readKeys(
  { name, areFilesGrowing }: SimulationSource,
  entries: Entry[],
  methodName: string,
  constants: NonNullable<Overrides['constants']>,
  loadTable: TableLoader,
  find: FileFinder = () => refuse('No file can be read from here.'),
): Promise<Reading> {
  const known = [...METHODS.keys()];
  const method =
    (await METHODS.get(methodName)?.method()) ??
    refuseMistaken(
      `Unknown method "${methodName}".`,
      nearest(methodName, known),
      `This version has ${listWords(known)}.`,
      entries.find(({ key }) => key === 'method')?.value.span,
    );
  const unwanted = entries.find(({ key }) => method.lacks?.some((lacking) => lacking === key));
  if (unwanted) refuse(`${unwanted.key} means nothing to ${methodName}. Remove it.`, unwanted.keySpan);
  const settings = readFields({ ...COMMON_FIELDS, ...method.fields }, entries);
  // A method that takes no data has `read` for its own files.
  const read = method.lacks?.includes('data') ? undefined : settings.read;
  const cells = settings.sweep?.length ? await loadCells(settings, entries, constants, loadTable) : undefined;
  const inputs = cells?.[0].inputs ?? (await loadInputs({ ...settings, read }, constants, loadTable));
  const heading = {
    method: methodName,
    title: settings.title ?? name,
    seed: settings.seed,
    level: settings.level,
    findings: [...(cells ? [] : inputs.findings), ...idleLoops(method.fields, settings)],
  };
  const prepare: Reading['prepare'] = async (changes) => {
    const prepareWith = async (given: Inputs): Promise<() => Job> => {
      const begin = await method.prepare({ ...settings, ...changes }, given, { find, areGrowing: areFilesGrowing });
      const listed = method.hasOwnOutputs && settings.outputs;
      return listed ? () => withChosenOutputs(begin(), listed) : begin;
    };
    const start = await (cells ? prepareSweep(cells, prepareWith, settings.sweep?.[0].keySpan) : prepareWith(inputs));
    return () => {
      const job = start();
      return {
        method: methodName,
        title: heading.title,
        seed: heading.seed,
        isSweep: cells !== undefined,
        unsplittable: method.unsplittable,
        job,
        snapshot: (timing, withPlots) => takeSnapshot(job, heading, timing, withPlots),
      };
    };
  };
  return { method: methodName, settings, inputs, prepare };
}

function takeSnapshot(
  job: Job,
  { level, findings: ofInputs, ...heading }: Pick<Result, 'method' | 'title' | 'seed' | 'level' | 'findings'>,
  timing: Result['timing'],
  withPlots: boolean,
): Snapshot | undefined {
  const summary = job.summarise(withPlots);
  if (!summary) return undefined;
  const { done, total } = job.progress();
  const { outputs, details, findings, runs, gallery, draws = done, plannedDraws = total } = summary;
  const sorted = bySeverity([...ofInputs, ...findings]);
  const result: Result = {
    format: RESULT_FORMAT,
    ...heading,
    draws,
    ...(done < total && { partial: { planned_draws: plannedDraws } }),
    level,
    outputs,
    details,
    findings: sorted.map(withoutRemedy),
    ...(runs && { runs: runs.map((run) => ({ ...run, findings: run.findings.map(withoutRemedy) })) }),
    timing,
  };
  const factors = sorted.flatMap(({ moreDraws }, i) => (moreDraws ? [[i, moreDraws]] : []));
  return {
    result,
    gallery,
    ...(factors.length > 0 && { moreDraws: Object.fromEntries(factors) }),
    ...(job.tabulate && draws > 0 && { hasDraws: true }),
    ...(job.prefix?.() && { isExtensible: true }),
  };
}

function withoutRemedy(finding: Finding): Finding {
  const copy = { ...finding };
  delete copy.moreDraws;
  return copy;
}

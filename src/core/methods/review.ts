// A run stops at the first stage that fails. A check goes on, to whatever can still be told for certain.
import { COMMON_FIELDS } from '../config/common';
import { readDocument, type Entry } from '../config/document';
import { findMisnamed } from '../config/misnamed';
import { readFields, type Fields } from '../config/fields';
import { alternativesOf } from '../config/forms';
import type { FileFinder } from '../data/draws/draws';
import type { TableLoader } from '../data/table';
import { comparePositions, problemsIn, Refusal, type Problem, type Span } from '../result/problem';
import type { SimulationSource } from '../result/run';
import { fieldsOf } from './keys';
import { DEFAULT_METHOD, METHODS } from './methods';
import { readKeys } from './simulation';

function overlaps({ span: a }: { span?: Span }, { span: b }: { span?: Span }): boolean {
  if (!a || !b) return a === b;
  const isBefore = (first: Span, second: Span): boolean => comparePositions(first.end, second.start) <= 0;
  return comparePositions(a.start, b.start) === 0 || !(isBefore(a, b) || isBefore(b, a));
}

const isAbout = (problem: Problem, { keySpan, value }: Entry): boolean =>
  overlaps(problem, { span: keySpan }) || overlaps(problem, value);

const problemsOfWork = (work: Promise<unknown>): Promise<Problem[]> =>
  work.then(
    () => [],
    (error) => (error instanceof Refusal ? error.problems : Promise.reject(error)),
  );

/** Misspelt keys are read as what was meant, so that what they define is not missed. */
function respell(entries: Entry[], problems: Problem[]): Entry[] {
  const keys = new Set(entries.map(({ key }) => key));
  return entries.map((entry) => {
    const { meant } = problems.find(({ span }) => span && span === entry.keySpan) ?? {};
    return meant && !keys.has(meant) ? { ...entry, key: meant } : entry;
  });
}

/** Leaving it out cannot make anything else wrong. */
function isDispensable({ key, value }: Entry, fields: Fields): boolean {
  if (!Object.hasOwn(fields, key)) return value.kind === 'text' && !/[=~./]/.test(value.text.replace(/\d\.\d/g, ''));
  const { example, read } = fields[key];
  return !example && alternativesOf(read.form).every(({ kind }) => ['number', 'choice', 'text'].includes(kind));
}

async function columnsOf(entries: Entry[], loadTable: TableLoader): Promise<string[] | undefined> {
  try {
    const { data, read } = readFields(
      { data: COMMON_FIELDS.data, read: COMMON_FIELDS.read },
      entries.filter(({ key }) => key === 'data' || key === 'read'),
    );
    const table = typeof data?.value === 'string' ? await loadTable(data.value, read?.value ?? {}) : data?.value;
    return table?.columns.map(({ name }) => name) ?? [];
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

/** `found` are the problems for which the file was refused. Gives those and any others, in the order of the file. */
export async function reviewSimulation(
  source: SimulationSource,
  found: Problem[],
  loadTable: TableLoader,
  find?: FileFinder,
): Promise<Problem[]> {
  let written: Entry[] = [];
  problemsIn(() => {
    const document = readDocument(source.text);
    if (document.kind === 'map') written = document.entries;
  });
  const problems = [...found];
  const add = (more: Problem[]): void => {
    const earlier = [...problems];
    problems.push(...more.filter((problem) => !earlier.some((known) => overlaps(known, problem))));
  };
  const named = written.find(({ key }) => key === 'method')?.value;
  const methodName = found.find(({ span }) => span && named && overlaps({ span }, named))?.meant;
  const method = methodName ?? (named?.kind === 'text' ? named.text.trim() : DEFAULT_METHOD);
  const parts = METHODS.get(method);
  if (written.length === 0 || !parts) return found;

  const fields = fieldsOf(await parts.method());
  // The method has been judged already.
  written = written.filter(({ key }) => key !== 'method');
  const ofKeys = problemsIn(() => readFields(fields, written));
  add(ofKeys);
  const entries = respell(written, ofKeys);
  const ofValues = problemsIn(() => readFields(fields, entries));
  add(ofValues);
  const faulty = entries.filter((entry) => ofValues.some((problem) => isAbout(problem, entry)));
  if ((ofKeys.length > 0 || methodName) && faulty.every((entry) => isDispensable(entry, fields))) {
    const sound = entries.filter((entry) => !faulty.includes(entry));
    const reading = readKeys(source, sound, method, [], loadTable, find);
    // What the file as a whole seems to lack may be under the keys that were left out.
    const placed = (await problemsOfWork(reading.then(({ prepare }) => prepare()))).filter((problem) =>
      sound.some((entry) => overlaps(problem, entry.value)),
    );
    add(placed);
  }
  const mayHaveMore = faulty.some((entry) => !Object.hasOwn(fields, entry.key) && !isDispensable(entry, fields));
  add(findMisnamed(entries, fields, mayHaveMore ? undefined : await columnsOf(entries, loadTable)));
  return problems.sort((a, b) => (a.span && b.span ? comparePositions(a.span.start, b.span.start) : a.span ? 1 : -1));
}

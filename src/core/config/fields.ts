// The keys of a simulation file. One field gives a key's documentation, default and checking.
import { foldConstant } from '../compiler/fold-constant';
import { nearest, refuseMistaken } from '../language/nearest';
import { parse } from '../language/parse';
import type { Expression, Statement } from '../language/syntax';
import type { Given } from '../language/types';
import { formatNumber, listWords } from '../result/format';
import { problemsIn, refuse, Refusal, type Span } from '../result/problem';
import { textValue, type Entry, type Value } from './document';
import { oneOrMore, reader, type Bounds, type Form, type Key, type Reader } from './forms';

export interface Field<T> extends Key {
  /** What other programs call it. */
  elsewhere?: string[];
  read: Reader<T>;
  /** The value of a key that the file leaves out. */
  absent(key: string, present: string[]): T;
}

export type Fields = Record<string, Field<unknown>>;
export type SettingsOf<F extends Fields> = { [Name in keyof F]: ReturnType<F[Name]['read']> };

export const withDefault = <T>(fallback: T, doc: string, read: Reader<T>): Field<T> => ({
  doc,
  read,
  byDefault: typeof fallback === 'number' || typeof fallback === 'string' ? fallback : undefined,
  absent: () => fallback,
});

/** `byDefault` only tells users what the method then does. */
export const optional = <T>(doc: string, read: Reader<T>, byDefault?: Key['byDefault']): Field<T | undefined> => ({
  ...withDefault<T | undefined>(undefined, doc, read),
  byDefault,
});

export const START_OF_FILE: Span = { start: { line: 1, column: 1 }, end: { line: 1, column: 2 } };

export const required = <T>(example: string, doc: string, read: Reader<T>): Field<T> => ({
  doc,
  read,
  example,
  absent: (key) => refuse(`The file has no ${key}. Add one, such as ${key}: ${example}`, START_OF_FILE),
});

/** Refuses with every key's problem. */
export function readFields<F extends Fields>(fields: F, entries: Entry[]): SettingsOf<F> {
  const known = Object.keys(fields);
  const ours = (key: string): string => known.find((name) => fields[name].elsewhere?.includes(key)) ?? key;
  const all = `The keys are ${listWords(known)}.`;
  const problems = entries
    .filter(({ key }) => !known.includes(key))
    .flatMap(({ key, keySpan }) =>
      problemsIn(() => refuseMistaken(`Unknown key "${key}".`, nearest(ours(key), known), all, keySpan)),
    );
  const present = entries.map(({ key }) => key);
  const hasUnknownKey = problems.length > 0;
  const settings: Record<string, unknown> = {};
  for (const [key, field] of Object.entries(fields)) {
    const entry = entries.findLast((candidate) => candidate.key === key);
    try {
      // A required key that seems to be missing is likely the misspelt one.
      if (entry || !hasUnknownKey) settings[key] = entry ? field.read(entry.value, key) : field.absent(key, present);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      problems.push(
        ...error.problems.map((problem) => (entry && !entry.value.span ? { message: problem.message } : problem)),
      );
    }
  }
  if (problems.length > 0)
    throw new Refusal(problems.sort((a, b) => (a.span?.start.line ?? 0) - (b.span?.start.line ?? 0)));
  return settings as SettingsOf<F>;
}

export function textOf(value: Value, key: string): Value & { kind: 'text' } {
  if (value.kind !== 'text') {
    refuse(
      `${key} takes a single value, but YAML reads this as a ${value.kind}. Quote it, or put it on indented lines after a |.`,
      value.span,
    );
  }
  if (value.text.trim() === '') refuse(`${key} has no value. Give it one, or remove it.`, value.span);
  return value;
}

export const readText = reader({ kind: 'text' }, (value, key) => textOf(value, key).text.trim());

export function readMap(value: Value, key: string, example: string): Entry[] {
  if (value.kind === 'text' && value.text === '') return [];
  if (value.kind !== 'map') refuse(`${key} takes names with values, as in ${key}: ${example}`, value.span);
  return value.entries;
}

export const PLAIN_NUMBER = /^[-+]?((0|[1-9]\d*)(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;

/** A number, or arithmetic such as `1/3` or `2*pi`, which may use the names in `givens`. */
export function readNumber(value: Value, key: string, givens: ReadonlyMap<string, Given> = new Map()): number {
  const { text, code } = textOf(value, key);
  if (PLAIN_NUMBER.test(text)) return Number(text);
  if (/^[-+]?\.inf$/i.test(text)) return text.startsWith('-') ? -Infinity : Infinity;
  if (/^[-+]?\d[\d.]*([,' \u00a0\u202f]\d[\d.]*)+$|%$/.test(text)) {
    refuse(`${key} is "${text}", which is not read as a number. Write it as 1_000_000, 1e6 or 0.95.`, value.span);
  }
  if (/^[-−+]?[\d.][\d.e_+-]*\s+[-−+][\d.]/i.test(text)) {
    refuse(
      `${key} has numbers with nothing between them. Part them with commas, as in [1, -2], or give each a line that starts with a dash and a space.`,
      value.span,
    );
  }
  const number = foldConstant(code(), givens);
  if (Number.isNaN(number)) refuse(`${key} is ${text}, which is undefined. Give it a number.`, value.span);
  return number;
}

const isWithin = (x: number, { isWhole, least = -Infinity, most = Infinity, above, below }: Bounds): boolean =>
  (!isWhole || Number.isSafeInteger(x)) &&
  x >= least &&
  x <= most &&
  (above === undefined || x > above) &&
  (below === undefined || x < below);

/** `must` puts the bounds into words. */
export const numberThat = (must: string, bounds: Bounds): Reader<number> =>
  reader({ kind: 'number', ...bounds }, (value, key) => {
    const number = readNumber(value, key);
    return isWithin(number, bounds)
      ? number
      : refuse(`${key} must be ${must}, but it is ${formatNumber(number, 15)}.`, value.span);
  });

export const wholeNumberFrom = (least: number): Reader<number> =>
  numberThat(`a whole number from ${least} to 9e15`, { isWhole: true, least });

export const readShare = numberThat('between 0 and 1, such as 0.95', { above: 0, below: 1 });

/** A number that may use the constants, and so be swept. */
export const fromConstants = (read: Reader<number>): Reader<(givens: ReadonlyMap<string, Given>) => number> =>
  reader({ kind: 'either', of: [read.form, { kind: 'expression' }] }, (value, key) => {
    textOf(value, key);
    return (givens) => read(textValue(formatNumber(readNumber(value, key, givens), 17), value.span), key);
  });

/** A block of model language. */
export const readBlock = reader({ kind: 'block' }, (value, key): Statement[] => {
  const { text, code, hasFoldedLines, span } = textOf(value, key);
  const refuseFolding = (): never =>
    refuse(`YAML joins these lines into one. Keep them apart by writing "${key}: |" above them.`, span);
  if (hasFoldedLines && text.includes('#')) refuseFolding();
  try {
    const statements = parse(code());
    return statements.length > 0
      ? statements
      : refuse(`${key} holds no statement. Add one, such as x ~ normal(0, 1).`, span);
  } catch (error) {
    if (hasFoldedLines) refuseFolding();
    throw error;
  }
});

export const blockSeeing = (...sees: string[]): Reader<Statement[]> => reader({ kind: 'block', sees }, readBlock);

export const blockOf = (given: string): Reader<Statement[]> => reader({ kind: 'block', given }, readBlock);

export const oneOf = <const Choice extends string>(...choices: Choice[]): Reader<Choice> =>
  reader({ kind: 'choice', choices }, (value, key) => {
    const text = readText(value, key);
    const all = `It must be ${listWords(choices, 'or')}.`;
    return (
      choices.find((choice) => choice === text) ??
      refuseMistaken(`Unknown ${key} "${text}".`, nearest(text, choices), all, value.span)
    );
  });

export const readSwitch = reader({ kind: 'choice', choices: ['true', 'false'] }, (value, key): boolean => {
  const text = readText(value, key);
  return (
    /^(true|yes|on)$/i.test(text) ||
    (/^(false|no|off)$/i.test(text) ? false : refuse(`${key} is true or false.`, value.span))
  );
});

/** Gives each choice a sentence. */
export const withDocs = <Choice extends string>(read: Reader<Choice>, docs: Record<Choice, string>): Reader<Choice> =>
  reader(read.form.kind === 'choice' ? { ...read.form, docs } : read.form, read);

/** A value with its place, for errors that are found later. */
export interface Placed<T> {
  value: T;
  span?: Span;
}

export const placed = <T>(read: Reader<T>): Reader<Placed<T>> =>
  reader(read.form, (value, key) => ({ value: read(value, key), span: value.span }));

/** For a value that can be read only once the constants or the data are known. */
export const asWritten = (form: Form): Reader<Value> => reader(form, (value) => value);

/** The name of a column, with or without backticks. */
export const readName: Reader<Placed<string>> = placed(
  reader({ kind: 'column' }, (value, key) =>
    readText(value, key)
      .normalize()
      .replace(/^`(.*)`$/, '$1'),
  ),
);

/** One item, or a list of them. */
export const listOf = <T>(read: Reader<T>): Reader<T[]> =>
  reader(oneOrMore(read.form), (value, key) => {
    const items = value.kind === 'list' ? value.items : [value];
    if (items.length === 0) refuse(`${key} is empty. Name at least one, or remove the key.`, value.span);
    return items.map((item) => read(item, key));
  });

/** One expression. A YAML list is taken for the vector or matrix that it looks like. */
export const readExpression: Reader<Expression> = reader({ kind: 'expression' }, (value, key): Expression => {
  const span = value.span ?? START_OF_FILE;
  if (value.kind === 'list') return { kind: 'list', items: value.items.map((item) => readExpression(item, key)), span };
  const [statement, ...rest] = parse(textOf(value, key).code());
  return statement?.kind === 'value' && rest.length === 0
    ? statement.value
    : refuse(`${key} takes one expression.`, span);
});

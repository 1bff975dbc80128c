import { scan } from '../language/lexemes';
import { suggest } from '../language/nearest';
import { givenNumber, LOGICAL, NUMBER, type Given } from '../language/types';
import { problemsIn, refuse, Refusal, type Problem } from '../result/problem';
import { readDocument, type Entry, type Value } from './document';
import { readMap, readNumber, textOf } from './fields';
import { reader } from './forms';
import { holdsRange, readRange } from './ranges';

type Givens = ReadonlyMap<string, Given>;

const isTruthValue = (value: Value): boolean => value.kind === 'text' && /^(true|false)$/i.test(value.text);

/** A vector or matrix whose lists were all read in bulk. */
function readyNumbers(value: Value & { kind: 'list' }): Given | undefined {
  const lists = value.numbers ? [value] : value.items;
  const rows = lists.flatMap((list) => (list.kind === 'list' && list.numbers) || []);
  if (rows.length === 0 || rows.length < lists.length || rows.some(({ length }) => length !== rows[0].length))
    return undefined;
  const { length } = rows[0];
  const values = new Float64Array(rows.length * length);
  rows.forEach((row, i) => values.set(row, i * length));
  return value.numbers
    ? { rank: 1, element: NUMBER, rows: length, columns: 1, values }
    : { rank: 2, element: NUMBER, rows: rows.length, columns: length, values };
}

/** A number, a vector or a matrix. Where `isMissing` holds, the element is NaN. */
export function readNumbers(
  value: Value,
  name: string,
  earlier: Givens,
  isMissing: (item: Value) => boolean = () => false,
): Given {
  const numberIn = (item: Value): number =>
    isMissing(item)
      ? NaN
      : isTruthValue(item)
        ? Number(/true/i.test(textOf(item, name).text))
        : readNumber(item, name, earlier);
  if (value.kind === 'map')
    refuse(`${name} must be a number, a vector [1, 2] or a matrix [[1, 0], [0, 1]].`, value.span);
  if (holdsRange(value)) return readRange(value, name, earlier);
  if (value.kind === 'text') return givenNumber(numberIn(value), isTruthValue(value) ? LOGICAL : NUMBER);
  const ready = readyNumbers(value);
  if (ready) return ready;
  const { items } = value;
  const [first] = items;
  const columns = first?.kind === 'list' ? first.items.length : undefined;
  const cells = items.flatMap((row) => {
    const length = row.kind === 'list' ? row.items.length : undefined;
    if (length !== columns)
      refuse(`The rows of ${name} must be lists of the same length, and this one differs from the first.`, row.span);
    return row.kind === 'list' ? row.items : row;
  });
  return {
    rank: columns === undefined ? 1 : 2,
    element:
      cells.some(isTruthValue) && cells.every((cell) => isTruthValue(cell) || isMissing(cell)) ? LOGICAL : NUMBER,
    rows: items.length,
    columns: columns ?? 1,
    values: Float64Array.from(cells, numberIn),
  };
}

export const readConstantEntries = reader({ kind: 'map', keys: 'constant', of: { kind: 'numbers' } }, (value, key) =>
  readMap(value, key, '{n: 20, weights: [1, 2]}'),
);

const mentions = (value: Value, names: string[]): boolean =>
  value.kind === 'list'
    ? value.items.some((item) => mentions(item, names))
    : value.kind === 'text' && scan(value.text).some(({ kind, text }) => kind === 'name' && names.includes(text));

/** Each constant may be computed from those before it, and follows them when they are overridden. */
export function evaluateConstants(entries: Entry[], overrides: [name: string, value: string][]): Givens {
  const names = entries.map(({ key }) => key);
  for (const [name] of overrides) {
    if (names.includes(name)) continue;
    refuse(
      `There is no constant "${name}" to set. ${suggest(name, names, 'Add it under constants in the file first.')}`,
    );
  }
  const constants = new Map<string, Given>();
  const problems: Problem[] = [];
  const faulty: string[] = [];
  const overridden = new Map(overrides);
  for (const { key, value } of entries) {
    const override = overridden.get(key);
    const [problem] = problemsIn(() =>
      constants.set(key, readNumbers(override === undefined ? value : readDocument(override), key, constants)),
    );
    if (!problem) continue;
    if (override !== undefined && problems.length === 0)
      refuse(`${key} cannot be set to "${override}". ${problem.message}`);
    if (override === undefined && !mentions(value, faulty)) problems.push(problem);
    faulty.push(key);
  }
  if (problems.length > 0) throw new Refusal(problems);
  return constants;
}

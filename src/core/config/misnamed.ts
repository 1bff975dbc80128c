// Looks for unknown names in all the model language of a file, whatever else is wrong with it.
import { NameChecker } from '../language/check/names';
import { parseLeniently } from '../language/parse';
import { allStatements, placeOf, type Statement } from '../language/syntax';
import { PREDEFINED } from '../language/types';
import type { Problem } from '../result/problem';
import type { Entry, Value } from './document';
import type { Fields } from './fields';
import { alternativesOf, type Form } from './forms';

/** What a block's last expression is reported as. */
export const VALUE_NAMES = ['value', 'statistic'];
const CODE: Form['kind'][] = ['block', 'expression', 'distribution', 'output'];

const textsIn = (value: Value): (Value & { kind: 'text' })[] =>
  value.kind === 'text' ? [value] : value.kind === 'list' && !value.numbers ? value.items.flatMap(textsIn) : [];

function nameSetBy(statement: Statement): string | undefined {
  if (statement.kind === 'for') return statement.name;
  const place = statement.kind === 'assign' || statement.kind === 'draw' ? placeOf(statement.left) : undefined;
  return place?.indices ? undefined : place?.name;
}

/** `columns` is absent where the data could not be read. A name counts as known if any block sets it, anywhere. */
export function findMisnamed(entries: Entry[], fields: Fields, columns: string[] | undefined): Problem[] {
  const pieces = entries.flatMap(({ key, value }) => {
    const forms = Object.hasOwn(fields, key) ? alternativesOf(fields[key].read.form) : [];
    const kind = forms.find((form) => CODE.includes(form.kind))?.kind;
    return kind ? textsIn(value).map((piece) => ({ kind, piece, ...parseLeniently(piece.code()) })) : [];
  });
  const blocks = pieces.filter(({ kind }) => kind === 'block');
  const statements = allStatements(blocks.flatMap((block) => block.statements));
  const formOf = (key: string): Form | undefined => (Object.hasOwn(fields, key) ? fields[key].read.form : undefined);
  const defines = (form?: Form): boolean => form?.kind === 'map' && (form.keys === 'constant' || form.keys === 'range');
  const constants = entries.filter(({ key }) => defines(formOf(key))).map(({ value }) => value);
  const isComplete =
    columns && constants.every(({ kind }) => kind === 'map') && !blocks.some(({ piece }) => piece.hasFoldedLines);
  const variables = new Set([
    ...constants.flatMap((map) => (map.kind === 'map' ? map.entries.map(({ key }) => key) : [])),
    ...entries.map(({ key }) => formOf(key)).flatMap((form) => (form?.kind === 'block' && form.given) || []),
    ...(columns ?? []),
    ...statements.flatMap((statement) => nameSetBy(statement) ?? []),
    ...PREDEFINED.keys(),
  ]);
  const checker = new NameChecker({
    variables: isComplete ? variables : undefined,
    functions: new Map(statements.flatMap((line) => (line.kind === 'function' ? [[line.name, line] as const] : []))),
    doubtful: new Set(blocks.flatMap(({ doubtful }) => doubtful)),
  });
  for (const { kind, piece, statements, problems } of pieces) {
    const [first] = statements;
    const text = piece.text.trim().normalize();
    if (kind === 'block') statements.forEach((statement) => checker.statement(statement));
    else if (first?.kind !== 'value' || problems.length > 0) continue;
    else if (kind === 'distribution') checker.distribution(first.value);
    else if (kind !== 'output' || !(variables.has(text) || VALUE_NAMES.includes(text))) checker.expression(first.value);
  }
  return checker.problems;
}

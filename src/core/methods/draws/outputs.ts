// Decides what a block reports.
import type { Recorded } from '../../compiler/compile-draws';
import type { Value } from '../../config/document';
import { check, type CheckedBlock } from '../../language/check/check';
import { lookUp } from '../../language/check/scope';
import { parse } from '../../language/parse';
import { assignment, innerStatements, placeSetBy, quoteName, type Statement } from '../../language/syntax';
import type { Given, Rank } from '../../language/types';
import { namesIn } from '../../language/uses';
import { refuse, type Span } from '../../result/problem';
import type { Finding } from '../../result/result';
import type { Shape } from './recording';
import { misspeltNames, refuseStrandedMinus } from './unused';

export interface Reported extends Recorded {
  rank: Rank;
  isRandom: boolean;
  /** The user asked for it, so it may not be left out. */
  isListed: boolean;
  /** The block sets it; otherwise it is a constant or a column. */
  isSet: boolean;
  /** The line that last sets it, or else that names it. */
  line: number;
}

/** The statements that set a name, in order. Those in loops count only if `inLoops`. */
export function settersOf(statements: Statement[], inLoops: boolean): { name: string; span: Span }[] {
  return statements.flatMap((statement) => {
    if (statement.kind === 'if') return settersOf(innerStatements(statement), inLoops);
    if (statement.kind === 'for' || statement.kind === 'while') return inLoops ? settersOf(statement.body, true) : [];
    const place = placeSetBy(statement);
    return place ? [{ name: place.name, span: statement.span }] : [];
  });
}

/** A block that ends with an expression reports it under this name, unless it has a variable of that name. */
function nameFinalValue(block: Statement[], name: string): Statement[] {
  const last = block[block.length - 1];
  if (last.kind !== 'value') return block;
  const isTaken = settersOf(block, true).some((setter) => setter.name === name);
  const isThatName = last.value.kind === 'name' && last.value.name === name;
  return isTaken && !isThatName ? block : [...block.slice(0, -1), assignment(name, last.value, last.span)];
}

/** An entry of `outputs` that is more than a name becomes one more statement, which assigns it to its own text. */
function readEntry(
  entry: Value & { kind: 'text' },
  names: Set<string>,
): { name: string; span: Span; statement?: Statement } {
  const code = entry.code();
  const span = entry.span ?? { start: code.locate(0), end: code.locate(0) };
  const text = entry.text.trim().normalize();
  if (names.has(text)) return { name: text, span };
  if (/^[\p{L}\p{N}_]+([, ]+[\p{L}\p{N}_]+)+$/u.test(text) && !/\b(and|or|not)\b/.test(text)) {
    refuse(`To report several names, list them in brackets: outputs: [${text.split(/[, ]+/).join(', ')}]`, span);
  }
  if (text.split('(').length > text.split(')').length && !entry.isQuoted) {
    refuse('YAML ends this output at its comma. Quote it, as in outputs: ["max(x, 0)"].', span);
  }
  const [statement, ...rest] = parse(code);
  if (statement?.kind !== 'value' || rest.length > 0)
    refuse('An output is a name, or an expression such as "x[1]".', span);
  if (statement.value.kind === 'name') return { name: statement.value.name, span };
  const name = statement.value.kind === 'index' ? text.replace(/,\s+/g, ',') : text;
  return { name, span, statement: assignment(name, statement.value, span) };
}

/** `valueName` is what a last expression is reported as. */
export function checkOutputs(
  model: Statement[],
  valueName: string,
  listed: (Value & { kind: 'text' })[] | undefined,
  givens: ReadonlyMap<string, Given>,
  hasDensity = false,
): { checked: CheckedBlock; reported: Reported[]; notes: Finding[] } {
  const statements = nameFinalValue(model, valueName);
  const lastSetters = new Map(settersOf(statements, true).map(({ name, span }) => [name, span]));
  const entries = listed?.map((entry) => readEntry(entry, new Set([...lastSetters.keys(), ...givens.keys()])));
  const checked = check(
    [...statements, ...(entries ?? []).flatMap(({ statement }) => statement ?? [])],
    givens,
    hasDensity,
  );

  const report = ({ name, span }: Recorded): Reported => {
    const { rank, isRandom, element } = lookUp(checked.scope, name, span, 'Set it first, or remove it from outputs.');
    if (element.kind === 'text')
      refuse(`${name} is text, which has no mean. Report a comparison, such as ${name} == "a".`, span);
    return {
      name,
      span,
      rank,
      isRandom,
      isListed: entries !== undefined,
      isSet: lastSetters.has(name),
      line: (lastSetters.get(name) ?? span).start.line,
    };
  };
  const distinct = (items: Recorded[]): Recorded[] => [...new Map(items.map((item) => [item.name, item])).values()];
  if (entries) {
    const names = entries.map(({ name }) => name);
    if (!listed?.some(({ text }) => text.includes(valueName))) refuseStrandedMinus(model);
    return { checked, reported: distinct(entries).map(report), notes: misspeltNames(checked, names) };
  }

  const isResampled = [...givens.values()].some(({ varies }) => varies);
  // A constant that a loop changes was there before the loop, and so belongs to the top level too.
  const topLevel = distinct([
    ...settersOf(statements, false),
    ...settersOf(statements, true).filter(({ name }) => givens.has(name)),
  ]);
  const candidates = topLevel.filter(({ name }) => {
    const binding = checked.scope.get(name);
    if (binding?.state !== 'typed' || binding.mayBeUnset) return false;
    // The rows of a resample have no identity, so the elements of a vector with one for each mean nothing.
    return binding.type.element.kind !== 'text' && !(isResampled && binding.type.isRowwise);
  });
  if (candidates.length === 0) {
    refuse(
      `This leaves nothing to report. Set ${isResampled ? 'a summary, such as a mean,' : 'a name'} outside every loop and if, or name some under outputs.`,
      model[0].span,
    );
  }
  const all = candidates.map(report);
  const random = all.filter(({ isRandom }) => isRandom);
  // Names that only a loop sets are working values, and worth a word only when nothing else is random.
  const passedOver = (random.length > 0 ? topLevel : distinct(settersOf(statements, true))).filter(({ name }) => {
    const binding = checked.scope.get(name);
    return binding?.state === 'typed' && binding.mayBeUnset && binding.type.isRandom;
  });
  const notes = passedOver.slice(-1).map(({ name, span }): Finding => ({
    code: 'output-left-out',
    severity: 'info',
    message: `Names that are set only inside a loop or an if are not reported: ${passedOver.map((setter) => setter.name).join(', ')}. To see one, list it, as in outputs: [${quoteName(name)}].`,
    line: span.start.line,
  }));
  const misspelt = misspeltNames(
    checked,
    candidates.map(({ name }) => name),
  );
  return { checked, reported: random.length > 0 ? random : all, notes: [...misspelt, ...notes] };
}

/** The constants and columns that a checked block, and what it reports, may read. */
export const namesUsed = ({ statements, functions }: CheckedBlock, reported: Reported[]): string[] => [
  ...namesIn(statements, functions),
  ...reported.flatMap(({ name, isSet }) => (isSet ? [] : name)),
];

export function elementNames({ name, rank }: Reported, { rows, columns }: Shape): string[] {
  const indexOf = (i: number): string =>
    rank === 1 ? `${i + 1}` : `${Math.floor(i / columns) + 1},${(i % columns) + 1}`;
  return rank === 0 ? [name] : Array.from({ length: rows * columns }, (_, i) => `${name}[${indexOf(i)}]`);
}

/** Dropping some resamples would bias the rest without a trace. */
export function refuseConditions(statements: Statement[]): void {
  for (const statement of statements) {
    if (statement.kind === 'condition')
      refuse('condition has no place here, where every resample must count. Use ifelse instead.', statement.span);
    refuseConditions(innerStatements(statement));
  }
}

// Where a chain comes from: a matrix, a square table of data, or an observed sequence.
import { compileEvaluation } from '../../compiler/evaluate';
import { readNumbers } from '../../config/constants';
import type { Value } from '../../config/document';
import { readBlock, readName, readText, START_OF_FILE } from '../../config/fields';
import type { Inputs } from '../../config/inputs';
import { check } from '../../language/check/check';
import { lookUp } from '../../language/check/scope';
import { suggest } from '../../language/nearest';
import { assignment } from '../../language/syntax';
import { describeRank, type Given } from '../../language/types';
import { namesIn } from '../../language/uses';
import { formatCount, formatNumber, pluralise } from '../../result/format';
import { refuse, type Span } from '../../result/problem';
import { splitValue, VALUE } from '../curves/check-curve';
import type { Chain } from './exact/classes';
import { counting } from './exact/workspace';
import type { MarkovSettings } from './settings';

export const MOST_STATES = 2000;
/** A sum within this of 1 was meant to be 1. */
const TOLERANCE = 1e-6;

export interface Source extends Chain {
  names: string[];
  /** Of the key that gave it. */
  span: Span;
  /** From a sequence: how often each transition was seen. */
  counts?: Float64Array;
}

function refuseTooMany(size: number, span: Span): void {
  if (size > MOST_STATES)
    refuse(
      `There are ${formatCount(size)} states, and at most ${formatCount(MOST_STATES)} can be analysed. Group some of them.`,
      span,
    );
}

function namesFrom({ states }: MarkovSettings): string[] | undefined {
  const seen = new Set<string>();
  for (const { value, span } of states?.value ?? []) {
    if (seen.has(value.normalize())) refuse(`Two states are named "${value}". Rename one.`, span);
    seen.add(value.normalize());
  }
  return states && [...seen];
}

const sumOf = (values: Float64Array): number => values.reduce((sum, value) => sum + value, 0);

/** `what` opens a sentence. Gives the shares, made to sum to 1. */
function checkShares(shares: Float64Array, what: string, advice: () => string, span?: Span): Float64Array {
  const odd = shares.findIndex((share) => !(share >= 0));
  if (odd >= 0)
    refuse(`${what} has ${formatNumber(shares[odd])} in column ${odd + 1}, and a probability is 0 or more.`, span);
  const sum = sumOf(shares);
  if (!(Math.abs(sum - 1) <= TOLERANCE)) {
    const fix = Math.abs(sum - 1) < 0.011 ? 'If it was rounded, write fractions such as 1/3.' : advice();
    refuse(`${what} sums to ${formatNumber(sum, 10)}, and must sum to 1. ${fix}`, span);
  }
  return Math.abs(sum - 1) > 1e-13 ? shares.map((share) => share / sum) : shares;
}

function checkMatrix(given: Given, known: string[] | undefined, span: Span, spanOf = (_row: number) => span): Source {
  const { rows: size, columns, values } = given;
  if (given.rank !== 2 || size !== columns || size === 0) {
    const what =
      given.rank === 2 ? `it has ${pluralise(size, 'row')} of ${columns}` : `it is ${describeRank(given.rank)}`;
    refuse(`transition must be a square matrix, as in [[0.9, 0.1], [0.5, 0.5]], but ${what}.`, span);
  }
  refuseTooMany(size, span);
  if (known && known.length !== size)
    refuse(
      `states names ${pluralise(known.length, 'state')}, but transition has ${pluralise(size, 'row')}. Make them agree.`,
      span,
    );
  const columnSum = (j: number): number => counting(size).reduce((sum, i) => sum + values[i * size + j], 0);
  const advice = (): string =>
    counting(size).every((j) => Math.abs(columnSum(j) - 1) <= TOLERANCE)
      ? 'The columns do: transpose the matrix, so that a row holds the steps from one state.'
      : 'A row holds the probabilities of the steps from one state.';
  const matrix = new Float64Array(size * size);
  for (let i = 0; i < size; i++) {
    const what = `In transition, row ${i + 1}${known ? ` (${known[i]})` : ''}`;
    matrix.set(checkShares(values.subarray(i * size, (i + 1) * size), what, advice, spanOf(i)), i * size);
  }
  return { size, matrix, names: known ?? counting(size).map((i) => String(i + 1)), span };
}

function fromTransition(transition: Value, settings: MarkovSettings, inputs: Inputs): () => Source {
  const [span, names] = [transition.span ?? START_OF_FILE, namesFrom(settings)];
  if (transition.kind !== 'text') {
    const rows = transition.kind === 'list' ? transition.items : [];
    const given = readNumbers(transition, 'transition', inputs.givens);
    const source = checkMatrix(given, names, span, (row) => rows[row].span ?? span);
    return () => source;
  }
  const block = readBlock(transition, 'transition');
  const last = block[block.length - 1];
  if (last.kind !== 'value' && (last.kind !== 'assign' || last.left.kind !== 'name'))
    refuse('transition must end with its matrix, on a line of its own.', last.span);
  const [before, value] = splitValue({ key: 'transition', variable: '', block });
  const condition = before.find(({ kind }) => kind === 'condition');
  if (condition) refuse('condition has no place in transition. Use if instead.', condition.span);
  const checked = check([...before, assignment(VALUE, value)], inputs.givens);
  const { rank } = lookUp(checked.scope, VALUE, value.span);
  if (rank < 2) refuse(`transition must be a matrix, but this is ${describeRank(rank)}.`, value.span);
  const reads = namesIn(checked.statements, checked.functions);
  const { givens } = inputs.select(reads, reads);
  const recorded = [{ name: VALUE, span: value.span }];
  const evaluate = compileEvaluation({ checked, givens, recorded, loopLimit: settings.loop_limit });
  return () => checkMatrix([...evaluate(settings.seed).values.values()][0], names, value.span);
}

/** The last columns of the data, as many as it has rows, name the states. One more before them may label the rows. */
function fromTable(settings: MarkovSettings, inputs: Inputs): Source {
  const { rows: size = 0, columns = [] } = settings.data ? inputs.table('markov') : {};
  const used = columns.slice(-size);
  if (![size, size + 1].includes(columns.length) || size < 2 || used.some(({ element }) => element.kind === 'text'))
    refuse(
      'markov needs transition, a matrix such as [[0.9, 0.1], [0.5, 0.5]], or sequence, a column of observed states.',
      inputs.span,
    );
  const names = used.map(({ name }) => name);
  inputs.select(names, names);
  const { values: labels, element } = columns[0];
  const stray = counting(size).find((i) => element.levels && element.levels[labels[i] - 1] !== names[i]);
  if (stray !== undefined && element.levels?.some((label) => names.includes(label)))
    refuse(
      `Row ${stray + 1} of the data is not that of ${names[stray]}. Put the rows in the order of the columns.`,
      inputs.span,
    );
  const values = new Float64Array(size * size).map((_, at) => used[at % size].values[Math.floor(at / size)]);
  return checkMatrix({ ...used[0], rank: 2, columns: size, values }, namesFrom(settings) ?? names, inputs.span);
}

/** Its distinct states in sorted order, and the position among them of each observation. */
function readSequence(sequence: Value, inputs: Inputs): { labels: string[]; codes: ArrayLike<number> } {
  if (sequence.kind === 'list') {
    const texts = sequence.items.map((item) => readText(item, 'sequence').normalize());
    const labels = [...new Set(texts)].sort((a, b) => Number(a) - Number(b) || Number(a > b) - Number(a < b));
    const places = new Map(labels.map((label, i) => [label, i]));
    return { labels, codes: texts.map((text) => places.get(text) ?? 0) };
  }
  const named = readName(sequence, 'sequence');
  const { rank, element, values } = inputs.givens.get(named.value) ?? inputs.column(named);
  inputs.select([named.value], [named.value]);
  if (rank !== 1) refuse(`sequence must be a column, but ${named.value} is ${describeRank(rank)}.`, named.span);
  const distinct = [...new Set(values)].sort((a, b) => a - b);
  const places = new Map(distinct.map((value, i) => [value, i]));
  const labelOf = (value: number): string =>
    element.levels?.[value - 1] ?? (element.kind === 'logical' ? String(value === 1) : formatNumber(value, 15));
  return { labels: distinct.map(labelOf), codes: values.map((value) => places.get(value) ?? 0) };
}

/** A state that was never seen to be left is taken to be absorbing. */
function fromSequence(sequence: Value, settings: MarkovSettings, inputs: Inputs): Source {
  const span = sequence.span ?? START_OF_FILE;
  const { labels, codes } = readSequence(sequence, inputs);
  if (codes.length < 2) refuse('sequence needs at least two states in a row, to show a step.', span);
  const names = namesFrom(settings) ?? labels;
  refuseTooMany(Math.max(labels.length, names.length), span);
  const places = labels.map((label) => names.indexOf(label));
  const unlisted = labels[places.indexOf(-1)];
  if (places.includes(-1))
    refuse(
      `sequence holds "${unlisted}", which is not among states. ${suggest(unlisted, names, 'Add it there.')}`,
      span,
    );
  const unseen = settings.states?.value.find((_, i) => !places.includes(i));
  if (unseen)
    refuse(
      `"${unseen.value}" never occurs in sequence, so nothing is known of it. Remove it from states.`,
      unseen.span,
    );
  const size = names.length;
  const [counts, totals] = [new Float64Array(size * size), new Float64Array(size)];
  for (let t = 1; t < codes.length; t++) {
    counts[places[codes[t - 1]] * size + places[codes[t]]]++;
    totals[places[codes[t - 1]]]++;
  }
  const matrix = counts.map((count, at) => {
    const total = totals[Math.floor(at / size)];
    return total > 0 ? count / total : Number(at % (size + 1) === 0);
  });
  return { size, matrix, names, span, counts };
}

/** Only a block of model language waits for the run. */
export function prepareSource(settings: MarkovSettings, inputs: Inputs): { known?: Source; get(): Source } {
  const { transition, sequence } = settings;
  if (transition && sequence) refuse('Give transition or sequence, not both.', sequence.span);
  if (transition?.kind === 'text') return { get: fromTransition(transition, settings, inputs) };
  const known = transition
    ? fromTransition(transition, settings, inputs)()
    : sequence
      ? fromSequence(sequence, settings, inputs)
      : fromTable(settings, inputs);
  return { known, get: () => known };
}

/** The probability of starting in each state. A name comes first, then a constant, and then a position. */
export function startOf({ start }: MarkovSettings, { names, size }: Source, { givens }: Inputs): Float64Array {
  const at = (state: number): Float64Array => new Float64Array(size).map((_, i) => Number(i === state));
  if (!start) return at(0);
  const text = start.kind === 'text' ? readText(start, 'start').normalize() : undefined;
  if (text !== undefined && names.includes(text)) return at(names.indexOf(text));
  const given = text === undefined ? readNumbers(start, 'start', givens) : givens.get(text);
  if (given?.rank) {
    if (given.values.length !== size)
      refuse(
        `start lists ${given.values.length} probabilities for ${pluralise(size, 'state')}. Give one for each.`,
        start.span,
      );
    return checkShares(given.values, 'start', () => 'Give the probability of each state.', start.span);
  }
  const number = given?.values[0] ?? Number(text);
  const isNumbered = names.every((name) => !Number.isNaN(Number(name)));
  const state = isNumbered ? names.findIndex((name) => Number(name) === number) : number - 1;
  if (names[state] !== undefined) return at(state);
  const range = `The states run from ${names[0]} to ${names[size - 1]}.`;
  return refuse(
    `There is no state "${text}" to start in. ${isNumbered ? range : suggest(text ?? '', names, range)}`,
    start.span,
  );
}

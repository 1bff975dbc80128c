// A chain from its matrix: written out, computed by a block, or a square table of data.
import { compileEvaluation } from '../../../compiler/evaluate';
import { readNumbers } from '../../../config/constants';
import type { Value } from '../../../config/document';
import { readBlock, START_OF_FILE } from '../../../config/fields';
import type { Inputs } from '../../../config/inputs';
import { check } from '../../../language/check/check';
import { lookUp } from '../../../language/check/scope';
import { assignment } from '../../../language/syntax';
import { describeRank, type Given } from '../../../language/types';
import { namesIn, UseFinder } from '../../../language/uses';
import { formatNumber, pluralise } from '../../../result/format';
import { refuse, type Span } from '../../../result/problem';
import { splitValue, VALUE } from '../../curves/check-curve';
import { counting } from '../exact/workspace';
import type { MarkovSettings } from '../settings';
import { checkShares, namesFrom, refuseTooMany, TOLERANCE, type Source } from './source';

function checkMatrix(
  given: Given,
  known: string[] | undefined,
  span: Span,
  rowSpans: (Span | undefined)[] = [],
): Source {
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
    matrix.set(checkShares(values.subarray(i * size, (i + 1) * size), what, advice, rowSpans[i] ?? span), i * size);
  }
  return { size, matrix, names: known ?? counting(size).map((i) => String(i + 1)), span };
}

export function fromTransition(transition: Value, settings: MarkovSettings, inputs: Inputs): () => Source {
  const [span, names] = [transition.span ?? START_OF_FILE, namesFrom(settings, inputs)];
  if (transition.kind !== 'text') {
    const rows = transition.kind === 'list' ? transition.items : [];
    const given = readNumbers(transition, 'transition', inputs.givens);
    const source = checkMatrix(
      given,
      names,
      span,
      rows.map((row) => row.span),
    );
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
  const isDrawn = checked.statements.some((statement) => new UseFinder(checked.functions).of(statement).isPerDraw);
  return () => ({ ...checkMatrix([...evaluate(settings.seed).values.values()][0], names, value.span), isDrawn });
}

/** The last columns of the data, as many as it has rows, name the states. One more before them may label the rows. */
export function fromTable(settings: MarkovSettings, inputs: Inputs): Source {
  const { span } = inputs;
  const { rows = 0, columns = [] } = settings.data ? inputs.table('markov') : {};
  // A header of numbers is read as a row, with a blank in its corner.
  const skipped = Number(columns.length === rows && Number.isNaN(columns[0]?.values[0]));
  const size = rows - skipped;
  const used = columns.slice(-size);
  if (![size, size + 1].includes(columns.length) || size < 2 || used.some(({ element }) => element.kind === 'text'))
    refuse(
      'markov needs transition, a matrix such as [[0.9, 0.1], [0.5, 0.5]], or sequence, a column of observed states. ' +
        'Or data may be the matrix: a row and a column for each state, and nothing else but labels in a first column.',
      span,
    );
  const own = used.map(({ name, values }) => (skipped ? formatNumber(values[0], 15) : name));
  const faulty = used.find(({ fault, missing }) => fault || missing > 0);
  if (faulty)
    refuse(
      faulty.fault
        ? inputs.describeFault(faulty)
        : `The column ${faulty.name} has a blank. Write 0 for a step that cannot happen.`,
      span,
    );
  const { values: labels, element } = columns[0];
  const stray = counting(size).find((i) => element.levels && element.levels[labels[i] - 1] !== own[i]);
  if (stray !== undefined && element.levels?.some((label) => own.includes(label)))
    refuse(
      `Row ${stray + 1} of the data is not that of ${own[stray]}. Put the rows in the order of the columns.`,
      span,
    );
  // Names that the data has too only change the order.
  const names = namesFrom(settings, inputs) ?? own;
  const places = counting(size).map((i) => own.indexOf(names[i]));
  const order = places.includes(-1) ? counting(size) : places;
  const values = new Float64Array(size * size).map(
    (_, at) => used[order[at % size]].values[skipped + order[Math.floor(at / size)]],
  );
  return checkMatrix({ ...used[0], rank: 2, rows: size, columns: size, values }, names, span);
}

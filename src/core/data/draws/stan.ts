// Stan CSV: one chain, with comments above, among and below its rows.
import { formatCount, pluralise } from '../../result/format';
import { refuse } from '../../result/problem';
import { refuseIfTooMany } from '../limits';
import { quote } from '../notes';
import { isFilled, type Row } from '../rows';
import { countBreaks, Scanner } from '../scanner';
import type { Draws } from './draws';
import { cutLineNote, readDraw, sliceAll, wholeLines } from './lines';
import { withBrackets } from './names';
import { isComment, planOf, type StanHeader } from './stan-header';

const MEND = 'The file is damaged: restore it, or run the chain again.';

interface Body {
  /** Of the names. */
  line: number;
  names: string[];
  columns: Float64Array[];
  rows: number;
  /** How many rows came before the comment that ends the adaptation. */
  adapted?: number;
  dimension?: number;
}

function putRow({ cells, line }: Row, body: Body): void {
  const { names, columns, rows } = body;
  if (cells.length !== names.length && (cells.length < names.length || cells.slice(names.length).some(isFilled))) {
    refuse(
      `Line ${line} has ${pluralise(cells.length, 'value')} where the header, on line ${body.line}, has ${names.length}. ${MEND}`,
    );
  }
  for (let i = 0; i < columns.length; i++) {
    const value = readDraw(cells[i] as string);
    if (value !== undefined) columns[i][rows] = value;
    else if (cells[0] === names[0])
      refuse(`Line ${line} is a second header, as if files had been joined. Give each chain a file of its own.`);
    else refuse(`Line ${line} has ${quote(`${cells[i]}`)} in the column ${names[i]}, which is not a number. ${MEND}`);
  }
  body.rows++;
}

function readBody(text: string, { delimiter }: StanHeader): Body | undefined {
  // A quote in a comment must not open a value that runs over lines.
  const scanner = new Scanner(text.includes('"') ? text.replaceAll('"', '') : text, delimiter);
  let body: Body | undefined;
  let metricAt = 0;
  for (let row = scanner.next(); row; row = scanner.next()) {
    const { cells, line } = row;
    if (isComment(cells[0] as string)) {
      const comment = cells.join(' ');
      if (body && /adaptation terminated/i.test(comment)) body.adapted ??= body.rows;
      if (/diagonal elements/i.test(comment)) metricAt = line + 1;
      if (body && line === metricAt) body.dimension = comment.match(/\d[^\s,;]*/g)?.length;
    } else if (!cells.some(isFilled)) {
      continue;
    } else if (body) {
      putRow(row, body);
    } else {
      const names = cells.slice(0, cells.findLastIndex(isFilled) + 1).map((cell) => `${cell}`.trim());
      if (readDraw(names[0]) !== undefined) refuse(`Line ${line} holds numbers, and no names come above it. ${MEND}`);
      const capacity = Math.max(countBreaks(text) - line, 0);
      refuseIfTooMany(capacity, names.length);
      body = { line, names, columns: names.map(() => new Float64Array(capacity)), rows: 0 };
    }
  }
  return body;
}

export function readStan(text: string, header: StanHeader): Draws {
  if (header.otherOutput) {
    refuse(
      `This holds ${header.otherOutput}, not a Markov chain, so R-hat and ESS would mislead. ` +
        "Name only the output of Stan's method=sample, or summarise this file with describe.",
    );
  }
  const { whole, cutLine } = wholeLines(text);
  const body = readBody(whole, header);
  const known = {
    kind: 'Stan',
    format: 'Stan CSV',
    notes: cutLine ? [cutLineNote(cutLine)] : [],
  } satisfies Partial<Draws>;
  const { savedWarmup, ...plan } = planOf(header);
  if (!body) return { ...known, ...plan, names: [], chains: [] };

  const { names, columns, rows, adapted, dimension } = body;
  // Whatever its header says of warm-up, fixed_param has none. Stan turns to it unasked in a model without parameters.
  const isFixed = names[1] === 'accept_stat__' && !names.includes('stepsize__');
  const warmup = adapted ?? (isFixed ? 0 : Math.min(savedWarmup, rows));
  if (warmup > 0) known.notes.push(`Saved warm-up was left out of the figures: ${pluralise(warmup, 'row')}.`);
  if (rows - warmup > (plan.plannedDraws ?? Infinity))
    known.notes.push(
      `There are more draws than the ${formatCount(plan.plannedDraws ?? 0)} that the comments announce.`,
    );
  return {
    ...known,
    ...plan,
    ...(isFixed && { isFixed, warmupIterations: 0 }),
    dimension,
    names: names.map(withBrackets),
    chains: [{ draws: sliceAll(columns, warmup, rows), ...(warmup > 0 && { warmup: sliceAll(columns, 0, warmup) }) }],
  };
}

// CODA, from BUGS and JAGS. A chain file has an iteration and a value on each line, one variable after another, and
// an index gives each variable's first and last line.
import { formatCount, pluralise } from '../../result/format';
import { refuse } from '../../result/problem';
import { quote } from '../notes';
import { countBreaks, Scanner, SPACES } from '../scanner';
import type { Draws } from './draws';
import { cutLineNote, linesOf, pickRows, readDraw, wholeLines } from './lines';
import { withTightIndices } from './names';

export interface IndexEntry {
  name: string;
  first: number;
  last: number;
}

const INDEX_LINE = /^"?([\p{L}.](?:[^\s"[]|\[[^\]]*\])*)"?\s+(\d+)\s+(\d+)$/u;
const MEND = 'Check that the index belongs to this file, or have the sampler write both again.';

const firstLines = (head: string): string[] =>
  linesOf(head.slice(0, 2000))
    .slice(0, 3)
    .map((line) => line.trim());

export const isCodaIndex = (head: string): boolean => INDEX_LINE.exec(firstLines(head)[0] ?? '')?.[2] === '1';

/** Its last line may be cut short, so two that fit are enough. */
export function isCodaChain(head: string): boolean {
  const lines = firstLines(head).slice(0, 2);
  const iterations = lines.map((line) => /^(\d+)\s+\S+$/.exec(line)?.[1]);
  return lines.length > 0 && iterations.every(Boolean) && !(Number(iterations[1]) < Number(iterations[0]));
}

export function readCodaIndex(text: string): IndexEntry[] {
  const entries: IndexEntry[] = [];
  text.split(/\r\n?|\n/).forEach((line, i) => {
    if (line.trim() === '') return;
    const [, name, first, last] =
      INDEX_LINE.exec(line.trim()) ??
      refuse(`Line ${i + 1} is ${quote(line)}, where a CODA index has a name and two line numbers. Correct it.`);
    const next = (entries.at(-1)?.last ?? 0) + 1;
    if (Number(first) !== next || Number(last) < next)
      refuse(`Line ${i + 1} puts ${name} on lines ${first} to ${last}, but it should start on ${next}. Correct it.`);
    entries.push({ name: withTightIndices(name), first: next, last: Number(last) });
  });
  return entries.length > 0 ? entries : refuse('The index is empty. Have the sampler write it again.');
}

/** Reads as many lines as there are, and checks that the iterations rise within each variable. */
function readPairs(text: string, index: IndexEntry[]): { iterations: Float64Array; values: Float64Array } {
  const [iterations, values] = [0, 1].map(() => new Float64Array(countBreaks(text)));
  const scanner = new Scanner(text, SPACES);
  let count = 0;
  let entry = 0;
  for (let row = scanner.next(); row; row = scanner.next()) {
    const { cells, line } = row;
    if (cells.length === 1 && cells[0] === '') continue;
    const [iteration, value] = [readDraw(cells[0] as string), readDraw((cells[1] as string | undefined) ?? '')];
    if (cells.length !== 2 || value === undefined || iteration === undefined || !Number.isInteger(iteration))
      refuse(`Line ${line} is ${quote(cells.join(' '))}, where CODA has an iteration and a number. ${MEND}`);
    if (count === index[entry].last && ++entry === index.length)
      refuse(`Line ${line} is past the ${pluralise(count, 'line')} that the index accounts for. ${MEND}`);
    if (count >= index[entry].first && iteration <= iterations[count - 1])
      refuse(`Line ${line} goes back to iteration ${iteration} in the middle of ${index[entry].name}. ${MEND}`);
    iterations[count] = iteration;
    values[count++] = value;
  }
  return { iterations: iterations.subarray(0, count), values };
}

/** The members of one rising sequence that another has too, by their positions in the first. */
function positionsShared(own: Float64Array, other: Float64Array): number[] {
  const positions: number[] = [];
  for (let i = 0, j = 0; i < own.length; i++) {
    while (other[j] < own[i]) j++;
    if (other[j] === own[i]) positions.push(i);
  }
  return positions;
}

export function readCodaChain(text: string, index: IndexEntry[]): Draws {
  const { whole, cutLine } = wholeLines(text);
  const { iterations, values } = readPairs(whole, index);
  const expected = index[index.length - 1].last;
  if (iterations.length < expected - (cutLine ? 1 : 0)) {
    refuse(
      `It has ${formatCount(iterations.length)} of the ${pluralise(expected, 'line')} that the index lists. ` +
        `If the sampler is still writing it, wait. ${MEND}`,
    );
  }
  const blocks = index.map(({ first, last }) => iterations.subarray(first - 1, last));
  // Monitors may have been set at different times, or thinned differently.
  const shared = blocks.reduce((common, block) => pickRows(common, positionsShared(common, block)));
  if (shared.length === 0) refuse('Its variables have no iteration in common. Monitor them over the same iterations.');
  const notes = cutLine ? [cutLineNote(cutLine)] : [];
  const longest = blocks.reduce((most, { length }) => Math.max(most, length), 0);
  if (shared.length < longest) {
    const used = `${formatCount(shared.length)} of ${formatCount(longest)}`;
    notes.push(`Only the iterations that every variable has were used: ${used}.`);
  }
  const draws = index.map(({ first }, i) => pickRows(values.subarray(first - 1), positionsShared(blocks[i], shared)));
  const thin = shared.length > 1 ? shared[1] - shared[0] : 1;
  return { kind: 'CODA', format: 'CODA', names: index.map(({ name }) => name), chains: [{ draws }], notes, thin };
}

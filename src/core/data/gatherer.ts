// Takes in a column cell by cell, keeping numbers in a typed array and each word once.
import { formatCount } from '../result/format';
import { refuse } from '../result/problem';
import { type Cell, marksMissing } from './cells';
import { Dictionary } from './dictionary';
import { MOST_LABELS } from './limits';
import { quote } from './notes';
import { NumberReader, Shape } from './numbers';

/** A cell, for a message. */
export interface Example {
  text: string;
  line: number;
}

/** Once numbers lead words by this many, the column is all but surely numeric, and their spellings are let go. */
const SURE_LEAD = 100;
/** A column that has this many words, and nearly as few cells, holds identifiers or times. */
const MANY_WORDS = 20_000;
const DIGIT = /\d/;
/** A short cut: no number, unit or mark of a missing value has these beside a digit. */
const IN_NO_NUMBER = /[:_@bcghjlmo-qsu-x]|\d-\d/;
const reader = new NumberReader();

export class Gatherer {
  length = 0;
  /** For a word, its position in `words`. */
  readonly values: Float64Array;
  readonly shapes: Uint8Array;
  /** By shape. */
  readonly counts = new Int32Array(Shape.empty + 1);
  readonly examples: (Example | undefined)[] = [];
  private readonly dictionary = new Dictionary();
  readonly words = this.dictionary.words;
  /** Where each word first stands, until words may repeat. */
  readonly wordLines: number[] = [];
  /** The first cell with each currency or percent sign. */
  readonly units = new Map<string, Example>();
  /** The first number without a unit that is too large for a share. */
  firstBare?: Example;
  grouped = 0;
  accounting = 0;
  /** How many cells the `missing` key named. */
  declaredMissing = 0;
  /** How many numbers came as text. */
  spelled = 0;
  /** The numbers in order, as they were written, in case the column turns out to be text. */
  spellings?: Cell[] = [];
  /** Whether `words` may hold a word twice. Looking up millions that all differ would take longer than the rest. */
  mayRepeat = false;
  private lead = 0;

  constructor(
    readonly name: string,
    capacity: number,
    private readonly missing: ReadonlySet<Cell> | undefined,
    private keepsSpellings: boolean,
  ) {
    this.values = new Float64Array(capacity);
    this.shapes = new Uint8Array(capacity);
  }

  get numbers(): number {
    return this.length - this.counts[Shape.word] - this.counts[Shape.empty];
  }

  has(word: string): boolean {
    return this.dictionary.find(word) >= 0;
  }

  add(cell: Cell, line: number): void {
    if (typeof cell === 'number') {
      return Number.isNaN(cell) ? this.put(Shape.empty, NaN) : this.addNumber(Shape.plain, cell, cell, line);
    }
    const shape = reader.readPlain(cell);
    const isFirstBare = !this.firstBare && Math.abs(reader.value) > 1;
    // The usual case: one more number of a kind already seen.
    if (shape < Shape.code && this.counts[shape] > 0 && !this.spellings && !this.missing && !isFirstBare) {
      this.spelled++;
      return this.put(shape, reader.value);
    }
    this.addText(cell, shape, line);
  }

  private addText(cell: string, shape: Shape, line: number): void {
    if (shape === Shape.word) {
      cell = cell.trim();
      if (this.mayRepeat && this.isIdentifier(cell)) return this.addWord(this.dictionary.append(cell));
      const position = this.dictionary.find(cell);
      if (position >= 0) return this.addWord(position);
      shape = reader.read(cell);
    }
    if (shape === Shape.empty) return this.put(Shape.empty, NaN);
    if (this.missing?.has(cell)) return this.addDeclaredMissing();
    if (shape === Shape.word) return this.addWord(this.learn(cell, line));
    if (reader.unit !== '' && !this.units.has(reader.unit)) this.units.set(reader.unit, { text: cell, line });
    if (reader.isGrouped) this.grouped++;
    if (reader.isAccounting) this.accounting++;
    if (shape === Shape.code) this.keepsSpellings = true;
    this.spelled++;
    this.addNumber(shape, reader.value, cell, line, reader.unit);
  }

  private addNumber(shape: Shape, value: number, cell: Cell, line: number, unit = ''): void {
    if (this.missing?.has(value)) return this.addDeclaredMissing();
    if (this.counts[shape] === 0) this.examples[shape] = { text: String(cell), line };
    if (!this.firstBare && unit === '' && Math.abs(value) > 1) this.firstBare = { text: String(cell), line };
    if (this.spellings) {
      if (++this.lead > SURE_LEAD && !this.keepsSpellings) this.spellings = undefined;
      else this.spellings.push(cell);
    }
    this.put(shape, value);
  }

  private addWord(position: number): void {
    this.lead--;
    this.put(Shape.word, position);
  }

  private learn(word: string, line: number): number {
    if (this.words.length === MOST_LABELS) {
      const limit = formatCount(MOST_LABELS);
      refuse(`${quote(this.name)} has more different texts than the limit of ${limit}. Save the file without it.`);
    }
    if (this.words.length === MANY_WORDS)
      this.mayRepeat = this.length < 1.1 * MANY_WORDS && this.values.length <= MOST_LABELS;
    if (!this.mayRepeat) this.wordLines.push(line);
    return this.dictionary.addSought(word);
  }

  /** Words with a meaning of their own, such as NA or Total, are still kept once. */
  private isIdentifier(word: string): boolean {
    if (this.missing?.has(word) || !DIGIT.test(word)) return false;
    return IN_NO_NUMBER.test(word) || (reader.read(word) === Shape.word && !marksMissing(word));
  }

  private addDeclaredMissing(): void {
    this.declaredMissing++;
    this.put(Shape.empty, NaN);
  }

  private put(shape: Shape, value: number): void {
    this.counts[shape]++;
    this.shapes[this.length] = shape;
    this.values[this.length++] = value;
  }
}

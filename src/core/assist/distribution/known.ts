// Works out an expression whose value is the same in every draw, without running the model.
import { compileEvaluation } from '../../compiler/evaluate';
import { DEFAULT_LOOP_LIMIT } from '../../compiler/wasm/work';
import { START_OF_FILE } from '../../config/fields';
import { check } from '../../language/check/check';
import { isRandomFunction } from '../../language/functions/catalogue';
import { parse } from '../../language/parse';
import { assignment, type Expression, type Statement } from '../../language/syntax';
import { plainCode } from '../../language/tokens';
import { PREDEFINED, type Given } from '../../language/types';
import { refuse } from '../../result/problem';
import type { Analysis } from '../analysis';
import type { Mention } from '../mentions';
import { statementEnd, type Piece } from '../piece';

/** A slip such as zeros(1e8) is refused, not computed. */
const LONGEST_MADE = 100_000;
/** Each is followed by recursion. */
const MOST_NAMES = 300;
/** No user's name holds a backtick. */
const RESULT = '`result';

const unknown = (): never => refuse('The value is not known before the run.');

/** Runs statements once, and gives the values of some expressions after them. */
export function evaluate(statements: Statement[], givens: ReadonlyMap<string, Given>, results: Expression[]): Given[] {
  const recorded = results.map((_, i) => ({ name: RESULT + i, span: START_OF_FILE }));
  const checked = check([...statements, ...results.map((result, i) => assignment(recorded[i].name, result))], givens);
  const request = { checked, givens, recorded, loopLimit: DEFAULT_LOOP_LIMIT, maxLength: LONGEST_MADE };
  return [...compileEvaluation(request)(0).values.values()];
}

/** All that an expression rests on: constants, functions, and names that one line assigns and nothing else sets. */
export class Grounds {
  /** Each comes after those that it reads. */
  readonly statements: Statement[] = [];
  readonly givens = new Map<string, Given>();
  private readonly states = new Map<string, 'open' | 'done'>();

  constructor(private readonly analysis: Analysis) {}

  /** Parses the words from `from` up to `to`, and takes in what they read. Refuses if any of that is not known. */
  read(piece: Piece, from: number, to: number, passedOver?: ReadonlySet<number>): Statement {
    const { words, text } = piece;
    const { style, body } = piece.slot.scalar;
    // YAML would join these lines, and so may make one statement of two.
    if (style !== 'literal' && /[\r\n]/.test(this.analysis.text.slice(body.start, body.end).trim())) unknown();
    for (const mention of this.analysis.mentions) {
      const index = mention.place?.piece === piece ? mention.place.index : -1;
      if (index >= from && index < to && !mention.sets && !passedOver?.has(index)) this.include(mention, from);
    }
    return parse(plainCode(text.slice(words[from].start, words[to - 1].end))).at(0) ?? unknown();
  }

  /** `from` is where the text that is being read starts. */
  private include(mention: Mention, from: number): void {
    const { name, role, within } = mention;
    if (role === 'parameter' && within?.from !== from) unknown();
    if (role === 'function' && isRandomFunction(name)) unknown();
    if (role !== 'variable' && role !== 'own-function') return;
    const key = `${role} ${name}`;
    const state = this.states.get(key);
    if (state === 'open') unknown();
    if (state) return;
    if (this.states.size >= MOST_NAMES) unknown();
    this.states.set(key, 'open');
    if (role === 'variable') this.includeVariable(mention);
    else this.includeFunction(name);
    this.states.set(key, 'done');
  }

  private includeFunction(name: string): void {
    const [{ piece, from, to }, ...others] = this.analysis.definitions.filter((found) => found.name === name);
    if (others.length > 0) unknown();
    this.statements.push(this.read(piece, from, to));
  }

  private includeVariable({ name, slot, start, within }: Mention): void {
    const { analysis } = this;
    const [setter, ...others] = analysis.setters.get(name) ?? [];
    if (others.length > 0 || analysis.fileColumns.has(name)) unknown();
    if (!setter) return void (PREDEFINED.has(name) || unknown());
    if (setter.sets === 'constant') return void this.givens.set(name, analysis.constant(name) ?? unknown());
    const isReadTooEarly = setter.slot === slot && setter.start > start && !within;
    if (setter.sets !== 'assign' || !setter.place || isReadTooEarly || PREDEFINED.has(name)) return unknown();
    const { piece, index } = setter.place;
    this.statements.push(this.read(piece, index, statementEnd(piece.words, index)));
  }
}

import { formatCount } from '../result/format';
import { joinSpans, refuse, Refusal, type Problem, type Span } from '../result/problem';
import { ExpressionParser } from './parse-expression';
import type { Arithmetic, Expression, Statement } from './syntax';
import { tokenize, type Code } from './tokens';

/** As much of a block as can be read. */
export interface Parsed {
  statements: Statement[];
  problems: Problem[];
  /** The names that the faulty statements may have been meant to define. */
  doubtful: string[];
}

const LONGEST_BLOCK = 300_000;

export function parseLeniently(code: Code): Parsed {
  if (code.text.length <= LONGEST_BLOCK) return new Parser(tokenize(code)).program();
  const message =
    `Here the block passes the limit of ${formatCount(LONGEST_BLOCK)} characters. ` +
    'Put long lists of numbers under constants or data, and replace repeated lines with a loop.';
  const place = code.locate(LONGEST_BLOCK);
  return { statements: [], problems: [{ message, span: { start: place, end: place } }], doubtful: [] };
}

/** The statements of a block. Refuses with every syntax error that it finds. */
export function parse(code: Code): Statement[] {
  const { statements, problems } = parseLeniently(code);
  if (problems.length > 0) throw new Refusal(problems);
  return statements;
}

class Parser extends ExpressionParser {
  private readonly problems: Problem[] = [];
  private readonly doubtful: string[] = [];
  /** Another fault before the next break, as in x = {1, 2}, is likely the same one. */
  private lastFault = -1;

  program(): Parsed {
    const statements = this.statements();
    while (this.accept('}')) {
      // After another error, it may close a block whose start was not understood.
      const message = 'This } closes nothing. Remove it, or add the { that it belongs to.';
      if (this.problems.length === 0) this.problems.push({ message, span: this.previous.span });
      statements.push(...this.skipStatement(), ...this.statements());
    }
    return { statements, problems: this.problems, doubtful: this.doubtful };
  }

  private get isAtStatementEnd(): boolean {
    return this.next.kind === 'break' || this.next.kind === 'end' || this.isAt('}');
  }

  private statements(): Statement[] {
    const statements: Statement[] = [];
    for (;;) {
      while (this.next.kind === 'break') this.position++;
      if (this.isAtStatementEnd) return statements;
      const start = this.position;
      try {
        this.refuseStrandedOperator(statements.at(-1));
        const statement = this.statement();
        const advice = this.isAt('if')
          ? 'To choose a value, write ifelse(test, a, b).'
          : 'Is an operator such as * missing?';
        if (!this.isAtStatementEnd) this.expected('the end of the statement', advice);
        statements.push(statement);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        statements.push(...this.recover(start, error.problems[0]));
      }
    }
  }

  /** Notes the fault of the statement that began at `start`, and goes on after it. */
  private recover(start: number, problem: Problem): Statement[] {
    while (!this.isAtStatementEnd && !this.isAt('{')) this.position++;
    const tokens = this.tokens.slice(start, this.position);
    const body = tokens.findIndex(({ kind, text }) => kind === 'symbol' && text === '{');
    // A sign that has no meaning is the likeliest cause, wherever the parser came to a halt.
    const cause = tokens.slice(0, body < 0 ? undefined : body).find((token) => token.problem)?.problem ?? problem;
    const isEcho =
      this.lastFault >= 0 && !this.tokens.slice(this.lastFault, start).some(({ kind }) => kind === 'break');
    if (!isEcho || start < this.lastFault) this.problems.push(cause);
    this.lastFault = this.position;
    for (const { kind, text } of tokens) if (kind === 'name') this.doubtful.push(text);
    return this.skipStatement();
  }

  /** Gives the statements in the blocks that it passes, whose own faults are noted. */
  private skipStatement(): Statement[] {
    const inner: Statement[] = [];
    while (!this.isAtStatementEnd) {
      if (!this.accept('{') || this.isNestedFully) {
        if (!this.isAtStatementEnd) this.position++;
        continue;
      }
      inner.push(...this.nested(() => this.statements()));
      this.accept('}');
      const afterBlock = this.position;
      this.skipLineEnds();
      if (!this.isAt('else')) this.position = afterBlock;
    }
    return inner;
  }

  /** `+ b` under `y = a` would otherwise be a statement of its own, and leave y silently wrong. */
  private refuseStrandedOperator(before: Statement | undefined): void {
    if (!before) return;
    const { text, span } = this.next;
    const isIndented = span.start.line > before.span.end.line && span.start.column > before.span.start.column;
    if (['+', '*', '/', 'and', 'or'].some((symbol) => this.isAt(symbol)) || (this.isAt('-') && isIndented)) {
      refuse(`A statement cannot start with ${text}. To go on from the line before, end that line with ${text}.`, span);
    }
  }

  private statement(): Statement {
    const { span } = this.next;
    if (this.accept('if')) return this.branch(span);
    if (this.accept('for')) return this.forLoop(span);
    if (this.accept('function')) return this.definition(span);
    if (this.accept('while')) {
      const test = this.expression();
      return { kind: 'while', test, span: this.spanFrom(span), body: this.block() };
    }
    if (
      this.next.kind === 'name' &&
      ['real', 'int', 'var', 'let'].includes(this.next.text) &&
      this.tokens[this.position + 1].kind === 'name'
    ) {
      refuse('Names need no declaring. Just set one, with = or ~.', span);
    }
    if (this.isAt('else')) refuse('This else follows no if. Put it straight after the } of its if.', span);
    if (this.next.kind === 'name' && this.isAt('<', 1) && this.isAt('-', 2)) {
      const [less, minus] = this.tokens.slice(this.position + 1);
      if (less.span.end.column === minus.span.start.column)
        refuse('Assign with =, not with <-.', joinSpans(less.span, minus.span), '=');
    }
    return this.simpleStatement(this.expression());
  }

  private simpleStatement(left: Expression): Statement {
    const operator = this.acceptOperator('=', '~', '+=', '-=', '*=', '/=');
    if (!operator) {
      if (left.kind !== 'call' || left.name !== 'condition') return { kind: 'value', value: left, span: left.span };
      if (left.args.length !== 1 || left.args[0].name) {
        refuse(
          'condition takes one test, as in condition(x > 0). Compare with ==, and join tests with "and".',
          left.span,
        );
      }
      return { kind: 'condition', value: left.args[0].value, span: left.span };
    }
    const right = this.expression();
    const span = this.spanFrom(left.span);
    if (operator === '~') return { kind: 'draw', left, distribution: right, span };
    if (operator === '=') return { kind: 'assign', left, value: right, span };
    if (operator === '+=' && left.kind === 'name' && left.name === 'target') {
      return { kind: 'target', value: right, span };
    }
    const value: Expression = { kind: 'arithmetic', operator: operator[0] as Arithmetic, left, right, span };
    return { kind: 'assign', left, value, span };
  }

  private branch(start: Span): Statement {
    const test = this.expression();
    const span = this.spanFrom(start);
    const then = this.block();
    const afterBlock = this.position;
    this.skipLineEnds();
    if (!this.accept('else')) {
      this.position = afterBlock;
      return { kind: 'if', test, then, otherwise: [], span };
    }
    const otherwise = this.accept('if') ? [this.nested(() => this.branch(this.previous.span))] : this.block();
    return { kind: 'if', test, then, otherwise, span };
  }

  private forLoop(start: Span): Statement {
    const advice = 'A loop is written for i in 1:n { }.';
    const isBracketed = this.accept('(');
    const name = this.name(advice);
    if (!this.accept('in')) this.expected('"in"', advice);
    const over = this.expression();
    if (isBracketed && !this.accept(')')) this.expected('")"', advice);
    return { kind: 'for', name, over, span: this.spanFrom(start), body: this.block() };
  }

  private definition(start: Span): Statement {
    const advice = 'A function is written function name(a, b) = expression.';
    const name = this.name(advice);
    if (!this.accept('(')) this.expected('"("', advice);
    const parameters = this.items(')', () => this.name(advice));
    const span = this.spanFrom(start);
    if (!this.acceptOperator('=')) this.expected('"="', advice);
    return { kind: 'function', name, parameters, value: this.expression(), span };
  }

  private name(advice: string): string {
    if (this.next.kind !== 'name') this.expected('a name', advice);
    return this.tokens[this.position++].text;
  }

  private block(): Statement[] {
    const afterHeader = this.position;
    this.skipLineEnds();
    if (!this.accept('{')) {
      this.position = afterHeader;
      this.expected('"{"', this.isAt('=') ? 'To compare, write ==.' : 'Put the statements that belong here in { }.');
    }
    const opener = this.previous;
    const statements = this.nested(() => this.statements());
    if (!this.accept('}')) refuse('This { is not closed. Add the } after its last statement.', opener.span);
    return statements;
  }
}

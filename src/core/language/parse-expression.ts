import { joinSpans, refuse, Refusal, type Span } from '../result/problem';
import { refuseSlip } from './slips';
import type { Argument, Arithmetic, Comparison, Expression } from './syntax';
import type { Token } from './tokens';

const COMPARISONS: Comparison[] = ['<', '<=', '>', '>=', '==', '!='];
const MAX_NESTING = 100;
/** a + b + c is (a + b) + c, so every later step recurses once for each link. */
const LONGEST_CHAIN = 500;

function describeToken({ kind, text }: Token): string {
  if (kind === 'end') return 'the end of the text';
  return kind === 'break' && text !== ';' ? 'the end of the line' : `"${text}"`;
}

/** Recursive descent, with one method for each level of precedence, loosest first. */
export class ExpressionParser {
  protected position = 0;
  private nesting = 0;

  constructor(protected readonly tokens: Token[]) {}

  protected get next(): Token {
    return this.tokens[this.position];
  }

  protected get previous(): Token {
    return this.tokens[this.position - 1];
  }

  protected isAt(symbol: string, ahead = 0): boolean {
    const token = this.tokens.at(this.position + ahead);
    return token?.kind === 'symbol' && token.text === symbol;
  }

  protected accept<Symbol extends string>(...symbols: Symbol[]): Symbol | undefined {
    const found = symbols.find((symbol) => this.isAt(symbol));
    if (found) this.position++;
    return found;
  }

  protected skipLineEnds(): void {
    while (this.next.kind === 'break' && this.next.text !== ';') this.position++;
  }

  /** A statement goes on past a line end that follows an operator. */
  protected acceptOperator<Symbol extends string>(...symbols: Symbol[]): Symbol | undefined {
    const found = this.accept(...symbols);
    if (found) this.skipLineEnds();
    return found;
  }

  protected expected(what: string, advice = ''): never {
    if (this.next.problem) throw new Refusal([this.next.problem]);
    const span = this.next.kind === 'break' && this.position > 0 ? this.previous.span : this.next.span;
    return refuse(`Expected ${what}, but found ${describeToken(this.next)}.${advice && ` ${advice}`}`, span);
  }

  protected spanFrom(start: Span): Span {
    return joinSpans(start, this.previous.span);
  }

  protected get isNestedFully(): boolean {
    return this.nesting >= MAX_NESTING;
  }

  protected nested<T>(parse: () => T): T {
    if (this.isNestedFully) refuse('This is nested too deeply. Give its parts names.', this.next.span);
    this.nesting++;
    try {
      return parse();
    } finally {
      this.nesting--;
    }
  }

  private limitChain(links: number): void {
    if (links > LONGEST_CHAIN)
      refuse(
        `This has more than ${LONGEST_CHAIN} operators in a row. Give its parts names, or use sum.`,
        this.previous.span,
      );
  }

  protected expression(): Expression {
    return this.nested(() => this.logical('or', () => this.logical('and', () => this.negation())));
  }

  private logical(kind: 'and' | 'or', operand: () => Expression): Expression {
    let left = operand();
    for (let links = 1; this.acceptOperator(kind); this.limitChain(links++))
      left = { kind, left, right: operand(), span: this.spanFrom(left.span) };
    return left;
  }

  private negation(): Expression {
    const { span } = this.next;
    if (!this.acceptOperator('not')) return this.comparison();
    return { kind: 'not', operand: this.nested(() => this.negation()), span: this.spanFrom(span) };
  }

  private comparison(): Expression {
    const operands = [this.range()];
    const operators: Comparison[] = [];
    for (let operator; (operator = this.acceptOperator(...COMPARISONS)); operands.push(this.range())) {
      operators.push(operator);
    }
    if (operators.length === 0) return operands[0];
    return { kind: 'comparison', operators, operands, span: this.spanFrom(operands[0].span) };
  }

  private range(): Expression {
    const sum = (): Expression => this.arithmetic(['+', '-'], product);
    const product = (): Expression => this.arithmetic(['*', '/', '%', '@'], () => this.signed());
    const left = sum();
    const colon = this.next;
    if (!this.acceptOperator(':')) return left;
    if (
      this.isAt(']') ||
      this.isAt('{') ||
      (this.next.kind === 'name' && (this.isAt('=', 1) || this.isAt('~', 1) || this.isAt('+=', 1)))
    ) {
      refuse('This : starts a range with no end. A range is written 2:n, and a block goes in { }.', colon.span);
    }
    return { kind: 'range', left, right: sum(), span: this.spanFrom(left.span) };
  }

  private arithmetic(operators: (Arithmetic | '@')[], operand: () => Expression): Expression {
    let left = operand();
    for (let operator, links = 1; (operator = this.accept(...operators)); this.limitChain(links++)) {
      refuseSlip(this.tokens, this.position - 1);
      this.skipLineEnds();
      const parts = { left, right: operand(), span: this.spanFrom(left.span) };
      left = operator === '@' ? { kind: 'product', ...parts } : { kind: 'arithmetic', operator, ...parts };
    }
    return left;
  }

  private signed(): Expression {
    const { span } = this.next;
    const sign = this.acceptOperator('-', '+');
    if (!sign) return this.power();
    const operand = this.nested(() => this.signed());
    return sign === '+' ? operand : { kind: 'negate', operand, span: this.spanFrom(span) };
  }

  private power(): Expression {
    const left = this.indexed();
    if (!this.acceptOperator('^')) return left;
    const right = this.nested(() => this.signed());
    return { kind: 'arithmetic', operator: '^', left, right, span: this.spanFrom(left.span) };
  }

  private indexed(): Expression {
    let target = this.primary();
    for (let links = 1; this.accept('['); this.limitChain(links++)) {
      const indices = this.items(']', () => (this.accept(':') ? null : this.expression()));
      target = { kind: 'index', target, indices, span: this.spanFrom(target.span) };
    }
    return target;
  }

  private primary(): Expression {
    const { kind, text, span } = this.next;
    if (this.accept('[')) {
      return { kind: 'list', items: this.items(']', () => this.expression()), span: this.spanFrom(span) };
    }
    if (this.accept('(')) {
      const inner = this.items(')', () => this.expression());
      if (inner.length !== 1) refuse('Round brackets hold one value. Write a vector as [1, 2].', this.spanFrom(span));
      return { ...inner[0], span: this.spanFrom(span) };
    }
    if (kind !== 'number' && kind !== 'string' && kind !== 'name') {
      return this.expected('a value', this.isAt('if') ? 'To choose between values, write ifelse(test, a, b).' : '');
    }
    this.position++;
    if (kind === 'number') return { kind, value: Number(text), span };
    if (kind === 'string') return { kind, value: text, span };
    if (!this.accept('(')) return { kind, name: text, span };
    const args = this.items(')', () => this.argument());
    return { kind: 'call', name: text, nameSpan: span, args, span: this.spanFrom(span) };
  }

  private argument(): Argument {
    const { kind, text, span } = this.next;
    const isNamed = kind === 'name' && this.isAt('=', 1);
    if (isNamed) this.position += 2;
    return { name: isNamed ? text : undefined, value: this.expression(), span: this.spanFrom(span) };
  }

  /** What stands between the bracket just read and its partner, split at commas. */
  protected items<T>(closer: string, item: () => T): T[] {
    const opener = this.previous;
    const items: T[] = [];
    while (!this.accept(closer)) {
      items.push(item());
      if (this.accept(',') || this.isAt(closer)) continue;
      const { kind, text, span } = this.next;
      const isLeftOpen =
        kind === 'end' || (kind === 'break' && text !== ';') || span.start.line > this.previous.span.end.line;
      if (isLeftOpen) refuse(`This ${opener.text} is not closed. Add the ${closer}, or a missing comma.`, opener.span);
      this.expected(`"," or "${closer}"`, this.isAt('=') ? 'To compare, write ==.' : '');
    }
    return items;
  }
}

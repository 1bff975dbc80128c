// What can be told of a block without its types, and so without the rest of the file being sound.
import { FAMILIES } from '../../distributions/catalogue';
import { problemsIn, type Problem, type Span } from '../../result/problem';
import { readDistributionCall } from '../distribution-call';
import { FUNCTION_NAMES } from '../functions/catalogue';
import { candidatesFor } from '../functions/resolve';
import { nearest } from '../nearest';
import type { Call, Expression, Statement, UserFunctions } from '../syntax';
import { childrenOf, isStatement, partsOf } from '../uses';
import { argumentsFor, isOfDistribution, refuseUnknownFunction } from './calls';
import { refuseUnknownName } from './scope';

/** Each costs a search for the nearest name. */
const MOST_PROBLEMS = 50;

export interface KnownNames {
  /** Every name that has a value somewhere. Absent where there may be others, as with data that cannot be read. */
  variables?: ReadonlySet<string>;
  functions: UserFunctions;
  /** Names in lines that could not be read, which may have been defined there. */
  doubtful: ReadonlySet<string>;
}

/** Finds names that mean nothing, and calls with the wrong arguments. */
export class NameChecker {
  readonly problems: Problem[] = [];
  private parameters: string[] = [];

  constructor(private readonly known: KnownNames) {}

  statement(statement: Statement): void {
    this.parameters = statement.kind === 'function' ? statement.parameters : [];
    for (const part of statement.kind === 'function' ? [statement.value] : partsOf(statement)) {
      if (isStatement(part)) this.statement(part);
      else if (statement.kind === 'draw' && part === statement.distribution) this.distribution(part);
      // The checker has better words for a left side such as f(x).
      else if (!(statement.kind === 'assign' && part === statement.left && part.kind === 'call')) this.expression(part);
    }
    this.parameters = [];
  }

  expression(expression: Expression): void {
    if (expression.kind === 'name') this.name(expression.name, expression.span);
    else if (expression.kind === 'call') this.call(expression);
    else for (const child of childrenOf(expression)) this.expression(child);
  }

  distribution(expression: Expression): void {
    this.attempt(() => readDistributionCall(expression));
    if (expression.kind === 'call') this.arguments(expression);
  }

  private name(name: string, span: Span): void {
    const { variables, doubtful } = this.known;
    if (!variables || variables.has(name) || doubtful.has(name) || this.parameters.includes(name)) return;
    // A slip inside the name itself may be what broke its line.
    if (nearest(name, doubtful) !== undefined) return;
    this.attempt(() => refuseUnknownName(name, [...this.parameters, ...variables], span));
  }

  private call(call: Call): void {
    const { functions, doubtful, variables = new Set() } = this.known;
    const definition = functions.get(call.name);
    if (doubtful.has(call.name)) return this.arguments(call);
    const first = call.args.at(0)?.value;
    if (
      !definition &&
      first?.kind === 'call' &&
      ['pdf', 'logpdf', 'cdf', 'sf'].includes(call.name) &&
      !call.args[0].name
    ) {
      this.distribution(first);
      return this.arguments({ ...call, args: call.args.slice(1) });
    }
    this.attempt(() => {
      if (definition) argumentsFor(call, definition);
      else if (FUNCTION_NAMES.includes(call.name)) candidatesFor(call, isOfDistribution(call, functions));
      else refuseUnknownFunction(call, functions, variables.has(call.name));
    });
    this.arguments(call);
  }

  private arguments({ name, args }: Call): void {
    const isKnown = FAMILIES.has(name) || FUNCTION_NAMES.includes(name) || this.known.functions.has(name);
    const mayHoldDistributions = !isKnown || ['mixture', 'pdf', 'logpdf', 'cdf', 'sf', 'quantile'].includes(name);
    for (const { value } of args) {
      const isFamily = value.kind === 'call' && FAMILIES.has(value.name) && !this.known.functions.has(value.name);
      if (mayHoldDistributions && isFamily) this.distribution(value);
      else this.expression(value);
    }
  }

  private attempt(step: () => unknown): void {
    if (this.problems.length < MOST_PROBLEMS) this.problems.push(...problemsIn(step));
  }
}

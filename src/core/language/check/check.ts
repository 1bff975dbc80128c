// Checks names, shapes and arguments, following each variable's type through branches and loops.
import { refuse, Refusal, type Problem, type Span } from '../../result/problem';
import { placeOf, placeSetBy } from '../syntax';
import type { Expression, Loop, Role, Statement, StatementOf, UserFunctions } from '../syntax';
import { derivedType, describeRank, joinElements, PREDEFINED, type Given, type Type } from '../types';
import { typeOfCall } from './calls';
import { collectFunctions } from './definitions';
import { checkDistribution, checkDrawable } from './distributions';
import { numericType, testedType, typeOf, typeOfSelection, type Context } from './expressions';
import { checkObservation, checkParameter, roleOf } from './roles';
import { AlreadyReported, isSameScope, joinScopes, lookUp, type Scope } from './scope';

export interface CheckedBlock {
  statements: Statement[];
  functions: UserFunctions;
  /** What each name is once the block has run. */
  scope: Scope;
  /** What each name is at the top of each loop, on any pass. */
  loopScopes: ReadonlyMap<Loop, Scope>;
  /** Expressions that may be NaN where a test or a comparison would hide it. */
  mayHideNaN: ReadonlySet<Expression>;
  /** The indices that are logical vectors. Inside a function it tells of the last call only. */
  masks: ReadonlySet<Expression>;
  /** The columns whose rows are told apart by their position, so that dropping one would splice a series. */
  positional: ReadonlySet<string>;
  /** The statements that draw every element of a column, or of a placeholder, anew. */
  redraws: ReadonlySet<StatementOf<'draw'>>;
  /** The branches and loops of which a draw decides whether, or how often, they run. */
  randomControl: ReadonlySet<Statement>;
  /** By a statement's span: what the variable that it sets, whole or in part, then is. An observation sets none. */
  definitions: ReadonlyMap<Span, Type>;
  /** In a model with parameters: what each `~` that has a role turned out to be. */
  roles: ReadonlyMap<Statement, Role>;
  /** In a model with parameters: the type of each expression. Inside a function it tells of the last call only. */
  types: ReadonlyMap<Expression, Type>;
}

/** Refuses with every problem that it finds. A model that `hasDensity` may hold `target +=` and `~` with a role. */
export function check(
  statements: Statement[],
  givens: ReadonlyMap<string, Given>,
  hasDensity = false,
  mayParametersVary = false,
): CheckedBlock {
  const checker = new Checker(collectFunctions(statements), new Map([...PREDEFINED, ...givens]));
  checker.mayParametersVary = mayParametersVary;
  if (hasDensity) checker.context.types = new Map();
  checker.block(statements.filter((statement) => statement.kind !== 'function'));
  if (checker.problems.length > 0) throw new Refusal(checker.problems);
  const { functions, scope, mayHideNaN, masks, positional, types = new Map() } = checker.context;
  return {
    statements,
    functions,
    scope,
    mayHideNaN,
    masks,
    positional,
    loopScopes: checker.loopScopes,
    redraws: checker.redraws,
    randomControl: checker.randomControl,
    definitions: checker.definitions,
    roles: checker.roles,
    types,
  };
}

class Checker {
  readonly problems: Problem[] = [];
  readonly loopScopes = new Map<Loop, Scope>();
  readonly redraws = new Set<StatementOf<'draw'>>();
  readonly randomControl = new Set<Statement>();
  readonly definitions = new Map<Span, Type>();
  readonly roles = new Map<Statement, Role>();
  readonly context: Context;
  /** The set of parameters need not be the same in every draw. */
  mayParametersVary = false;
  /** Whether a draw decides if, or how often, the current statement runs. */
  private isUnderRandomControl = false;

  constructor(functions: UserFunctions, givens: ReadonlyMap<string, Given>) {
    const scope: Scope = new Map();
    for (const [name, { rank, element, isColumn, varies }] of givens) {
      const type = {
        rank,
        element,
        isRandom: varies !== undefined,
        mayBeNaN: false,
        alignedWith: isColumn ? [name] : [],
        isRowwise: isColumn && rank > 0,
      };
      scope.set(name, { state: 'typed', type, mayBeUnset: false, isColumn });
    }
    this.context = { scope, functions, mayHideNaN: new Set(), masks: new Set(), positional: new Set(), typeOfCall };
  }

  block(statements: Statement[], isRandom = false): void {
    const outer = this.isUnderRandomControl;
    this.isUnderRandomControl ||= isRandom;
    for (const statement of statements) {
      const passed = this.attempt(() => this.statement(statement));
      const place = this.roles.get(statement) !== 'observation' && placeSetBy(statement);
      if (!place) continue;
      if (!passed && !place.indices) this.context.scope.set(place.name, { state: 'broken' });
      const binding = this.context.scope.get(place.name);
      if (passed && binding?.state === 'typed') this.definitions.set(statement.span, binding.type);
    }
    this.isUnderRandomControl = outer;
  }

  /** Says whether the step passed. Its problems are kept, so that checking can go on. */
  private attempt(step: () => void): boolean {
    try {
      step();
      return true;
    } catch (error) {
      if (error instanceof Refusal) this.problems.push(...error.problems);
      else if (!(error instanceof AlreadyReported)) throw error;
      return false;
    }
  }

  private statement(statement: Statement): void {
    switch (statement.kind) {
      case 'assign':
        return this.assign(statement);
      case 'draw':
        return this.draw(statement);
      case 'condition':
        return void this.test(statement.value, 'condition');
      case 'if':
        return this.branch(statement);
      case 'for':
      case 'while':
        return this.loop(statement);
      case 'target':
        if (this.context.types) return void numericType(statement.value, this.context);
        return refuse(
          'target += changes a density, and simulate only runs the model forward. ' +
            'To keep some draws and not others, use condition(...).',
          statement.span,
        );
      case 'function':
        return refuse('Define functions outside loops and ifs.', statement.span);
      case 'value':
        return refuseUnusedValue(statement.value);
    }
  }

  private assign({ left, value }: StatementOf<'assign'>): void {
    const { scope, functions } = this.context;
    this.store(left, typeOf(value, this.context), false);
    if (left.kind !== 'name' || value.kind !== 'call' || value.name !== 'zeros' || functions.has('zeros')) return;
    const binding = scope.get(left.name);
    if (binding?.state === 'typed') scope.set(left.name, { ...binding, isPlaceholder: true, beganAsZeros: true });
  }

  private draw(statement: StatementOf<'draw'>): void {
    const { context } = this;
    const role = statement.role && roleOf(statement, context);
    if (role) this.roles.set(statement, role);
    const distribution = checkDistribution(statement.distribution, context);
    if (!role || role === 'proposal') checkDrawable(distribution);
    if (role && role !== 'parameter') return checkObservation(statement, distribution, context);
    if (role && !this.mayParametersVary) checkParameter(statement, distribution, context);
    this.storeDraw(statement, { ...distribution.type, isRandom: true, mayBeNaN: false });
    const { left } = statement;
    const binding = role && left.kind === 'name' && context.scope.get(left.name);
    if (!binding || binding.state !== 'typed') return;
    const type = { ...binding.type, hasRandomLength: false };
    context.scope.set(left.name, { state: 'typed', type, mayBeUnset: false, isParameter: true });
  }

  private storeDraw(statement: StatementOf<'draw'>, type: Type): void {
    const { left } = statement;
    const current = left.kind === 'name' ? this.context.scope.get(left.name) : undefined;
    const isFilled = current?.state === 'typed' && (current.isColumn || (current.isPlaceholder && type.rank === 0));
    this.redraws.delete(statement);
    if (left.kind !== 'name' || !isFilled) return this.store(left, type, true);
    const { rank } = current.type;
    if (type.rank > 0 && type.rank !== rank) {
      refuse(
        `${left.name} is ${describeRank(rank)} in the data, but this draws ${describeRank(type.rank)}.`,
        statement.span,
      );
    }
    this.redraws.add(statement);
    this.context.scope.set(left.name, { ...current, type: { ...type, rank } });
  }

  private store(left: Expression, value: Type, isDraw: boolean): void {
    const place = placeOf(left);
    if (!place) {
      const advice = left.kind === 'call' && !isDraw ? ' To define a function, start with the word function.' : '';
      refuse(`The left side of ${isDraw ? '~' : '='} must be a name, x[i] or m[i, j].${advice}`, left.span);
    }
    if (left.kind !== 'index') return this.bind(place.name, value);
    const advice = `Make it first, as in ${place.name} = zeros(n).`;
    const whole = lookUp(this.context.scope, place.name, left.target.span, advice);
    const selection = typeOfSelection(whole, left, this.context);
    if (value.rank > 0 && value.rank !== selection.rank) {
      refuse(
        `This place holds ${describeRank(selection.rank)}, but it is given ${describeRank(value.rank)}.`,
        left.span,
      );
    }
    const element = joinElements(whole.element, value.element);
    if (!element) refuse(`${place.name} cannot hold this: text does not mix with numbers or other text.`, left.span);
    const { scope } = this.context;
    const before = scope.get(place.name);
    const type = derivedType(whole.rank, element, [whole, selection, value]);
    scope.set(place.name, {
      state: 'typed',
      type: { ...type, isRandom: type.isRandom || this.isUnderRandomControl, hasRandomLength: whole.hasRandomLength },
      mayBeUnset: false,
      beganAsZeros: before?.state === 'typed' && before.beganAsZeros,
    });
  }

  private bind(name: string, type: Type): void {
    const isRandom = type.isRandom || this.isUnderRandomControl;
    const hasRandomLength = type.rank > 0 && (type.hasRandomLength || this.isUnderRandomControl);
    this.context.scope.set(name, { state: 'typed', type: { ...type, isRandom, hasRandomLength }, mayBeUnset: false });
  }

  /** Says whether the test is random. */
  private test(expression: Expression, keyword: string): boolean {
    let isRandom = false;
    this.attempt(() => {
      const type = testedType(expression, this.context);
      if (type.rank > 0) {
        const advice = 'Use any(...) or all(...), or ifelse(...) to work element by element.';
        refuse(
          `${keyword} needs one true or false, but this is ${describeRank(type.rank)}. ${advice}`,
          expression.span,
        );
      }
      isRandom = type.isRandom;
    });
    return isRandom;
  }

  private branch(statement: StatementOf<'if'>): void {
    const { test, then, otherwise } = statement;
    const isRandom = this.test(test, 'if');
    if (isRandom) this.randomControl.add(statement);
    const before = this.context.scope;
    const [a, b] = [then, otherwise].map((arm) => {
      this.context.scope = new Map(before);
      this.block(arm, isRandom);
      return this.context.scope;
    });
    this.context.scope = joinScopes(a, b);
  }

  /** Goes round until the types at the top of the loop stop changing. Only the last pass's problems count. */
  private loop(loop: Loop): void {
    const counter = loop.kind === 'for' ? this.counterOf(loop) : undefined;
    const problemsBefore = this.problems.length;
    const entry = this.context.scope;
    // Starting from what an earlier visit found keeps nested loops from costing time exponential in their depth.
    const earlier = this.loopScopes.get(loop);
    let top = earlier ? joinScopes(entry, withoutBroken(earlier)) : entry;
    for (let isSettled = false; !isSettled;) {
      this.problems.length = problemsBefore;
      this.context.scope = new Map(top);
      if (loop.kind === 'for' && counter) this.bind(loop.name, counter);
      else if (loop.kind === 'for') this.context.scope.set(loop.name, { state: 'broken' });
      const isRandom = loop.kind === 'for' ? counter?.isRandom : this.test(loop.test, 'while');
      if (isRandom) this.randomControl.add(loop);
      this.block(loop.body, isRandom);
      // A name that broke on this pass may be fine on the next, once what it reads is known.
      const next = joinScopes(top, new Map([...top, ...withoutBroken(this.context.scope)]));
      isSettled = isSameScope(top, next);
      top = next;
    }
    this.loopScopes.set(loop, top);
    this.context.scope = new Map([...this.context.scope, ...top]);
  }

  private counterOf({ over }: StatementOf<'for'>): Type | undefined {
    let counter: Type | undefined;
    this.attempt(() => {
      const type = typeOf(over, this.context);
      if (type.rank !== 1)
        refuse(`for runs over a vector such as 1:n, but this is ${describeRank(type.rank)}.`, over.span);
      counter = { ...type, rank: 0 };
    });
    return counter;
  }
}

const withoutBroken = (scope: Scope): Scope => new Map([...scope].filter(([, { state }]) => state !== 'broken'));

function refuseUnusedValue(value: Expression): never {
  const word = value.kind === 'name' ? value.name : '';
  if (word === 'break' || word === 'continue' || word === 'next') {
    refuse(`The language has no ${word}. Put the test for going on in a while, or the rest in an if.`, value.span);
  }
  const advice =
    value.kind === 'comparison'
      ? 'To assign, write one =; to filter draws, write condition(...).'
      : 'Give it a name with =.';
  refuse(`This value is not used. ${advice}`, value.span);
}

// The greatest tag that can reach an expression: an array in the shape of its value, or one number for all of it.
import { FAMILIES } from '../../../distributions/catalogue';
import { argumentsFor } from '../../../language/check/calls';
import { formOf, hasOwnEnds, readDistributionCall } from '../../../language/distribution-call';
import { ELEMENTWISE } from '../../../language/functions/elementwise';
import { candidatesFor } from '../../../language/functions/resolve';
import type { Call, Expression, ExpressionOf } from '../../../language/syntax';
import type { Type } from '../../../language/types';
import { childrenOf } from '../../../language/uses';
import { shareable } from '../../lower/arrays';
import { evaluate, type Frame, type Site } from '../../lower/frame';
import { readSelection, select } from '../../lower/indexing';
import { numberOf, scalar, type Operand } from '../../lower/operand';
import { greatest, overall, type Shadows } from './shadows';

/** With one argument, these summarise it. */
const SUMMARIES_TOO = ['min', 'max', 'log_sum_exp'];
const KEEP_SHAPE = new Set([
  ...ELEMENTWISE.map(({ signature }) => signature.split('(')[0]),
  'pdf',
  'logpdf',
  'cdf',
  'sf',
]);

export class Reach {
  constructor(
    private readonly site: Site,
    private readonly frame: Frame,
    private readonly shadows: Shadows,
    /** In a user's function, whose types are not known: what reaches its arguments. */
    private readonly parameters?: ReadonlyMap<string, Operand>,
  ) {}

  of(expression: Expression): Operand {
    const { site, frame } = this;
    if (this.isData(expression)) return scalar(site.b.number(0));
    switch (expression.kind) {
      case 'name':
        return this.parameters?.get(expression.name) ?? this.shadows.read(site, frame, expression.name);
      case 'index':
        return this.ofElements(expression);
      case 'call':
        return this.ofCall(expression);
      case 'and':
        return this.guarded(expression, expression.left, expression.right, undefined);
      case 'or':
        return this.guarded(expression, expression.left, undefined, expression.right);
      case 'negate':
      case 'not':
      case 'arithmetic':
      case 'comparison':
        return this.each(childrenOf(expression));
      default:
        return this.all(childrenOf(expression));
    }
  }

  isData(expression: Expression | null): boolean {
    return !expression || this.typeOf(expression)?.isRandom === false;
  }

  all(parts: (Expression | null)[]): Operand {
    return scalar(
      overall(
        this.site,
        parts.flatMap((part) => (part ? this.of(part) : [])),
      ),
    );
  }

  /** What reaches the density of each element, or else only the ends of its support. */
  ofDistribution(expression: Expression, part: 'density' | 'support' = 'density'): Operand {
    const read = readDistributionCall(expression);
    const { family, args, components, lower, upper } = read;
    const reaches = (part === 'density' || hasOwnEnds(family) ? args : []).map((argument, i) =>
      formOf(read).parameters[i].shape ? this.all([argument]) : this.of(argument),
    );
    const bounds = [lower, upper].flatMap((bound) => (bound ? this.of(bound) : []));
    return greatest(this.site, [
      ...reaches,
      ...bounds,
      ...components.map((component) => this.ofDistribution(component, part)),
    ]);
  }

  private typeOf(expression: Expression): Type | undefined {
    return this.parameters ? undefined : this.frame.checked?.types.get(expression);
  }

  private each(parts: Expression[]): Operand {
    return greatest(
      this.site,
      parts.map((part) => this.of(part)),
    );
  }

  /** A test of data may be all that keeps an index in range, as in t > 1 and z[t - 1] == 1. */
  private guarded(whole: Expression, test: Expression, yes?: Expression, no?: Expression): Operand {
    const { b } = this.site;
    if (!this.isData(test) || this.typeOf(whole)?.rank !== 0) return this.each([test, yes ?? test, no ?? test]);
    const [then, otherwise] = [yes, no].map((arm) => () => numberOf(this.all([arm ?? null])));
    return scalar(b.choose(b.isTrue(numberOf(evaluate(test, this.frame))), then, otherwise));
  }

  private ofElements(expression: ExpressionOf<'index'>): Operand {
    const { site } = this;
    const { target, indices } = expression;
    if (!this.parameters && indices.every((index) => this.isData(index))) {
      const whole = this.of(target);
      return whole.rank === 0 ? whole : readSelection(site, whole, select(whole, expression, this.frame));
    }
    const types = indices.map((index) => (index ? this.typeOf(index) : undefined));
    const lists = types.filter((type) => type?.rank !== 0);
    const isShapedAsIndex = lists.length <= 1 && lists.every((type) => type?.element.kind === 'number');
    const picks = isShapedAsIndex ? this.each(childrenOf(expression).slice(1)) : this.all(indices);
    return greatest(site, [this.all([target]), picks]);
  }

  private ofCall(call: Call): Operand {
    const { site, frame } = this;
    const definition = frame.checked?.functions.get(call.name);
    if (definition) {
      const args = argumentsFor(call, definition).map((argument) => shareable(site, this.of(argument)));
      const parameters = new Map(definition.parameters.map((name, i) => [name, args[i]]));
      return new Reach(site, frame, this.shadows, parameters).of(definition.value);
    }
    if (FAMILIES.has(call.name)) return this.ofDistribution(call);
    if (call.name === 'ifelse') {
      const [test, yes, no] = candidatesFor(call, false).args;
      return this.guarded(call, test, yes, no);
    }
    const parts = childrenOf(call);
    const isOfVector = parts.some((part) => part.kind === 'call' && FAMILIES.get(part.name)?.values === 'vector');
    const isSummary = isOfVector || (parts.length === 1 && SUMMARIES_TOO.includes(call.name));
    return KEEP_SHAPE.has(call.name) && !isSummary ? this.each(parts) : this.all(parts);
  }
}

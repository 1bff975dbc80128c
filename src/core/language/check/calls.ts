import { FAMILIES } from '../../distributions/catalogue';
import { refuse } from '../../result/problem';
import { matchArguments } from '../arguments';
import { IDIOMS, nearestOrTranslated } from '../foreign-names';
import { FUNCTION_NAMES } from '../functions/catalogue';
import { candidatesFor, chooseOverload, resultElement, resultRank } from '../functions/resolve';
import { refuseMistaken } from '../nearest';
import type { Call, Expression, StatementOf, UserFunctions } from '../syntax';
import { derivedType, type Type } from '../types';
import { checkDistribution, typeOfDistributionFunction } from './distributions';
import { elementwiseType, numericType, typeOf, type Context } from './expressions';

/** They test or order their first argument, and give an answer even where it is NaN. */
const HIDE_NAN = ['ifelse', 'any', 'all', 'sort', 'rank', 'index'];
const FOLLOW_ORDER = ['diff', 'cumsum', 'cumprod'];
const KEEP_ROWS = [...FOLLOW_ORDER, 'sort', 'rank', 'shuffle', 'index', 'cbind'];

/** Whether the call's first argument is a distribution, as in cdf(normal(0, 1), x). */
export const isOfDistribution = ({ args }: Call, functions: UserFunctions): boolean =>
  args.some(
    ({ name, value }, i) =>
      (name === 'd' || (i === 0 && !name)) &&
      value.kind === 'call' &&
      FAMILIES.has(value.name) &&
      !functions.has(value.name),
  );

export function typeOfCall(call: Call, context: Context): Type {
  const definition = context.functions.get(call.name);
  if (definition) return typeOfUserCall(call, definition, context);
  if (!FUNCTION_NAMES.includes(call.name)) refuseUnknownFunction(call, context.functions, context.scope.has(call.name));
  const first = call.args.at(0)?.value;
  if (isOfDistribution(call, context.functions)) {
    return typeOfDistributionFunction(call.name, candidatesFor(call, true).args, context);
  }
  // A misspelt distribution is the likelier fault than a missing one.
  if (first?.kind === 'call' && ['pdf', 'logpdf', 'cdf', 'sf'].includes(call.name)) checkDistribution(first, context);
  return typeOfBuiltIn(call, context);
}

function typeOfBuiltIn(call: Call, context: Context): Type {
  const candidates = candidatesFor(call, false);
  const { args } = candidates;
  const takesText = (i: number): boolean => i === 0 && candidates.overloads[0].takesText === true;
  const types = args.map((argument, i) => (takesText(i) ? typeOf : numericType)(argument, context));
  const overload = chooseOverload(
    candidates,
    types.map((type) => type.rank),
  );
  const { isTotal, isRandom } = overload;
  if (HIDE_NAN.includes(call.name) && types[0].mayBeNaN) context.mayHideNaN.add(args[0]);
  if (FOLLOW_ORDER.includes(call.name)) types[0].alignedWith?.forEach((column) => context.positional.add(column));
  const element = resultElement(overload, types);
  const rank = resultRank(overload);
  const type =
    rank === undefined
      ? elementwiseType(types, element, call.span, !isTotal)
      : derivedType(rank, element, types, !isTotal);
  // The number of rows is no result of resampling them.
  const countsRows = ['length', 'nrow'].includes(call.name) && Boolean(types[0].alignedWith?.length);
  // Nor is the length of a vector of parameters one of them.
  const isFixedSize = context.types && ['length', 'nrow', 'ncol'].includes(call.name) && !types[0].hasRandomLength;
  const isRowwise = type.isRowwise || (KEEP_ROWS.includes(call.name) && types.some((input) => input.isRowwise));
  return { ...type, isRowwise, isRandom: (type.isRandom && !countsRows && !isFixedSize) || isRandom === true };
}

/** The arguments of a call to a user's function, in the order of its parameters. */
export function argumentsFor(call: Call, { name, parameters }: StatementOf<'function'>): Expression[] {
  const { matched } = matchArguments(name, call.args, parameters);
  if (call.args.length !== parameters.length) {
    refuse(
      `${name} is called as ${name}(${parameters.join(', ')}), but here it has ${call.args.length} arguments.`,
      call.span,
    );
  }
  return parameters.flatMap((parameter) => matched.get(parameter) ?? []);
}

/** A function has no types of its own: its body is checked anew for the arguments of each call. */
function typeOfUserCall(call: Call, definition: StatementOf<'function'>, context: Context): Type {
  const types = argumentsFor(call, definition).map((argument) => typeOf(argument, context));
  const parameters = new Map(definition.parameters.map((name, i) => [name, types[i]]));
  return typeOf(definition.value, { ...context, parameters });
}

export function refuseUnknownFunction({ name, nameSpan }: Call, functions: UserFunctions, isVariable: boolean): never {
  if (FAMILIES.has(name)) {
    refuse(`${name} is a distribution, not a value. Draw from it with ~, as in x ~ ${name}(...).`, nameSpan);
  }
  const idiom = IDIOMS.get(name);
  if (idiom) refuse(`Unknown function "${name}". ${idiom}`, nameSpan);
  const fallback = isVariable
    ? `To index ${name}, write ${name}[i]; to multiply, write *.`
    : `Define it with function ${name}(x) = ...`;
  const known = [...functions.keys(), ...FUNCTION_NAMES, ...FAMILIES.keys()];
  refuseMistaken(`Unknown function "${name}".`, nearestOrTranslated(name, known), fallback, nameSpan);
}

import { isKernel, signatureOf, type KernelName } from '../../kernels/kernels';
import { argumentsFor, isOfDistribution } from '../../language/check/calls';
import type { Overload } from '../../language/functions/built-in';
import { overloadsOf } from '../../language/functions/catalogue';
import { candidatesFor, chooseOverload, resultElement, resultRank } from '../../language/functions/resolve';
import type { Call, StatementOf } from '../../language/syntax';
import { NUMBER } from '../../language/types';
import type { Node } from '../ir/ir';
import { OPERATIONS, type OperationName } from '../ir/operations';
import { mapElements, shareable, stored } from './arrays';
import { lowerDistributionFunction } from './distributions/uses';
import { applyFormula, enforce } from './formulas';
import { evaluate, siteOf, type Frame, type Site } from './frame';
import { summariseMasked } from './masked';
import { numberOf, scalar, type Operand } from './operand';
import { ifElse } from './operators';
import { MATRIX_PRIMITIVES } from './primitives/matrices';
import { ORDER_PRIMITIVES } from './primitives/order';
import { VECTOR_PRIMITIVES } from './primitives/vectors';

const PRIMITIVES = new Map(Object.entries({ ...VECTOR_PRIMITIVES, ...ORDER_PRIMITIVES, ...MATRIX_PRIMITIVES }));
/** These find the order of a resample by counting its rows, so they have no use for a copy. */
const OF_ORDER = ['quantile', 'median', 'iqr', 'mad', 'trimmed_mean', 'spearman'];

export function lowerCall(call: Call, frame: Frame): Operand {
  const site = siteOf(frame, call.span, call.name);
  const functions = frame.checked?.functions ?? new Map<string, never>();
  const definition = functions.get(call.name);
  if (definition) return inline(site, call, definition, frame);
  if (overloadsOf(call.name).length === 0) {
    return callKernel(
      site,
      call.name,
      call.args.map(({ value }) => evaluate(value, frame)),
    );
  }
  if (isOfDistribution(call, functions)) return lowerDistributionFunction(call, candidatesFor(call, true).args, frame);
  const candidates = candidatesFor(call, false);
  if (call.name === 'ifelse') return ifElse(site, frame, candidates.args);
  const masked = summariseMasked(site, call.name, candidates.args[0], frame);
  if (masked) return masked;
  const args = candidates.args.map((argument) => evaluate(argument, frame));
  const overload = chooseOverload(
    candidates,
    args.map(({ rank }) => rank),
  );
  if (resultRank(overload) !== undefined || PRIMITIVES.has(call.name)) return applyBuiltIn(site, overload, args);
  return mapElements(site, args, NUMBER, (...values) =>
    numberOf(
      applyBuiltIn(
        site,
        overload,
        values.map((x) => scalar(x)),
      ),
    ),
  );
}

function inline(site: Site, call: Call, definition: StatementOf<'function'>, frame: Frame): Operand {
  const args = argumentsFor(call, definition).map((argument) => shareable(site, evaluate(argument, frame)));
  const parameters = new Map(definition.parameters.map((name, i) => [name, args[i]]));
  return evaluate(definition.value, { ...frame, parameters });
}

function applyBuiltIn(site: Site, overload: Overload, given: Operand[]): Operand {
  const { name, parameters, formula, requirements = [] } = overload;
  const share = (argument: Operand): Operand =>
    argument.rank !== 0 && argument.resample && OF_ORDER.includes(name) ? argument : shareable(site, argument);
  const args = formula || requirements.length > 0 ? given.map(share) : given;
  const bindings = new Map(parameters.map((parameter, i) => [parameter.name, args[i]]));
  for (const requirement of requirements) enforce(site, requirement, bindings);
  if (formula) return { ...applyFormula(site, formula, bindings), element: resultElement(overload, args) };
  const primitive = PRIMITIVES.get(name);
  if (primitive) return primitive(site, ...args);
  return name in OPERATIONS
    ? scalar(site.b.op(name as OperationName, numberOf(args[0])))
    : callKernel(site, name, args);
}

function callKernel(site: Site, name: string, args: Operand[]): Operand {
  const isSampler = name.startsWith('draw');
  if (!isKernel(name) || signatureOf(name).params.length !== args.length + Number(isSampler)) {
    throw new Error(`No kernel ${name} takes ${args.length} arguments`);
  }
  if (!isSampler) return mapElements(site, args, NUMBER, (...values) => site.b.kernel(name, ...values));
  const variates = mapElements(site, args, NUMBER, (...values) => sample(site, name, values));
  // A recipe may be followed twice, and must not then draw twice.
  return variates.rank === 0 ? variates : stored(site, variates);
}

function sample(site: Site, name: KernelName, parameters: Node[]): Node {
  const { b, unit } = site;
  // Where the chance varies, the uniforms at least can be made in bulk.
  if (name === 'drawTrial' && !parameters[0].isFixed)
    return b.op('fromBool', b.op('<', sample(site, 'drawUniform', []), parameters[0]));
  const bulk = name.replace('draw', 'fill');
  const fill =
    !unit.designedUniform && isKernel(bulk) && parameters.every((parameter) => parameter.isFixed) ? bulk : undefined;
  return b.append({ op: 'sample', name, fill, generator: unit.layout.generator() }, 'f64', parameters);
}

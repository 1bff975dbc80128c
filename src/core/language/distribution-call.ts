// Reads a call such as gamma(2, scale = 3, lower = 1) as a family, one of its forms and the options.
import { FAMILIES } from '../distributions/catalogue';
import type { AlternativeForm, Family, Form } from '../distributions/family';
import { listWords } from '../result/format';
import { refuse } from '../result/problem';
import { matchArguments } from './arguments';
import { DISTRIBUTION_IDIOMS, nearestOrTranslated } from './foreign-names';
import { nearest, refuseMistaken } from './nearest';
import type { Call, Expression } from './syntax';

export interface DistributionCall {
  call: Call;
  family: Family;
  alternative?: AlternativeForm;
  /** One for each parameter of the form, defaults filled in. */
  args: Expression[];
  /** A mixture's distributions. */
  components: Expression[];
  size?: Expression;
  lower?: Expression;
  upper?: Expression;
  algorithm?: string;
}

const OPTIONS = ['size', 'lower', 'upper', 'algorithm'];
const namesOf = (form: Form): string[] => form.parameters.map((parameter) => parameter.name);

export const formOf = ({ family, alternative }: DistributionCall): Form => alternative ?? family;

/** Whether the arguments, and not only `lower` and `upper`, can move the ends of its support. */
export const hasOwnEnds = ({ support = ['0', '0'] }: Family): boolean =>
  support.some((end) => !/^(-?inf|\d+)$/.test(end));

export const algorithmsOf = (family: Family): string[] => [...Object.keys(family.algorithms ?? {}), 'inversion'];

export function readDistributionCall(call: Expression): DistributionCall {
  if (call.kind !== 'call') {
    refuse(
      'A distribution belongs here, such as normal(0, 1). Draw on one line, and compute with = on the next.',
      call.span,
    );
  }
  const family = FAMILIES.get(call.name);
  if (!family) {
    const idiom = DISTRIBUTION_IDIOMS.get(call.name);
    const meant = idiom ? undefined : nearestOrTranslated(call.name, [...FAMILIES.keys()]);
    const advice = idiom ?? 'The reference of distributions lists them all.';
    refuseMistaken(`Unknown distribution "${call.name}".`, meant, advice, call.nameSpan);
  }
  const named = call.args.flatMap(({ name }) => (name === undefined || namesOf(family).includes(name) ? [] : [name]));
  const alternative = family.alternatives?.find((form) => named.some((name) => namesOf(form).includes(name)));
  const form = alternative ?? family;
  const usage = `${family.name}(${[...namesOf(form), ...(family.takesComponents ? ['d1', 'd2', '...'] : [])].join(', ')})`;
  const others = [family, ...(family.alternatives ?? [])]
    .flatMap(namesOf)
    .filter((name) => !namesOf(form).includes(name));
  const options = family.values === 'vector' ? [] : OPTIONS;
  const { matched, extra } = matchArguments(family.name, call.args, namesOf(form), [...new Set(others), ...options]);

  const clash = others.find((name) => matched.has(name));
  if (clash) refuse(`${clash} cannot be given together with ${named[0]}. Write ${usage}.`, call.span);
  if (extra.length > 0 && !family.takesComponents) {
    const byName = options.length > 0 ? `, and ${listWords(options)} go by name` : '';
    refuse(`Too many arguments: it is written ${usage}${byName}.`, extra[0].span);
  }
  if (extra.length === 0 && family.takesComponents) refuse(`${usage} lacks its distributions.`, call.span);
  const args = form.parameters.map(({ name, default: value }): Expression => {
    const given = matched.get(name);
    if (given) return given;
    return value === undefined
      ? refuse(`${usage} lacks its ${name}.`, call.span)
      : { kind: 'number', value, span: call.span };
  });
  const [size, lower, upper, algorithm] = OPTIONS.map((name) => matched.get(name));
  const components = extra.map(({ value }) => value);
  return {
    call,
    family,
    alternative,
    args,
    components,
    size,
    lower,
    upper,
    algorithm: readAlgorithm(family, algorithm),
  };
}

function readAlgorithm(family: Family, given: Expression | undefined): string | undefined {
  if (!given) return undefined;
  const known = algorithmsOf(family);
  const choices = `${family.name} has ${listWords(known.map((name) => `"${name}"`))}.`;
  if (given.kind !== 'string') refuse(`algorithm must be a name in quotes: ${choices}`, given.span);
  if (!known.includes(given.value)) {
    refuseMistaken(`Unknown algorithm "${given.value}".`, nearest(given.value, known), choices, given.span);
  }
  return given.value;
}

import { readDistributionCall } from '../../language/distribution-call';
import type { Model } from '../../language/model';
import { quoteName, type Expression } from '../../language/syntax';

const spell = (expression: Expression, otherwise: string): string =>
  expression.kind === 'name'
    ? quoteName(expression.name)
    : expression.kind === 'number'
      ? String(expression.value)
      : otherwise;

/** Effects whose scale is a parameter form a funnel with it, unless much data pins them down. Gives the way out. */
export function findFunnel({ sites, checked }: Model): { name: string; remedy: string; line: number } | undefined {
  for (const { name, statements } of sites) {
    const { family, args, size, lower, upper, alternative } = readDistributionCall(statements[0].distribution);
    const at = family.parameters.findIndex((parameter) => parameter.name === 'sd' || parameter.name === 'scale');
    const isShifted =
      ['mean', 'location'].includes(family.parameters[at - 1]?.name) && !lower && !upper && !alternative;
    if (!isShifted || !checked.types.get(args[at])?.isRandom) continue;
    const raw = quoteName(`${name}_raw`);
    const standard = [
      ...args.slice(0, at - 1).map((shape) => spell(shape, 'df')),
      '0',
      '1',
      ...(size ? [`size = ${spell(size, 'n')}`] : []),
    ];
    const centre = spell(args[at - 1], 'centre');
    const { line } = statements[0].span.start;
    return {
      name,
      line,
      remedy:
        `The scale of ${name} on line ${line} is itself a parameter, which makes a funnel. Write it in non-centred form: ` +
        `${raw} ~ ${family.name}(${standard.join(', ')}); ${quoteName(name)} = ${centre === '0' ? '' : `${centre} + `}${spell(args[at], 'scale')} * ${raw}.`,
    };
  }
  return undefined;
}

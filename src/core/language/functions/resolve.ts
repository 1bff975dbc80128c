// Chooses the signature that a call means.
import { listWords } from '../../result/format';
import { refuse } from '../../result/problem';
import { matchArguments } from '../arguments';
import type { Call, Expression } from '../syntax';
import { describeRank, joinElements, LOGICAL, NUMBER, type Element, type Rank } from '../types';
import type { Overload, Shape } from './built-in';
import { overloadsOf } from './catalogue';

const RANKS: Record<Shape, Rank[]> = {
  number: [0],
  vector: [1],
  matrix: [2],
  array: [1, 2],
  column: [0, 1],
  any: [0, 1, 2],
  distribution: [],
};

export interface Candidates {
  /** The signatures that take this many arguments. They name their parameters alike. */
  overloads: Overload[];
  /** In the order of the parameters. */
  args: Expression[];
}

const usageOf = ({ name, parameters, isVariadic }: Overload): string =>
  `${name}(${[...parameters.map((parameter) => parameter.name), ...(isVariadic ? ['...'] : [])].join(', ')})`;

export function candidatesFor(call: Call, isOfDistribution: boolean): Candidates {
  const all = overloadsOf(call.name);
  const ofThisKind = all.filter(({ parameters }) => (parameters[0].shape === 'distribution') === isOfDistribution);
  const count = call.args.length;
  const overloads = ofThisKind.filter(({ parameters, isVariadic }) =>
    isVariadic ? count >= parameters.length : count === parameters.length,
  );
  if (overloads.length === 0) {
    const usage = listWords([...new Set(all.map(usageOf))], 'or');
    if (ofThisKind.length > 0)
      refuse(`${call.name} is called as ${usage}, but here it has ${count} arguments.`, call.span);
    if (!isOfDistribution)
      refuse(`${call.name} starts with a distribution, as in ${call.name}(normal(0, 1), x).`, call.span);
    refuse(`${call.name} takes values, not a distribution. Draw first, as in x ~ normal(0, 1, size = 10).`, call.span);
  }
  const names = overloads[0].parameters.map((parameter) => parameter.name);
  const { matched, extra } = matchArguments(call.name, call.args, names);
  return { overloads, args: [...names.flatMap((name) => matched.get(name) ?? []), ...extra.map(({ value }) => value)] };
}

const parameterAt = ({ parameters }: Overload, i: number): Overload['parameters'][number] =>
  parameters[Math.min(i, parameters.length - 1)];

export function chooseOverload({ overloads, args }: Candidates, ranks: Rank[]): Overload {
  let remaining = overloads;
  ranks.forEach((rank, i) => {
    const fitting = remaining.filter((overload) => RANKS[parameterAt(overload, i).shape].includes(rank));
    if (fitting.length === 0) {
      const wanted = new Set(remaining.flatMap((overload) => RANKS[parameterAt(overload, i).shape]));
      const { name } = remaining[0];
      const isSummary = rank === 0 && remaining[0].result === 'number';
      const advice = isSummary
        ? 'The model describes one draw, and the result summarises all of them. For a sample within a draw, use size =.'
        : `It is called as ${usageOf(remaining[0])}.`;
      const shapes = listWords([...wanted].map(describeRank), 'or');
      refuse(
        `${name} needs ${shapes} for ${parameterAt(remaining[0], i).name}, but this is ${describeRank(rank)}. ${advice}`,
        args[i].span,
      );
    }
    remaining = fitting;
  });
  return remaining[0];
}

/** The rank of the result, or nothing where it follows the arguments element by element. */
export const resultRank = ({ result }: Overload): Rank | undefined => (result === 'any' ? undefined : RANKS[result][0]);

export function resultElement({ gives }: Overload, args: { element: Element }[]): Element {
  if (gives === 'logical') return LOGICAL;
  return gives?.map((i) => args[i].element).reduce((a, b) => joinElements(a, b) ?? NUMBER) ?? NUMBER;
}

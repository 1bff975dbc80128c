// What the checker knows of each name at one point of a block.
import { refuse, type Span } from '../../result/problem';
import { nearest, refuseMistaken } from '../nearest';
import { describeRank, joinElements, type Type } from '../types';

/**
 * Where a value came from, which decides what `~` does to it. It draws every element anew in a column of data, and in
 * a placeholder that `zeros` made. Once elements are set, a placeholder only `beganAsZeros`.
 */
const ORIGINS = ['isColumn', 'isPlaceholder', 'beganAsZeros', 'isParameter'] as const;
type Origin = (typeof ORIGINS)[number];

export type Binding =
  | ({ state: 'typed'; type: Type; mayBeUnset: boolean } & Partial<Record<Origin, boolean>>)
  /** The paths that lead here leave it with types that do not fit together. That matters only if it is read. */
  | { state: 'mixed'; between: [Type, Type] }
  /** Its definition had an error, which has been reported. */
  | { state: 'broken' };

export type Scope = Map<string, Binding>;

/** Abandons a statement whose fault has been reported already. */
export class AlreadyReported extends Error {}

const describeType = ({ rank, element }: Type): string => (element.kind === 'text' ? 'text' : describeRank(rank));

export function refuseUnknownName(
  name: string,
  known: Iterable<string>,
  span: Span,
  advice = 'Give it a value first, with = or ~.',
): never {
  refuseMistaken(`Unknown name "${name}".`, nearest(name, known), advice, span);
}

export function lookUp(scope: Scope, name: string, span: Span, advice?: string): Type {
  const binding = scope.get(name);
  if (!binding) refuseUnknownName(name, scope.keys(), span, advice);
  if (binding.state === 'broken') throw new AlreadyReported();
  if (binding.state === 'typed') return binding.type;
  const [first, second] = binding.between.map(describeType);
  if (first === second) refuse(`${name} may hold different text here. Keep a number for each case instead.`, span);
  refuse(
    `${name} may be ${first} or ${second} here, depending on a loop or an if. ` +
      `Give it one shape throughout: a vector can start as ${name} = zeros(n), and grow by concat(${name}, more).`,
    span,
  );
}

function joinBindings(a: Binding, b: Binding | undefined): Binding {
  if (a.state !== 'typed' || a === b) return a;
  if (!b) return { ...a, mayBeUnset: true };
  if (b.state !== 'typed') return b;
  const element = joinElements(a.type.element, b.type.element);
  if (!element || a.type.rank !== b.type.rank) return { state: 'mixed', between: [a.type, b.type] };
  const isRandom = a.type.isRandom || b.type.isRandom;
  const hasRandomLength = a.type.hasRandomLength || b.type.hasRandomLength;
  const type = { rank: a.type.rank, element, isRandom, hasRandomLength, mayBeNaN: a.type.mayBeNaN || b.type.mayBeNaN };
  return {
    state: 'typed',
    type,
    mayBeUnset: a.mayBeUnset || b.mayBeUnset,
    ...Object.fromEntries(ORIGINS.map((origin) => [origin, a[origin] && b[origin]])),
  };
}

/** What is known where two paths meet. */
export function joinScopes(a: Scope, b: Scope): Scope {
  const joined: Scope = new Map();
  for (const [name, binding] of a) joined.set(name, joinBindings(binding, b.get(name)));
  for (const [name, binding] of b) if (!a.has(name)) joined.set(name, joinBindings(binding, undefined));
  return joined;
}

function summarise(binding: Binding | undefined): string | undefined {
  if (binding?.state !== 'typed') return binding?.state;
  const { rank, element, isRandom, mayBeNaN, hasRandomLength } = binding.type;
  const flags = [isRandom, mayBeNaN, hasRandomLength, binding.mayBeUnset, ...ORIGINS.map((origin) => binding[origin])];
  return [rank, element.kind, ...flags.map(Boolean)].join();
}

export const isSameScope = (a: Scope, b: Scope): boolean =>
  a.size === b.size &&
  [...a].every(([name, binding]) => binding === b.get(name) || summarise(binding) === summarise(b.get(name)));

import { listWords } from '../result/format';
import { refuse } from '../result/problem';
import { nearest, refuseMistaken } from './nearest';
import type { Argument, Expression } from './syntax';

export interface Match {
  matched: Map<string, Expression>;
  /** Positional arguments that found no parameter. */
  extra: Argument[];
}

/** Named arguments take their parameters first; the others fill what is left, in order. Options go by name only. */
export function matchArguments(callee: string, args: Argument[], names: string[], options: string[] = []): Match {
  const matched = new Map<string, Expression>();
  const known = [...names, ...options];
  for (const { name, value, span } of args) {
    if (name === undefined) continue;
    if (!known.includes(name)) {
      const all = known.length > 0 ? `It takes ${listWords(known)}.` : 'It takes none.';
      refuseMistaken(`${callee} has no argument "${name}".`, nearest(name, known), all, span);
    }
    if (matched.has(name)) refuse(`${name} is given twice. Remove one.`, span);
    matched.set(name, value);
  }
  const open = names.filter((name) => !matched.has(name));
  const positional = args.filter((argument) => argument.name === undefined);
  positional.slice(0, open.length).forEach(({ value }, i) => matched.set(open[i], value));
  return { matched, extra: positional.slice(open.length) };
}

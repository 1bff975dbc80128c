// Conditionals need no model. Their variables are then given one of flat priors, which only holds the state.
import { compileEvaluation } from '../../compiler/evaluate';
import { check } from '../../language/check/check';
import { parse } from '../../language/parse';
import { allStatements, quoteName, type Statement } from '../../language/syntax';
import { PREDEFINED, type Given } from '../../language/types';
import { namesIn, UseFinder } from '../../language/uses';
import { refuse, type Span } from '../../result/problem';
import { settersOf } from '../draws/outputs';
import type { Init } from './settings';

type Givens = ReadonlyMap<string, Given>;

/** The block in an order in which it can run a first time: what is missing from `init` is drawn before it is read. */
function firstSweep(block: Statement[], known: Set<string>): Statement[] {
  const functions = new Map(
    block.flatMap((statement) => (statement.kind === 'function' ? [[statement.name, statement] as const] : [])),
  );
  const uses = new UseFinder(functions);
  const setters = new Set(block.flatMap((statement) => [...uses.of(statement).writes]));
  const missingFrom = (statement: Statement): string[] => {
    const { reads, replaces } = uses.of(statement);
    // What a loop or a branch sets whole, it may be reading only afterwards.
    const own = allStatements([statement]).length > 1 ? replaces : new Set();
    return [...reads].filter((name) => setters.has(name) && !known.has(name) && !own.has(name));
  };
  const [ordered, left] = [[] as Statement[], [...block]];
  while (left.length > 0) {
    const next = left.findIndex((statement) => missingFrom(statement).length === 0);
    if (next < 0) {
      const [name] = missingFrom(left[0]);
      refuse(
        `${name} is read here before any line has drawn it. Give it a starting value, as in init: {${name}: 1}`,
        left[0].span,
      );
    }
    ordered.push(...left.splice(next, 1));
    for (const name of uses.of(ordered[ordered.length - 1]).writes) known.add(name);
  }
  return ordered;
}

function flatPrior(name: string, { rank, rows, columns }: Given, span: Span): Statement[] {
  const quoted = quoteName(name);
  const text =
    rank === 0
      ? `${quoted} ~ flat()`
      : `${quoted} = zeros(${rank === 1 ? rows : `${rows}, ${columns}`}); ${quoted} ~ flat()`;
  return parse({ text, locate: () => span.start });
}

/** Checks the block as it first runs. Gives the constants and columns that it reads. */
export function checkModelless(
  block: Statement[],
  init: Init,
  givens: Givens,
): { statements: Statement[]; names: Set<string> } {
  for (const [name, { span }] of init) {
    if (givens.has(name))
      refuse(`${name} is data or a constant, so it takes no starting value. Rename one of them.`, span);
    if (!settersOf(block, true).some((setter) => setter.name === name))
      refuse(`The conditionals never draw ${name}. Add a line for it, or move it to constants.`, span);
  }
  const all = new Map([...PREDEFINED, ...givens, ...init]);
  // A function that calls itself is refused before anything follows its calls.
  check(
    block.filter(({ kind }) => kind === 'function'),
    all,
  );
  const statements = firstSweep(block, new Set(all.keys()));
  const checked = check(statements, all, true);
  return { statements, names: namesIn(statements, checked.functions) };
}

/** Runs the first sweep of each chain, to learn the shapes of the variables and the starts that `init` leaves out. */
export function standIn(
  block: Statement[],
  inits: Init[],
  givens: Givens,
  seed: number,
  loopLimit: number,
): { model: Statement[]; inits: Init[] } {
  const spans = new Map(settersOf(block, true).map(({ name, span }) => [name, span]));
  const topLevel = new Set(settersOf(block, false).map(({ name }) => name));
  const started = inits.map((init, chain): Init => {
    const all = new Map([...givens, ...init]);
    const checked = check(checkModelless(block, init, givens).statements, all, true);
    // What `init` starts differs from sweep to sweep, although the first sweep takes it as fixed.
    const uses = new UseFinder(checked.functions);
    const varying = new Set(init.keys());
    for (const statement of checked.statements) {
      const { reads, writes, isPerDraw } = uses.of(statement);
      if (isPerDraw || [...reads].some((name) => varying.has(name))) writes.forEach((name) => varying.add(name));
    }
    const recorded = [...spans]
      .filter(([name]) => varying.has(name) && (init.has(name) || topLevel.has(name)))
      .filter(([name]) => {
        const binding = checked.scope.get(name);
        return binding?.state === 'typed' && !binding.mayBeUnset && binding.type.element.kind !== 'text';
      });
    const request = { checked, givens: all, recorded: recorded.map(([name, span]) => ({ name, span })), loopLimit };
    return new Map([...compileEvaluation(request)(seed, chain).values, ...init]);
  });
  const priors = (names: string[]): Statement[] =>
    names.flatMap((name) => flatPrior(name, started[0].get(name) as Given, spans.get(name) ?? block[0].span));
  // A vector whose length changes from sweep to sweep is a working value, and no part of the state.
  const candidates = [...started[0].keys()];
  const { scope } = check(
    [...priors(candidates).map((statement) => ({ ...statement, role: 'parameter' as const })), ...block],
    givens,
    true,
  );
  const names = candidates.filter((name) => {
    const binding = scope.get(name);
    return inits[0].has(name) || (binding?.state === 'typed' && !binding.type.hasRandomLength);
  });
  return {
    model: priors(names),
    inits: started.map((init) => new Map([...init].filter(([name]) => names.includes(name)))),
  };
}

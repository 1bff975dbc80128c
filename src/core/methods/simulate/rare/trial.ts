// What a rare event does to the outputs, from a few draws in which it is made to happen once, beside the same draws
// in which it is not.
import { compileDraws, type DrawsRequest } from '../../../compiler/compile-draws';
import { check } from '../../../language/check/check';
import { assignment, rewriteStatements, type Expression, type Statement } from '../../../language/syntax';
import { unlessRefused } from '../../../result/problem';
import type { Recording } from '../../draws/recording';
import { DrawRunner } from '../../draws/runner';
import { givenVector } from '../../draws/template';
import { arithmetic, call, hidden, name, number } from '../build';
import type { RareEvent } from './events';

export interface Effect extends RareEvent {
  /** How often it is expected to happen in a draw. */
  rate: number;
  /** How far it moves an output's element, on average. */
  shift(variable: number, element: number): number;
}

const FORCED = hidden('forced');
/** Far from the number of any task. */
const TRIAL_TASK = 2 ** 50;
/** Forcing an event may make a loop endless, which should be found out quickly. */
const SHARE_OF_LOOP_LIMIT = 0.01;

/** Counts the event's chances, and draws again at the first if this is the event that is forced. */
function forcing({ statement, isVector, distribution }: RareEvent, index: number): Statement[] {
  const { left, span } = statement;
  const chances = hidden('chances', index);
  const first = (target: Expression): Expression => ({ kind: 'index', target, indices: [number(1, span)], span });
  const equals = (value: Expression, wanted: number): Expression => ({
    kind: 'comparison',
    operators: ['=='],
    operands: [value, number(wanted, span)],
    span,
  });
  const test: Expression = {
    kind: 'and',
    left: equals(first(name(FORCED, span)), index),
    right: equals(name(chances, span), 0),
    span,
  };
  const redraw: Statement = { kind: 'draw', left: isVector ? first(left) : left, distribution, span };
  return [
    { kind: 'if', test, then: [redraw], otherwise: [], span },
    assignment(chances, arithmetic(name(chances, span), '+', isVector ? call('length', span, left) : number(1, span))),
  ];
}

/** An event is left out if the model cannot be run with it forced. */
export function tryEvents(request: DrawsRequest, events: RareEvent[], seed: number, draws: number): Effect[] {
  const counters = events.map(({ statement: { span } }, i) => ({ name: hidden('chances', i), span }));
  const statements = [
    ...counters.map((counter) => assignment(counter.name, number(0, counter.span))),
    ...rewriteStatements(request.checked.statements, (statement) => [
      statement,
      ...events.flatMap((event, i) => (event.statement === statement ? forcing(event, i) : [])),
    ]),
  ];
  const givens = new Map(request.givens).set(FORCED, givenVector(Float64Array.of(-1), 'by-values'));
  const recorded = [...request.recorded, ...counters];
  const loopLimit = Math.ceil(SHARE_OF_LOOP_LIMIT * request.loopLimit);
  const runner = unlessRefused(
    () => new DrawRunner(compileDraws({ checked: check(statements, givens), givens, recorded, loopLimit })),
  );
  const run = (forced: number): Recording[] | undefined => {
    runner?.machine.writeDouble(runner.program.rewritten ?? 0, forced);
    return unlessRefused(() => runner?.run({ seed, task: TRIAL_TASK, draws, before: Infinity }).recordings);
  };
  const meanOf = (recordings: Recording[], variable: number, element = 0): number =>
    recordings[variable].moments.at(element)?.mean ?? NaN;

  const plain = run(-1);
  return events.flatMap((event, i): Effect[] => {
    const forced = plain && run(i);
    if (!forced) return [];
    const counter = request.recorded.length + i;
    // Only the draws that reach the event's line can be moved by it.
    const { count, zeros } = plain[counter].moments[0];
    const shift = (variable: number, element: number): number =>
      ((meanOf(forced, variable, element) - meanOf(plain, variable, element)) * count) / (count - zeros);
    return [{ ...event, rate: event.chance * meanOf(plain, counter), shift }];
  });
}

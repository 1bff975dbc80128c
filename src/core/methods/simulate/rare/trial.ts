// What a rare event does to the outputs, from a few draws in which it is made to happen once, beside the same draws
// in which it is not.
import { compileDraws, type DrawsRequest } from '../../../compiler/compile-draws';
import { check } from '../../../language/check/check';
import { assignment, rewriteStatements, type Expression, type Statement } from '../../../language/syntax';
import { unlessRefused } from '../../../result/problem';
import { standardDeviation, type Moments } from '../../../stats/moments';
import type { Recording } from '../../draws/recording';
import { DrawRunner } from '../../draws/runner';
import { givenVector } from '../../draws/template';
import { arithmetic, call, hidden, name, number } from '../build';
import type { RareEvent } from './events';

export interface Effect extends RareEvent {
  /** How often it is expected to happen in a draw. */
  rate: number;
  /** How far it moves an output's element, on average. 0 where the trial cannot tell. */
  shift(variable: number, element: number): number;
}

/** For each event, the one of its chances in this draw at which it is forced, or 0. */
const FORCED = hidden('forced');
/** Far from the number of any task. */
const TRIAL_TASK = 2 ** 50;
/** Forcing an event may make a loop endless, which should be found out quickly. */
const SHARE_OF_LOOP_LIMIT = 0.01;

/** Counts the event's chances, and draws again at the one that is forced. */
function forcing({ statement, isVector, distribution }: RareEvent, index: number): Statement[] {
  const { left, span } = statement;
  const chances = hidden('chances', index);
  const element = (target: Expression, at: Expression): Expression => ({ kind: 'index', target, indices: [at], span });
  const place = arithmetic(element(name(FORCED, span), number(index + 1, span)), '-', name(chances, span));
  const count = isVector ? call('length', span, left) : number(1, span);
  const test: Expression = {
    kind: 'comparison',
    operators: ['<', '<='],
    operands: [number(0, span), place, count],
    span,
  };
  const redraw: Statement = { kind: 'draw', left: isVector ? element(left, place) : left, distribution, span };
  return [
    { kind: 'if', test, then: [redraw], otherwise: [], span },
    assignment(chances, arithmetic(name(chances, span), '+', count)),
  ];
}

/** An event that moves draws both ways may move their mean by chance alone. */
function differenceOfMeans(forced: Moments, plain: Moments): number {
  const difference = forced.mean - plain.mean;
  const isTwoSided = forced.min < plain.min && forced.max > plain.max;
  const noise = isTwoSided ? (3 * standardDeviation(forced)) / Math.sqrt(forced.count) : 0;
  return Math.abs(difference) > noise && Number.isFinite(difference) ? difference : 0;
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
  const givens = new Map(request.givens).set(FORCED, givenVector(new Float64Array(events.length), 'by-values'));
  const recorded = [...request.recorded, ...counters];
  const loopLimit = Math.ceil(SHARE_OF_LOOP_LIMIT * request.loopLimit);
  const runner = unlessRefused(
    () => new DrawRunner(compileDraws({ checked: check(statements, givens), givens, recorded, loopLimit })),
  );
  if (!runner) return [];
  /** From draw to draw, the chance that is forced moves evenly through all that a draw may have. */
  const run = (event: number, chances: number): Recording[] | undefined => {
    let done = 0;
    const supply = (): void => {
      const forced = runner.machine.doubles(runner.program.rewritten ?? 0, events.length);
      forced.fill(0).set([Math.ceil(((done++ + 0.5) / draws) * chances)], event);
    };
    return unlessRefused(() => runner.run({ seed, task: TRIAL_TASK, draws, before: Infinity, supply }).recordings);
  };

  const plain = run(0, 0);
  if (!plain) return [];
  return events.flatMap((event, i): Effect[] => {
    const [chances] = plain[request.recorded.length + i].moments;
    const forced = chances.max > 0 && run(i, chances.max);
    if (!forced) return [];
    const shift = (variable: number, element: number): number => {
      const [after, before] = [forced, plain].map((recordings) => recordings[variable].moments.at(element));
      // A draw with fewer chances than the most is forced that much less often.
      return after && before ? (differenceOfMeans(after, before) * chances.max) / chances.mean : 0;
    };
    return [{ ...event, rate: event.chance * chances.mean, shift }];
  });
}

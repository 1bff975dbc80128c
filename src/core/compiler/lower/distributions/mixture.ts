import type { Node } from '../../ir/ir';
import type { Site } from '../frame';
import { compute, isPlain, type Distribution } from './distribution';

/** Eased a little, so that rounding in the sum over components cannot carry a probability past a step. */
const REACHES = 'ifelse(p < 0.5, below >= logP - 4e-15 * (1 - logP), above <= logQ + 4e-15 * (1 - logQ))';

/** `choice` is the distribution of the component's number, from 1. */
export function mix(site: Site, choice: Distribution, components: Distribution[]): Distribution {
  const { b } = site;
  const isAll = (values: Distribution['values']): boolean => components.every((part) => part.values === values);
  const weightOf = (name: 'pdf' | 'logPdf', i: number): Node => choice.at(name, b.number(i + 1));
  /** Components without weight do not count. */
  const extreme = (operation: 'min' | 'max', values: Node[]): Node =>
    values
      .map((value, i) =>
        b.select(b.isTrue(weightOf('pdf', i)), value, b.number(operation === 'min' ? Infinity : -Infinity)),
      )
      .reduce((best, value) => b.op(operation, best, value));

  const drawFrom = (chosen: Node, i = 0): Node =>
    i === components.length - 1
      ? components[i].draw()
      : b.choose(
          b.op('==', chosen, b.number(i + 1)),
          () => components[i].draw(),
          () => drawFrom(chosen, i + 1),
        );

  const mixture: Distribution = {
    values: isAll('continuous') ? 'continuous' : isAll('whole') ? 'whole' : 'listed',

    draw: () => drawFrom(choice.draw()),
    drawInTurn: (turn) => drawFrom(b.op('add', b.kernel('modulo', turn, b.number(components.length)), b.number(1))),

    at(name, x) {
      const terms = components.map((part, i) =>
        isPlain(name)
          ? b.op('multiply', weightOf('pdf', i), part.at(name, x))
          : b.op('add', weightOf('logPdf', i), part.at(name, x)),
      );
      const total = terms.reduce((sum, term) =>
        isPlain(name) ? b.op('add', sum, term) : b.kernel('logAddExp', sum, term),
      );
      // Rounding must not lift a probability above 1.
      return name === 'pdf' || name === 'logPdf' ? total : b.op('min', total, b.number(isPlain(name) ? 1 : 0));
    },

    // It lies between the components' own quantiles. Bisection finds the least double that reaches the probability.
    quantile(probability) {
      const candidates = components.map((part) => part.quantile(probability));
      const [, high] = b.loopWhile(
        [b.kernel('justBelow', extreme('min', candidates)), extreme('max', candidates)],
        (ends) => b.op('<', ends[0], b.kernel('halfway', ...ends)),
        (ends) => {
          const middle = b.kernel('halfway', ...ends);
          const tails = { below: mixture.at('logCdf', middle), above: mixture.at('logSf', middle) };
          const reaches = b.isTrue(compute(site, REACHES, { ...probability, ...tails }));
          return [b.select(reaches, ends[0], middle), b.select(reaches, middle, ends[1])];
        },
      );
      return high;
    },

    support() {
      const supports = components.map((part) => part.support());
      return [
        extreme(
          'min',
          supports.map(([least]) => least),
        ),
        extreme(
          'max',
          supports.map(([, greatest]) => greatest),
        ),
      ];
    },
  };
  return mixture;
}

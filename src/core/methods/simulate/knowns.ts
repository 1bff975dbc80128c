// `controls` and `truth` each set something that the model computes against a known value. The model gets lines that
// take the difference, and those are recorded and estimated like any output.
import { START_OF_FILE } from '../../config/fields';
import type { CheckedBlock } from '../../language/check/check';
import { lookUp } from '../../language/check/scope';
import { nearest, refuseMistaken } from '../../language/nearest';
import { assignment, placeOf, type Statement } from '../../language/syntax';
import { listWords } from '../../result/format';
import { refuse } from '../../result/problem';
import type { Reported } from '../draws/outputs';
import { arithmetic, hidden, name, number } from './build';
import type { Known } from './settings';

/** A hidden variable. Its `label` is what the user wrote. */
export interface Gap extends Reported {
  label: string;
}

export interface Addition {
  statements: Statement[];
  /** Takes the model with those statements in it. */
  recorded(checked: CheckedBlock): Gap[];
}

function gapsOf(knowns: Known[], kind: string, withSquares: boolean): Addition {
  const lines = knowns.map(({ subject, value, span = START_OF_FILE }, i) => {
    const [known, gap] = [hidden(`known ${kind}`, i), hidden(kind, i)];
    return [
      assignment(known, value),
      assignment(hidden(`subject ${kind}`, i), subject, span),
      assignment(gap, arithmetic(subject, '-', name(known, value.span)), span),
      ...(withSquares
        ? [assignment(hidden('square', i), arithmetic(name(gap, span), '^', number(2, span)), span)]
        : []),
    ];
  });
  return {
    statements: lines.flat(),
    recorded: ({ scope }) =>
      knowns.flatMap(({ text, value, span = START_OF_FILE }, i) => {
        const [known, subject] = ['known', 'subject'].map((part) => lookUp(scope, hidden(`${part} ${kind}`, i), span));
        if (known.isRandom) refuse(`The known value for ${text} must not depend on a draw.`, value.span);
        if (known.rank > subject.rank) refuse(`${text} has fewer elements than its known value.`, value.span);
        if (!subject.isRandom && !withSquares)
          refuse(`${text} is the same in every draw, so it can control nothing.`, span);
        const { rank, isRandom } = subject;
        const gap = {
          label: text.replace(/,\s+/g, ','),
          span,
          rank,
          isRandom,
          isListed: true,
          isSet: true,
          line: span.start.line,
        };
        return [hidden(kind, i), ...(withSquares ? [hidden('square', i)] : [])].map((variable) => ({
          ...gap,
          name: variable,
        }));
      }),
  };
}

export const controlsFor = (controls: Known[]): Addition => gapsOf(controls, 'control', false);

/** Each truth records an error and then its square. */
export function truthsFor(truths: Known[], reported: Reported[]): Addition {
  const names = reported.map((output) => output.name);
  for (const { text, subject, span } of truths) {
    if (names.includes(text) || names.includes(placeOf(subject)?.name ?? '')) continue;
    refuseMistaken(`${text} is not an output.`, nearest(text, names), `The outputs are ${listWords(names)}.`, span);
  }
  return gapsOf(truths, 'error', true);
}

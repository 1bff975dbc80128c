// Rank correlations by a Gaussian copula: each input is its own quantile at the cdf of one of some correlated normals.
import { readNumber } from '../../config/fields';
import { maths } from '../../kernels/kernels';
import type { CheckedBlock } from '../../language/check/check';
import { check } from '../../language/check/check';
import { readDistributionCall } from '../../language/distribution-call';
import { nearest, refuseMistaken } from '../../language/nearest';
import { allStatements, assignment, placeOf, rewriteStatements } from '../../language/syntax';
import type { Expression, Statement, StatementOf } from '../../language/syntax';
import type { Given } from '../../language/types';
import { formatNumber, listWords } from '../../result/format';
import { refuse, type Span } from '../../result/problem';
import type { Finding } from '../../result/result';
import { settersOf } from '../draws/outputs';
import { arithmetic, call, hidden, name, number } from './build';
import type { Correlation } from './settings';

type Givens = ReadonlyMap<string, Given>;
type Draw = StatementOf<'draw'>;

const TOLERANCE = 1e-9;

function drawOf({ value: input, span }: Correlation['names'][0], { statements, definitions }: CheckedBlock): Draw {
  const draws = allStatements(statements).filter((statement) => statement.kind === 'draw');
  const [draw, ...others] = draws.filter(({ left }) => placeOf(left)?.name === input);
  if (!draw && input.endsWith(']'))
    refuse(
      `${input} is an element of a vector, and only single numbers can be correlated. Draw each under its own name, or use mv_normal.`,
      span,
    );
  if (!draw) {
    const meant = nearest(
      input,
      draws.flatMap(({ left }) => placeOf(left)?.name ?? []),
    );
    refuseMistaken(
      `${input} is not drawn with ~, and only such inputs can be correlated.`,
      meant,
      'Name one that is.',
      span,
    );
  }
  const isInLoop = !settersOf(statements, false).some((setter) => setter.span === draw.span);
  if (others.length > 0 || isInLoop || definitions.get(draw.span)?.rank !== 0)
    refuse(
      `${input} is more than one number in a draw, so it cannot be correlated. For a vector, use mv_normal.`,
      span,
    );
  return draw;
}

/** The correlation would then be that of the noise, and not of the input. */
function refuseMoving(statements: Statement[], draws: Draw[], givens: Givens): void {
  const probes = new Map(draws.map((draw) => [draw, { ...draw.span }]));
  const median = ({ distribution, span }: Draw): Expression => call('quantile', span, distribution, number(0.5, span));
  // Outside any branch that it stands in, a probe is random only through the distribution's arguments.
  const { scope } = check(
    [...statements, ...[...probes].map(([draw, span], i) => assignment(hidden('probe', i), median(draw), span))],
    givens,
  );
  draws.forEach(({ left, distribution }, i) => {
    const binding = scope.get(hidden('probe', i));
    if (binding?.state !== 'typed' || !binding.type.isRandom) return;
    refuse(
      `The distribution of ${placeOf(left)?.name} depends on another draw, so no rank correlation can be promised for it. ` +
        'Correlate an input with a fixed distribution, and compute this from it.',
      distribution.span,
    );
  });
}

/** Lower triangular. A correlation of 1 leaves a column of zeros. */
function factorOf(matrix: number[][], names: string[], span?: Span): number[][] {
  const factor: number[][] = [];
  for (const [i, entries] of matrix.entries()) {
    const row: number[] = [];
    factor.push(row);
    for (let j = 0; j <= i; j++) {
      const left = row.reduce((rest, x, k) => rest - x * factor[j][k], entries[j]);
      const isFlat = j < i && factor[j][j] === 0;
      if (isFlat ? Math.abs(left) > Math.sqrt(TOLERANCE) : j === i && left < -TOLERANCE) {
        refuse(
          `The correlations among ${listWords(names.slice(0, i + 1))} cannot all hold at once, or not in the Gaussian copula that joins them. A pair that is not listed counts as 0: ` +
            'list the missing pairs, or weaken the others.',
          span,
        );
      }
      row.push(j < i ? (isFlat ? 0 : left / factor[j][j]) : left > TOLERANCE ? Math.sqrt(left) : 0);
    }
  }
  return factor;
}

function matrixOf(correlations: Correlation[], names: string[], givens: Givens): number[][] {
  const matrix = names.map((_, i) => names.map((_, j) => Number(i === j)));
  const seen = new Set<string>();
  for (const { names: pair, value } of correlations) {
    const [i, j] = pair.map((one) => names.indexOf(one.value)).sort();
    const rank = readNumber(value, 'A correlation', givens);
    if (!(Math.abs(rank) <= 1))
      refuse(`A correlation lies from -1 to 1, but this is ${formatNumber(rank)}.`, value.span);
    if (i === j || seen.has(`${i} ${j}`)) refuse('Name two different inputs, and each pair once.', pair[1].span);
    seen.add(`${i} ${j}`);
    // The correlation of two normals whose ranks have this one (Pearson 1907).
    matrix[i][j] = matrix[j][i] = 2 * maths().sin((Math.PI * rank) / 6);
  }
  return matrix;
}

function isContinuous(distribution: Expression): boolean {
  const { family, components } = readDistributionCall(distribution);
  return components.length > 0 ? components.every(isContinuous) : family.values === 'continuous';
}

function warnOfTies({ left, distribution, span }: Draw): Finding[] {
  if (isContinuous(distribution)) return [];
  const message = `${placeOf(left)?.name} takes few values, and its ties make its rank correlations weaker than those listed. To see by how much, report its product with the other input.`;
  return [{ code: 'correlation-ties', severity: 'info', message, line: span.start.line }];
}

/** `rewrite` takes the model's statements, or a copy with more among them. */
export function correlate(
  correlations: Correlation[],
  checked: CheckedBlock,
  givens: Givens,
): { names: string[]; findings: Finding[]; rewrite(statements: Statement[]): Statement[] } {
  const named = new Set(correlations.flatMap(({ names }) => names.map((one) => drawOf(one, checked))));
  const draws = allStatements(checked.statements).filter((statement): statement is Draw =>
    named.has(statement as Draw),
  );
  const names = draws.map(({ left }) => placeOf(left)?.name ?? '');
  refuseMoving(checked.statements, draws, givens);
  const factor = factorOf(matrixOf(correlations, names, givens), names, correlations[0]?.value.span);
  const standard = (span: Span): Expression => call('normal', span, number(0, span), number(1, span));
  const normals = draws.map(({ span }, i): Statement => ({
    kind: 'draw',
    left: name(hidden('normal', i), span),
    distribution: standard(span),
    span: { ...span },
  }));
  const rewrite = (statements: Statement[]): Statement[] => [
    ...normals,
    ...rewriteStatements(statements, (statement) => {
      const i = draws.indexOf(statement as Draw);
      if (i < 0) return statement;
      const { span, distribution } = draws[i];
      const mixed = factor[i]
        .map((weight, j) => arithmetic(number(weight, span), '*', name(hidden('normal', j), span)))
        .reduce((sum, term) => arithmetic(sum, '+', term));
      return assignment(names[i], call('quantile', span, distribution, call('cdf', span, standard(span), mixed)), span);
    }),
  ];
  return { names, rewrite, findings: draws.flatMap(warnOfTies) };
}

// Pearson's tests of fit and of independence, without a continuity correction.
import type { DrawsRequest } from '../../../compiler/compile-draws';
import type { Inputs, Selection } from '../../../config/inputs';
import { maths } from '../../../kernels/kernels';
import { givenNumber } from '../../../language/types';
import { formatCount, formatNumber, pluralise } from '../../../result/format';
import { refuse, type Span } from '../../../result/problem';
import type { Finding } from '../../../result/result';
import { tally } from '../../../stats/histogram';
import { sumOf } from '../../../stats/vectors';
import { expectedCounts, pearson } from '../counts';
import type { CountSource, Design } from '../design';
import { countsPicture } from '../pictures';
import { givenVector, template } from '../../draws/template';
import { evaluateNow, prepareSamples, refuseUnpaired, requestFor, type Sample } from '../samples';
import { needed, type TestSettings } from '../settings';
import { checkHypothesis, isRefittable } from './hypothesis';

const LEAST_EXPECTED = 5;
const MOST_LEVELS = 200;
const MOST_BINS = 10_000;
/** Rows times bins. Beyond it refitting is slow, and with that many bins hardly matters. */
const MOST_TO_REFIT = 1e6;

/** Parameters fitted to the raw values cost less than a degree of freedom each (Chernoff and Lehmann 1954). */
const REFITTED = `
  X ~ D
  upto = cdf(D, edges)
  statistic = 0; before = 0
  for j in 2:length(edges) {
    count = sum(X <= edges[j])
    wanted = length(X) * (upto[j] - upto[j - 1])
    statistic = statistic + ifelse(wanted > 0, (count - before - wanted)^2 / wanted, 0)
    before = count
  }`;

interface Cells {
  source: CountSource;
  counts: number[];
  names: string[];
  axis: string;
  claim: string;
  span: Span;
  /** Draws the statistic with the parameters fitted anew. */
  refitted?: DrawsRequest;
}

function designFor(
  { source, counts, names, axis, claim, span, refitted }: Cells,
  selection: Selection,
  settings: TestSettings,
): Design {
  const { exp, gammaLogSf } = maths();
  const expected = expectedCounts(source);
  const estimated = settings.estimated?.value ?? 0;
  const df =
    source.kind === 'counts' ? counts.length - 1 - estimated : (source.rows.length - 1) * (source.columns.length - 1);
  if (df < 1) {
    const needs = source.kind === 'table' ? 'two rows and two columns that are not empty' : `${estimated + 2} cells`;
    refuse(`There are no degrees of freedom left to test. It takes at least ${needs}.`, span);
  }
  const observed = pearson(counts, expected);
  const { line } = span.start;
  const findings: Finding[] = [...selection.findings];
  const small = expected.filter((count) => count < LEAST_EXPECTED * (1 - 1e-12));
  if (small.length > 0) {
    const consequence =
      estimated > 0 && !refitted
        ? 'the p-value may be off. Merge the small cells'
        : 'the asymptotic p-value may be off. Rely on the main one, which does not use that approximation';
    const least = formatNumber(
      small.reduce((a, b) => Math.min(a, b)),
      2,
    );
    const message = `${formatCount(small.length)} of the ${pluralise(expected.length, 'cell')} expect fewer than ${LEAST_EXPECTED} (down to ${least}), so ${consequence}.`;
    findings.push({ code: 'small-expected-count', severity: 'warning', message, line });
  }
  if (estimated > 0) {
    const message = refitted
      ? 'The parameters are fitted again in every draw, so the p-value allows for their fitting.'
      : `With fitted parameters the statistic is drawn from its large-sample distribution, chi-square with df = ${df}. ` +
        'If they were fitted to the raw values and not to the counts, the p-value is somewhat too small.';
    findings.push({ code: 'fitted-parameters', severity: 'info', message, line });
  }
  // Drawing counts from the fitted shares would ignore the fitting, and give too large a p-value.
  const limit = (): Design['source'] => ({
    kind: 'model',
    request: refitted ?? requestFor(template('statistic ~ chi_square(df)', span), { df: givenNumber(df) }, settings),
  });
  return {
    observed,
    statisticName: 'χ²',
    tail: 'greater',
    findings,
    rowsUsed: selection.rowsUsed,
    source: estimated > 0 ? limit() : source,
    df,
    asymptotic: exp(gammaLogSf(observed / 2, df / 2)),
    claim,
    picture: () => countsPicture(axis, names, counts, expected),
  };
}

/** Cells that can hold nothing, and do not, take no part. */
function fitCells(
  counts: number[],
  weights: number[],
  names: string[],
  span: Span,
): Pick<Cells, 'source' | 'counts' | 'names' | 'span'> {
  const impossible = counts.findIndex((count, i) => count > 0 && !(weights[i] > 0));
  if (impossible >= 0) {
    refuse(
      `The cell ${names[impossible]} holds ${counts[impossible]}, and the null hypothesis gives it no probability at all. That refutes it without a test.`,
      span,
    );
  }
  const isKept = (_: unknown, i: number): boolean => weights[i] > 0;
  const total = sumOf(weights.filter(isKept));
  const shares = weights.filter(isKept).map((weight) => weight / total);
  return {
    source: { kind: 'counts', total: sumOf(counts), shares },
    counts: counts.filter(isKept),
    names: names.filter(isKept),
    span,
  };
}

/** Empty rows and columns take no part. */
function tableCells(
  table: number[][],
  rowNames: string[],
  columnNames: string[],
): Pick<Cells, 'source' | 'counts' | 'names'> {
  const [rowTotals, columnTotals] = [table.map(sumOf), columnNames.map((_, j) => sumOf(table.map((row) => row[j])))];
  const [rows, columns] = [rowTotals, columnTotals].map((totals) => [...totals.keys()].filter((i) => totals[i] > 0));
  return {
    source: { kind: 'table', rows: rows.map((i) => rowTotals[i]), columns: columns.map((j) => columnTotals[j]) },
    counts: rows.flatMap((i) => columns.map((j) => table[i][j])),
    names: rows.flatMap((i) => columns.map((j) => `${rowNames[i]}, ${columnNames[j]}`)),
  };
}

const numbered = (length: number): string[] => Array.from({ length }, (_, i) => String(i + 1));

export function chiSquareOfCounts(settings: TestSettings, inputs: Inputs): () => Design {
  const expressions = {
    observed: needed(settings.observed),
    ...(settings.expected && { expected: settings.expected }),
  };
  const selection = prepareSamples<string>(expressions, settings, inputs, { takesMatrix: true });
  return () => {
    const { observed, expected } = selection.evaluate() as { observed: Sample; expected?: Sample };
    const { rank, rows, columns, values, span } = observed;
    const counts = [...values];
    const odd = counts.find((count) => count < 0 || !Number.isSafeInteger(count));
    if (odd !== undefined)
      refuse(`observed must hold counts, not shares or means, but it holds ${formatNumber(odd)}.`, span);
    if (sumOf(counts) === 0) refuse('observed holds only zeros, so there is nothing to test.', span);
    if (rank === 2 && !expected) {
      if (settings.estimated)
        refuse(
          'estimated has no part in a test of a table, whose margins are already allowed for.',
          settings.estimated.span,
        );
      const table = numbered(rows).map((_, i) => counts.slice(i * columns, (i + 1) * columns));
      const cells = tableCells(table, numbered(rows), numbered(columns));
      return designFor(
        { ...cells, span, axis: 'row, column', claim: 'the rows and the columns are associated' },
        selection,
        settings,
      );
    }
    if (
      expected &&
      (expected.rows !== rows || expected.columns !== columns || expected.values.some((weight) => weight < 0))
    ) {
      refuse(
        `expected must hold a share or a count, 0 or more, for each of the ${counts.length} observed counts.`,
        expected.span,
      );
    }
    const cells = fitCells(counts, [...(expected?.values ?? counts.map(() => 1))], numbered(counts.length), span);
    return designFor(
      { ...cells, axis: 'cell', claim: `the counts depart from ${expected ? 'the expected' : 'equal'} shares` },
      selection,
      settings,
    );
  };
}

function levelsOf({ values, element, label, span }: Sample): { positions: Map<number, number>; names: string[] } {
  const found =
    tally(values, MOST_LEVELS) ??
    refuse(
      `${label} has over ${MOST_LEVELS} different values. This test is for categories; for amounts, use spearman.`,
      span,
    );
  const spell = (value: number): string =>
    element.levels?.[value - 1] ?? (element.kind === 'logical' ? String(value === 1) : formatNumber(value));
  return { positions: new Map(found.map(([value], i) => [value, i])), names: found.map(([value]) => spell(value)) };
}

export function chiSquareOfColumns(settings: TestSettings, inputs: Inputs): () => Design {
  const selection = prepareSamples({ x: needed(settings.x), y: needed(settings.y) }, settings, inputs, {
    takesText: true,
  });
  return () => {
    const { x, y } = selection.evaluate();
    refuseUnpaired(x, y);
    const [rows, columns] = [levelsOf(x), levelsOf(y)];
    const table = rows.names.map(() => columns.names.map(() => 0));
    x.values.forEach((value, i) => table[rows.positions.get(value) ?? 0][columns.positions.get(y.values[i]) ?? 0]++);
    const cells = { ...tableCells(table, rows.names, columns.names), span: x.span, axis: `${x.label}, ${y.label}` };
    return designFor({ ...cells, claim: `${x.label} and ${y.label} are associated` }, selection, settings);
  };
}

export function chiSquareOfCategories(settings: TestSettings, inputs: Inputs): () => Design {
  const selection = prepareSamples({ x: needed(settings.x) }, settings, inputs, { takesText: true });
  return () => {
    const { x } = selection.evaluate();
    const { positions, names } = levelsOf(x);
    const counts = names.map(() => 0);
    for (const value of x.values) counts[positions.get(value) ?? 0]++;
    const cells = fitCells(
      counts,
      counts.map(() => 1),
      names,
      x.span,
    );
    return designFor(
      { ...cells, axis: x.label, claim: `the values of ${x.label} are not equally common` },
      selection,
      settings,
    );
  };
}

export function chiSquareOfFit(settings: TestSettings, inputs: Inputs): () => Design {
  const D = needed(settings.distribution);
  const hypothesis = checkHypothesis(D, inputs);
  if (hypothesis.columns.length > 0 && !settings.estimated) {
    refuse(
      'The parameters are computed from the data. Add estimated: with how many are fitted, since each costs a degree of freedom.',
      D.span,
    );
  }
  const sample = needed(settings.x);
  const canRefit = isRefittable(hypothesis, sample);
  const selection = prepareSamples({ x: sample }, settings, inputs, { also: hypothesis.reads });
  const apply = (name: string, values: Float64Array): Float64Array =>
    evaluateNow(
      requestFor(template(`statistic = ${name}(D, v)`, D.span, { D }), { v: givenVector(values) }, settings, {
        users: selection.givens,
      }),
      settings,
    )[0];

  return () => {
    const { x } = selection.evaluate();
    // Mann and Wald's rule, as Moore (1986) halves it, but with enough expected in each.
    const usual = Math.max(Math.min(Math.ceil(2 * maths().pow(x.rows, 0.4)), Math.floor(x.rows / LEAST_EXPECTED)), 2);
    const bins = settings.bins?.value ?? usual;
    if (typeof bins === 'number' && bins > MOST_BINS)
      refuse(`bins may be at most ${formatCount(MOST_BINS)}.`, settings.bins?.span);
    const cuts =
      typeof bins === 'number'
        ? apply(
            'quantile',
            new Float64Array(bins - 1).map((_, i) => (i + 1) / bins),
          )
        : bins;
    const edges = Float64Array.from(new Set([-Infinity, ...cuts, Infinity]));
    const [below, above] = [apply('cdf', edges), apply('sf', edges)];
    const weights = Array.from(edges.subarray(1), (_, i) =>
      below[i] < 0.5 ? below[i + 1] - below[i] : above[i] - above[i + 1],
    );

    // Each bin includes its upper edge. The first that can hold anything includes its lower edge too.
    const first = weights.findIndex((weight) => weight > 0);
    const counts = weights.map(() => 0);
    let bin = 0;
    for (const value of x.values.toSorted()) {
      while (value > edges[bin + 1]) bin++;
      counts[hypothesis.isContinuous && value === edges[first] ? first : bin]++;
    }
    const names = weights.map((_, i) =>
      edges[i + 1] === Infinity ? `> ${formatNumber(edges[i], 3)}` : `≤ ${formatNumber(edges[i + 1], 3)}`,
    );
    const claim = `${x.label} does not follow ${settings.estimated?.value ? 'a' : 'this'} ${hypothesis.name} distribution`;
    const refitted =
      canRefit && x.rows * edges.length <= MOST_TO_REFIT
        ? requestFor(template(REFITTED, D.span, { D, X: sample }), { edges: givenVector(edges) }, settings, {
            users: selection.givens,
          })
        : undefined;
    return designFor(
      { ...fitCells(counts, weights, names, D.span), axis: x.label, claim, refitted },
      selection,
      settings,
    );
  };
}

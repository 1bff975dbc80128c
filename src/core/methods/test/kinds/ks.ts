// Kolmogorov–Smirnov tests. D⁺ is how far the ECDF of x rises above the other curve, and D⁻ how far it falls below.
import type { Inputs } from '../../../config/inputs';
import { maths } from '../../../kernels/kernels';
import type { Expression } from '../../../language/syntax';
import { givenNumber } from '../../../language/types';
import { formatCount } from '../../../result/format';
import { kolmogorovTail } from '../../../stats/kolmogorov';
import type { Layer } from '../../../result/plot';
import type { Finding } from '../../../result/result';
import type { Alternative, Design } from '../design';
import { ecdfLayers, ecdfPicture } from '../pictures';
import { settleTies } from '../rounding';
import { givenVector, template } from '../../draws/template';
import { evaluateNow, prepareSamples, requestFor } from '../samples';
import { needed, type TestSettings } from '../settings';
import { checkHypothesis, isRefittable } from './hypothesis';

const STATISTICS = {
  'two-sided': { name: 'D', formula: 'max(above, below)' },
  greater: { name: 'D⁺', formula: 'above' },
  less: { name: 'D⁻', formula: 'below' },
};
const CAPTION = 'The statistic is the widest vertical gap between the two curves.';
const CURVE_POINTS = 200;

/** Kolmogorov's and Smirnov's limits, for z = √n · D. */
function limitingTail(z: number, alternative: Alternative): number {
  return alternative === 'two-sided' ? kolmogorovTail(z) : maths().exp(-2 * z * z);
}

export function ksOfTwo(settings: TestSettings, inputs: Inputs): () => Design {
  // The samples are not paired, so a gap in one costs the other nothing.
  const first = prepareSamples({ x: needed(settings.x) }, settings, inputs);
  const second = prepareSamples({ y: needed(settings.y) }, settings, inputs);
  const alternative = settings.alternative?.value ?? 'two-sided';
  return () => {
    const [{ x }, { y }] = [first.evaluate(), second.evaluate()];
    settleTies(x, y);
    const [n, m] = [x.rows, y.rows];
    // Going up the pooled values, the gap between the ECDFs moves by m for an x and by −n for a y, in units of 1 / nm.
    const [xs, ys] = [x.values.toSorted(), y.values.toSorted()];
    const [steps, ends] = [new Float64Array(n + m), [] as number[]];
    for (let i = 0, j = 0; i + j < n + m;) {
      const isX = j === m || xs[i] <= ys[j];
      steps[i + j] = isX ? m : -n;
      const value = isX ? xs[i++] : ys[j++];
      // The curves are compared only after all of a tied value.
      if (xs[i] !== value && ys[j] !== value) ends.push(i + j);
    }
    const { name, formula } = STATISTICS[alternative];
    const text = `gaps = cumsum(steps)[ends]; above = max(gaps); below = -min(gaps); statistic = ${formula} / units`;
    const own = {
      steps: givenVector(steps, 'by-values'),
      ends: givenVector(Float64Array.from(ends)),
      units: givenNumber(n * m),
    };
    const request = requestFor(template(text, x.span), own, settings);
    const [[observed]] = evaluateNow(request, settings);
    const claims = {
      'two-sided': `${x.label} and ${y.label} differ in distribution`,
      greater: `${x.label} has a larger share of low values than ${y.label}`,
      less: `${x.label} has a larger share of high values than ${y.label}`,
    };
    return {
      observed,
      statisticName: name,
      tail: 'greater',
      findings: [
        ...new Map([...first.findings, ...second.findings].map((finding) => [finding.message, finding])).values(),
      ].map((finding) => ({ ...finding, message: `${finding.message} A gap in one sample costs the other nothing.` })),
      rowsUsed: first.rowsUsed === second.rowsUsed ? first.rowsUsed : undefined,
      source: { kind: 'permute', values: steps, request },
      asymptotic: limitingTail(observed * Math.sqrt((n * m) / (n + m)), alternative),
      claim: claims[alternative],
      picture: () => ecdfPicture('value', CAPTION, ecdfLayers([x, y])),
    };
  };
}

export function ksOfFit(settings: TestSettings, inputs: Inputs): () => Design {
  const [sample, D] = [needed(settings.x), needed(settings.distribution)];
  const hypothesis = checkHypothesis(D, inputs);
  const {
    evaluate,
    givens: users,
    findings,
    rowsUsed,
  } = prepareSamples({ x: sample }, settings, inputs, { also: hypothesis.reads });
  const alternative = settings.alternative?.value ?? 'two-sided';
  const { name, formula } = STATISTICS[alternative];
  const gaps = `above = max((1:n) / n - at); below = max(under - (0:n - 1) / n); statistic = ${formula}`;
  // Where the cdf jumps, the gap below is measured just short of each value.
  const under = hypothesis.isContinuous ? 'at' : 'cdf(D, s - max(abs(s) * 1e-12, 5e-324))';
  const ofSample = `s = sort(X); at = cdf(D, s); under = ${under}; ${gaps}`;
  const isFitted = hypothesis.columns.length > 0;
  const canRefit = isRefittable(hypothesis, sample);
  // Refitting in each draw is Lilliefors's test. A given continuous distribution may as well be the uniform, whose
  // order statistics come without sorting from sums of exponentials.
  const underNull =
    hypothesis.isContinuous && !canRefit
      ? `e ~ exponential(1, size = n + 1); sums = cumsum(e); at = sums[1:n] / sums[n + 1]; under = at; ${gaps}`
      : `X ~ D; ${ofSample}`;

  return () => {
    const { x } = evaluate();
    const own = { X: { ...x, isColumn: true }, n: givenNumber(x.rows) };
    const requestOf = (text: string, pieces: Record<string, Expression> = {}) =>
      requestFor(template(text, D.span, { D, ...pieces }), own, settings, { users });
    const [[observed]] = evaluateNow(requestOf(ofSample), settings);
    const target = `${canRefit ? 'a' : 'this'} ${hypothesis.name} distribution`;
    const claims = {
      'two-sided': `${x.label} does not follow ${target}`,
      greater: `${x.label} has more low values than ${target}`,
      less: `${x.label} has more high values than ${target}`,
    };
    const picture: Design['picture'] = () => {
      const [steps] = ecdfLayers([x]);
      const [from, to] = 'x' in steps ? [steps.x[0], steps.x[steps.x.length - 1]] : [0, 1];
      const grid = new Float64Array(CURVE_POINTS).map((_, i) => from + ((to - from) * i) / (CURVE_POINTS - 1));
      const [heights] = evaluateNow(
        requestFor(template('statistic = cdf(D, grid)', D.span, { D }), { grid: givenVector(grid) }, settings, {
          users,
        }),
        settings,
      );
      const curve: Layer = {
        kind: 'line',
        role: 'primary',
        series: 1,
        label: hypothesis.name,
        x: [...grid],
        y: [...heights],
      };
      return ecdfPicture(x.label, CAPTION, [steps, curve]);
    };
    const ties = hypothesis.isContinuous ? x.rows - new Set(x.values).size : 0;
    return {
      observed,
      statisticName: name,
      tail: 'greater',
      findings: [...findings, ...examineFit(isFitted, canRefit, ties, x.rows, D.span.start.line)],
      rowsUsed,
      source: { kind: 'model', request: requestOf(underNull, canRefit ? { X: sample } : {}) },
      ...(hypothesis.isContinuous &&
        !isFitted && { asymptotic: limitingTail(observed * Math.sqrt(x.rows), alternative) }),
      claim: claims[alternative],
      picture,
    };
  };
}

function examineFit(isFitted: boolean, canRefit: boolean, ties: number, count: number, line: number): Finding[] {
  const findings: Finding[] = [];
  if (isFitted) {
    const message = canRefit
      ? 'The parameters are fitted to the data, so they are fitted again in every draw, as in Lilliefors’s test.'
      : 'The parameters are computed from the data, but the draws treat them as given. If they are fitted to x, p is far too large: make x a plain column and fit to that alone.';
    findings.push({ code: 'fitted-parameters', severity: canRefit ? 'info' : 'warning', message, line });
  }
  // Rounding to k values widens the gap by about 1 / 2k, which matters once that is a fair part of 1 / √n.
  if (ties > 0 && ties >= count / 5 && count - ties < 10 * Math.sqrt(count)) {
    const message =
      `${formatCount(ties)} of the ${formatCount(count)} values repeat another, which a continuous distribution never does. ` +
      'The rounding alone widens the gap and makes p too small. Use a discrete distribution, or a chi-square test with bins.';
    findings.push({ code: 'tied-values', severity: 'warning', message, line });
  }
  return findings;
}

// Studies the target before any draw, and settles how it is to be drawn from.
import { maths } from '../../kernels/kernels';
import { loadCurve, loadLogCurve, type Curve, type LogCurveProgram } from '../curves/curve';
import { chooseRatio, chooseRejection, type Choice } from './accepting';
import type { Compiled } from './compile';
import type { Weighed } from './envelope';
import { tabulateCdf } from './inversion/of-cdf';
import { tabulateDensity } from './inversion/of-density';
import { checkQuantile } from './inversion/of-quantile';
import { knotsOf, meanOf } from './inversion/table';
import type { Tabulation } from './inversion/tabulation';
import type { Scheme } from './plan';

export interface Study extends Choice {
  scheme: Scheme;
  /** The target's, to compare the draws with. */
  quantile: Curve;
  /** Where there is a table: the target's mean, and the error of its probabilities. */
  mean?: number;
  error: number;
  /** The logarithm of the density's integral. */
  logMass?: number;
}

const MOST_KNOTS = 4000;

const byTable = ({ table, quantile, error, findings }: Tabulation): Study => ({
  scheme: { kind: 'table', table },
  quantile,
  mean: meanOf(table),
  error,
  findings,
});

function studyDensity(compiled: Compiled, density: LogCurveProgram, draws: number): Study {
  const { form, algorithm, subject, envelope } = compiled;
  const logCurve = loadLogCurve(density);
  const plain = form === 'density' ? loadCurve(compiled.target) : undefined;
  const { logMass, ...tabulation } = tabulateDensity({ ...subject, logCurve, plain });
  const study = { ...byTable(tabulation), logMass };
  if (algorithm === 'inversion') return study;

  const [lower, median, upper] = study.quantile(Float64Array.of(0.25, 0.5, 0.75));
  // The table's cells are narrowest where the density is hardest to follow.
  const knots = knotsOf(tabulation.table);
  const stride = Math.ceil(knots.length / MOST_KNOTS);
  const landmarks = [...Array.from(subject.landmarks ?? []), ...knots.filter((_, i) => i % stride === 0)];
  const weighed: Weighed = {
    logCurve: (points) => logCurve(points).map((log) => (Number.isNaN(log) ? -Infinity : log < Infinity ? log : NaN)),
    region: { support: subject.support, landmarks },
    logMass,
    median,
    logTypical: logMass - maths().log(2 * (upper - lower) || 1),
  };
  const choice = envelope
    ? chooseRejection(envelope, density, weighed, draws)
    : chooseRatio(compiled.algorithmSpan, density, weighed, draws);
  return { ...study, ...choice, findings: [...study.findings, ...choice.findings] };
}

/** Runs the user's functions. Refuses a target that cannot be sampled as asked. */
export function studyTarget(compiled: Compiled, draws: number): Study {
  const { form, subject, target, logDensity } = compiled;
  if (logDensity) return studyDensity(compiled, logDensity, draws);
  const curve = loadCurve(target);
  if (form === 'cdf') return byTable(tabulateCdf(subject, curve));
  checkQuantile(subject, curve);
  return { scheme: { kind: 'quantile', quantile: target }, quantile: curve, error: 0, findings: [] };
}

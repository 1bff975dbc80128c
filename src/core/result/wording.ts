// The sentences around a result's tables, in the terminal and in the panel alike.
import { formatRate, UNFINISHED } from './convergence';
import { formatCount, formatDuration, formatPercent, formatToError, pluralise } from './format';
import type { DataReport, Details, Result, Severity } from './result';

/** Whether another seed would give another result. */
export const dependsOnSeed = ({ method, details }: Result): boolean =>
  method !== 'describe' && method !== 'diagnose' && !details.exact;

/** What the result is made of, in the singular. */
export function unitOf({ method, details }: Result): string {
  if (method === 'describe') return 'row';
  return method === 'bootstrap' ? 'resample' : details.exact ? 'arrangement' : 'draw';
}

function describeWork(result: Result): string {
  const { method, draws, partial, outputs, details } = result;
  if (method === 'describe')
    return `${pluralise(Object.keys(result.runs?.[0].outputs ?? outputs).length + Object.keys(details.counts ?? {}).length, 'column')} described`;
  const unit = details.scheme ? `${details.scheme} ${unitOf(result)}` : unitOf(result);
  const made = partial ? `${formatCount(draws)} of ${pluralise(partial.planned_draws, unit)}` : pluralise(draws, unit);
  if (details.chains !== undefined) return `${pluralise(details.chains, 'chain')} × ${made}`;
  return details.exact && !partial ? `exact, over ${made}` : made;
}

const SAMPLER_NAMES = new Map([
  ['nuts', 'NUTS'],
  ['metropolis', 'Metropolis'],
  ['gibbs', 'Gibbs'],
]);

function describeSampling({ sampler, warmup, thin = 1, acceptance_rate: rate, divergences }: Details): string[] {
  return [
    warmup ? `${formatCount(warmup)} warm-up` : '',
    thin > 1 ? `thinned by ${formatCount(thin)}` : '',
    sampler ? (SAMPLER_NAMES.get(sampler) ?? sampler) : '',
    typeof rate === 'number' ? `acceptance ${formatRate(rate)}` : '',
    typeof divergences === 'number' ? pluralise(divergences, 'divergence') : '',
  ].filter(Boolean);
}

const describeReduction = ({ sampling = 'random', controls }: Details): string[] => [
  ...(sampling === 'random' ? [] : [sampling]),
  ...(controls ? ['control variates'] : []),
];

function describeWeights(details: Details): string[] {
  const {
    self_normalized: isNormalised,
    ess,
    pareto_k: k,
    log_evidence: evidence = null,
    log_evidence_mcse: error = null,
  } = details;
  if (isNormalised === undefined) return [];
  return [
    isNormalised ? 'self-normalised' : 'plain weights',
    typeof ess === 'number' ? `weight ESS ${formatCount(Math.round(ess))}` : '',
    typeof k === 'number' ? `Pareto k ${k.toFixed(2)}` : '',
    isNormalised ? `log evidence ${formatToError(evidence, error)} ± ${formatToError(error, error)}` : '',
  ].filter(Boolean);
}

/** How the result was made: "100,000 draws · seed 1 · 12 ms". */
export function describeRun(result: Result): string {
  const { seed, details, timing } = result;
  return [
    ...(result.runs ? [`${pluralise(result.runs.length, 'run')}${result.partial ? ' so far' : ''}`] : []),
    describeWork(result),
    ...describeReduction(details),
    ...(details.algorithm ? [details.algorithm] : []),
    ...describeSampling(details),
    ...describeWeights(details),
    ...(details.kept === undefined ? [] : [`${formatPercent(details.kept)} kept`]),
    ...(dependsOnSeed(result) ? [`seed ${seed}`] : []),
    formatDuration(timing.compile_ms + timing.run_ms),
  ].join(' · ');
}

const MOST_COLUMNS_NAMED = 6;

/** What was read: "Read cars.csv (CSV) · 48 of 50 rows used · 2 columns: speed, dist". */
export function describeData({ file, format, rows, rows_used: used, columns }: DataReport): string {
  const source = file === undefined ? `Data ${format}` : `Read ${file} (${format})`;
  const all = rows === undefined ? [] : [pluralise(rows, 'row')];
  const size = used === undefined ? all : all.map((total) => `${formatCount(used)} of ${total} used`);
  const names = columns.length > MOST_COLUMNS_NAMED ? [...columns.slice(0, MOST_COLUMNS_NAMED - 1), '…'] : columns;
  const count = pluralise(columns.length, rows === undefined ? 'variable' : 'column');
  return [source, ...size, `${count}: ${names.join(', ')}`].join(' · ');
}

export interface Verdict {
  severity: Severity;
  text: string;
}

/** What a lack of warnings means, and what no check could see. */
function allClear({ method, outputs, details }: Result): string {
  if (method === 'describe')
    return Object.values(outputs).some(({ interval }) => interval[0] !== null)
      ? 'no value is missing or unreadable. The intervals assume independent rows.'
      : 'no value is missing or unreadable.';
  if (method === 'test') return 'the p-value is sound if the design of the study suits the test, which is not checked.';
  if (details.chains !== undefined)
    return details.chains > 1
      ? 'the chains agree and are long enough. No check can see a region that none of them visited.'
      : 'the halves of the chain agree. More chains, started far apart, would be a stronger check.';
  if (method === 'importance')
    return 'the weights suit these outputs. No check can see a region that no draw came near.';
  if (method !== 'bootstrap') return 'the checks found no reason to doubt the error bars.';
  const assumed = {
    ordinary: 'independent rows',
    stratified: 'independent rows within strata',
    cluster: 'independent clusters',
    block: 'that dependence fades within a block',
    parametric: 'that the model is right',
  }[details.scheme ?? 'ordinary'];
  return `the resamples look regular. The intervals assume ${assumed}.`;
}

/** One line on how far the result can be trusted. */
export function verdictOf(result: Result): Verdict {
  const [errors, warnings] = ['error', 'warning'].map((severity) =>
    result.findings.filter((finding) => finding.severity === severity),
  );
  if (errors.length > 0) {
    const unread = errors.filter(({ code }) => code === 'column-unreadable').length;
    const breached = errors.filter(({ code }) => code === 'envelope-violated').length;
    const effects = [
      ...(unread > 0 ? [`${unread > 1 ? 'some columns' : 'a column'} could not be read`] : []),
      ...(breached > 0 ? ['the density rises above its envelope'] : []),
      ...(unread + breached < errors.length ? ['some results are undefined'] : []),
    ];
    return { severity: 'error', text: `${pluralise(errors.length, 'error')}: ${effects.join(', and ')}.` };
  }
  if (warnings.length > 0)
    return { severity: 'warning', text: `${pluralise(warnings.length, 'warning')}: read before you rely on this.` };
  if (result.findings.some(({ code }) => code === UNFINISHED))
    return { severity: 'warning', text: 'The chains are too short so far: do not rely on these figures.' };
  return { severity: 'info', text: `No warnings: ${allClear(result)}` };
}

/** The same for a run that may have been cut short, which earns no all-clear. */
export function closingVerdict(result: Result, isPartial: boolean): { severity: Severity | 'none'; text: string } {
  const { severity, text } = verdictOf(result);
  if (!isPartial) return { severity, text };
  return severity === 'info'
    ? { severity: 'none', text: `Cancelled before the end. No warnings on the ${unitOf(result)}s so far.` }
    : { severity, text: `Cancelled before the end. ${text}` };
}

/** In the reader's own language and time zone. */
export const describeMoment = (at: number): string =>
  new Date(at).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'medium' });

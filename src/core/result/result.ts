export const RESULT_FORMAT = 1;

/** A number that is undefined is null. */
export type Figure = number | null;

export const QUANTILE_PROBABILITIES = [0.01, 0.025, 0.05, 0.25, 0.5, 0.75, 0.95, 0.975, 0.99];

export const figure = (value: number): Figure => (Number.isFinite(value) ? value + 0 : null);

/** From the values at `QUANTILE_PROBABILITIES`, or from none. */
export const quantileFigures = (values: number[]): Record<string, Figure> =>
  Object.fromEntries(QUANTILE_PROBABILITIES.map((p, i) => [p, figure(values[i])]));

export type Interval = [Figure, Figure];

export const BOOTSTRAP_INTERVALS = ['normal', 'basic', 'percentile', 'bca', 'studentized'] as const;

/** What `bootstrap` adds. Its `estimate` is the value on the data, so `mcse` is 0, and `sd` is the standard error. */
export interface BootstrapFigures {
  bias: Figure;
  corrected: Figure;
  /** Null where the scheme has no jackknife. */
  jackknife: { bias: Figure; se: Figure } | null;
  /** Null where one does not apply. */
  intervals: Record<(typeof BOOTSTRAP_INTERVALS)[number], Interval | null>;
  /** Which of them `interval` is. */
  interval_method: 'bca' | 'percentile';
  /** How much each end of `interval` would move with another seed. */
  interval_mcse: Interval;
}

/** What `describe` adds. Its `estimate` is the mean, with a t interval. */
export interface ColumnFigures {
  n: number;
  missing: number;
  min: Figure;
  max: Figure;
  histogram: { edges: number[]; counts: number[] };
  kde: { kernel: string; bandwidth: Figure };
}

/** What `mcmc` and `diagnose` add (Vehtari and others 2021). All are null for a constant. */
export interface ChainFigures {
  rhat: Figure;
  ess_bulk: Figure;
  ess_tail: Figure;
}

/** What `truth` adds, beside `bias`. */
export interface StudyFigures {
  rmse: Figure;
  rmse_mcse: Figure;
}

/** What `markov` adds to a state's simulated share of time. All are exact. */
export interface StateFigures {
  /** What the share tends to. */
  long_run: Figure;
  return_time: Figure;
  /** With `steps`: the probability of the state after that many. */
  after_steps: Figure;
}

export interface Output extends Partial<BootstrapFigures & ColumnFigures & ChainFigures & StudyFigures & StateFigures> {
  estimate: Figure;
  /** The Monte Carlo error of `estimate`. */
  mcse: Figure;
  /** The spread of the draws. */
  sd: Figure;
  interval: Interval;
  interval_kind: 'monte-carlo' | 'credible' | 'confidence';
  /** By probability, as in "0.025". */
  quantiles: Record<string, Figure>;
  /** Plain Monte Carlo's variance at the same draws, over this run's. */
  variance_ratio?: Figure;
}

export const GRAVEST_FIRST = ['error', 'warning', 'info'] as const;
export type Severity = (typeof GRAVEST_FIRST)[number];

/** What was seen, why it matters and what to change. */
export interface Finding {
  code: string;
  severity: Severity;
  message: string;
  output?: string;
  line?: number;
  /** How many times as many draws its message asks for. A result leaves this to its `Snapshot`. */
  moreDraws?: number;
}

export const bySeverity = (findings: Finding[]): Finding[] =>
  findings.toSorted((a, b) => GRAVEST_FIRST.indexOf(a.severity) - GRAVEST_FIRST.indexOf(b.severity));

/** What was read. */
export interface DataReport {
  /** As the simulation file names it. Absent for data written in place. */
  file?: string;
  format: string;
  /** Absent where the data is not one table. */
  rows?: number;
  /** Present where rows were dropped. */
  rows_used?: number;
  columns: string[];
  /** Whatever was skipped, renamed or interpreted. */
  notes: string[];
}

/** What `test` reports. Its one output, `p_value`, repeats the p-value with its Monte Carlo interval. */
export interface TestDetails {
  test: string;
  alternative: 'two-sided' | 'less' | 'greater';
  statistic: Figure;
  p_value: Figure;
  p_value_mcse: Figure;
  /** Every arrangement was enumerated; `draws` then counts them. */
  exact: boolean;
  df?: number;
  p_value_asymptotic?: Figure;
  /** For a test of one tail: beyond this the statistic is significant at 1 − `level`. */
  critical_value?: Figure;
  /** One plain sentence. */
  conclusion: string;
}

/** What `mcmc` and `diagnose` report of the chains. */
export interface ChainDetails {
  chains: number;
  /** The mean over the kept draws. Null where the sampler does not say. */
  acceptance_rate: Figure;
  /** Null where the draws do not say. */
  divergences: number | null;
  sampler?: string;
  /** The iterations of each chain before its first kept draw. */
  warmup?: number;
  thin?: number;
  /** NUTS: what each chain settled on. */
  step_size?: Figure[];
  metric?: ('diagonal' | 'dense')[];
  /** `diagnose`: the files that were read. */
  files?: string[];
}

/** What `sample` reports, beside `acceptance_rate`. Null where the algorithm has no such figure. */
export interface SampleDetails {
  algorithm: string;
  bound: Figure;
  normalizing_constant: Figure;
  normalizing_constant_mcse: Figure;
  /** It stands where the constant itself is beyond the range of doubles. */
  log_normalizing_constant: Figure;
  /** Of the draws against the target. */
  ks_p_value: Figure;
}

/** What `importance` reports of its weights. */
export interface WeightDetails {
  self_normalized: boolean;
  ess: Figure;
  pareto_k: Figure;
  log_evidence: Figure;
  log_evidence_mcse: Figure;
}

/** How much of an output's variation comes from one input. The indices are null where they have no meaning. */
export interface Sensitivity {
  /** Null for an input of many numbers. */
  spearman: Figure;
  first_order: Figure;
  first_order_mcse: Figure;
  total: Figure;
  total_mcse: Figure;
}

/** What `simulate` and `integrate` report of the way in which they drew. */
export interface SamplingDetails {
  sampling: string;
  /** By output, and then by control: the fitted coefficient. */
  controls: Record<string, Record<string, Figure>>;
  /** By sampling, and then by output. */
  comparison: Record<string, Record<string, Pick<Output, 'estimate' | 'mcse' | 'variance_ratio'>>>;
  /** By output, and then by input. */
  sensitivity: Record<string, Record<string, Sensitivity>>;
}

/** What `markov` works out exactly. Arrays follow `states`, matrices are [from][to], and an infinite time is null. */
export interface MarkovDetails {
  states: string[];
  transition: number[][];
  irreducible: boolean;
  /** Of a reducible chain: the least common multiple of its closed classes' periods. */
  period: number;
  /** The sets of states that reach each other. */
  classes: string[][];
  /** For each class: whether it is never left. */
  closed: boolean[];
  /** Null, like `reversible`, where it is not unique. */
  stationary: number[] | null;
  reversible: boolean | null;
  spectral_gap: Figure;
  return_time: Figure[];
  hitting_time: Figure[][];
  /** The probability that `to` is the first state reached in any closed class. Null for an irreducible chain. */
  absorption: number[][] | null;
  /** The mean steps until then. */
  absorption_time: Figure[] | null;
  steps: number;
  /** How often the path came back to the state that cuts it into independent cycles. */
  cycles: number;
  /** From a `sequence`: how often each transition was seen, and the standard errors that follow. */
  transition_counts: number[][];
  transition_se: Figure[][];
  stationary_se: Figure[] | null;
}

export interface OptimizeDetails {
  maximize: boolean;
  /** The objective at the outputs. It has an error if the objective draws. */
  value: Figure;
  value_mcse: Figure;
  restarts: number;
  /** How many of them ended at the optimum that is reported. */
  agreeing: number;
  restart_values: Figure[];
  /** Rows of the data, from 1, in the order of the round trip. */
  tour: number[];
}

export interface FitDetails {
  n: number;
  log_likelihood: Figure;
  aic: Figure;
  /** The fit as a line of model language. */
  model: string;
  /** The widest gap between the data's ECDF and the fitted cdf. */
  ks_distance: Figure;
  /** The best first. */
  ranking: { distribution: string; aic: Figure; log_likelihood: Figure; model: string }[];
  components: number;
}

export interface GeneratorDetails {
  generator: string;
  first: number[];
  /** For an LCG: whether it visits all m states, and the length of this seed's cycle, in digits. */
  full_period: boolean;
  cycle_length: string;
  tests: Record<string, { statistic: Figure; df?: number; p_value: Figure; passed: boolean }>;
}

type OfDraws = SampleDetails & WeightDetails & SamplingDetails;
type OfProcesses = MarkovDetails & OptimizeDetails & FitDetails & GeneratorDetails;

export interface Details extends Partial<TestDetails & ChainDetails & OfDraws & OfProcesses> {
  /** `fit`: the family. `markov`: the probabilities of the states after `steps`. */
  distribution?: string | number[];
  data?: DataReport;
  /** `bootstrap`: how the resamples were made. */
  scheme?: 'ordinary' | 'stratified' | 'cluster' | 'block' | 'parametric';
  /** `bootstrap`: present where the jackknife left out groups of rows, not one at a time. */
  jackknife_groups?: number;
  /** `describe`: for each column of text, its commonest values first, and how many rows hold the rest. */
  counts?: Record<
    string,
    { values: [value: string, count: number][]; others: number; distinct: number; missing: number }
  >;
  /** With `condition`: the share of draws that were kept. */
  kept?: number;
  /** How many draws the quantiles and plots rest on, where that is not all that were kept. */
  quantile_draws?: number;
}

/** A number, a vector or a matrix. An infinite number is "inf" or "-inf". */
export type Constant = number | string | Constant[];

/** One combination of a sweep's values. */
export interface SweptRun extends Pick<Result, 'draws' | 'outputs' | 'details' | 'findings'> {
  constants: Record<string, Constant>;
}

export interface Result {
  format: typeof RESULT_FORMAT;
  method: string;
  title: string;
  seed: number;
  /** The draws that were made. */
  draws: number;
  /** Present while a run is under way and after it was cancelled. */
  partial?: { planned_draws: number };
  level: number;
  /** A vector or matrix is listed by element: `theta[1]`, `m[2,3]`. */
  outputs: Record<string, Output>;
  details: Details;
  findings: Finding[];
  /** With `sweep`. `outputs` then repeats theirs under names such as `power (n = 20)`, and `findings` sums theirs up. */
  runs?: SweptRun[];
  timing: { compile_ms: number; run_ms: number };
}

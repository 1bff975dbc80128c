import { describeStarter, type Starter } from './starters';

const TEXTS = {
  simulation: `# The least that runs: draw something, compute with it, and report it.
title: Starting point
method: simulate
draws: 1e5
model: |
  x ~ normal(0, 1)    # ~ draws a value
  y = x^2             # = computes one
outputs: [y, x]
`,
  probability: `# The mean of a true-or-false output is its probability.
title: Chance of an event
method: simulate
draws: 1e5
model: |
  dice ~ discrete_uniform(1, 6, size = 3)    # three dice, as a vector
  total = sum(dice)
  at_least_15 = total >= 15
outputs: [at_least_15, total]
`,
  'uncertain-total': `# Add up uncertain parts, and see how often the total breaks a limit.
title: Uncertain total
method: simulate
draws: 1e5
constants:
  budget: 200
model: |
  labour ~ pert(80, 100, 150)                # least, likeliest, most
  materials ~ lognormal(p5 = 40, p95 = 90)   # a 90% range
  mishap ~ bernoulli(0.2)                    # happens one time in five
  total = labour + materials + 30 * mishap
  over_budget = total > budget
outputs: [total, over_budget]
`,
  'random-walk': `# Follow a process step by step. A vector output gets a fan chart.
title: Path over time
method: simulate
draws: 1e5
constants:
  steps: 20
  drift: 0.1
model: |
  path = zeros(steps)
  position = 0
  for t in 1:steps {
    step ~ normal(drift, 1)
    position = position + step
    path[t] = position    # indices start at 1
  }
  peak = max(path)
outputs: [peak, path]
`,
  conditional: `# Keep only the draws that match what you have seen.
title: Conditional probability
method: simulate
draws: 1e6
model: |
  ill ~ bernoulli(0.01)
  positive ~ bernoulli(ifelse(ill == 1, 0.95, 0.05))
  condition(positive == 1)    # the other draws are set aside
outputs: [ill]
`,
  'power-study': `# Make up a study many times, and count how often its test finds the effect.
title: Power of a test
method: simulate
draws: 2e4
constants:
  n: 30          # in each group
  effect: 0.5    # in standard deviations
model: |
  control ~ normal(0, 1, size = n)
  treated ~ normal(effect, 1, size = n)
  difference = mean(treated) - mean(control)
  significant = t_test(treated, control) < 0.05
outputs: [significant, difference]
`,
  sweep: `# Run a study at several sizes, and see an estimator's bias and error as curves.
title: Simulation study
method: simulate
draws: 1e4
sweep:
  n: [5, 10, 20, 50]    # one run for each value, on the same random numbers
truth: {variance: 1}    # adds bias and RMSE
model: |
  x ~ normal(0, 1, size = n)
  variance = mean((x - mean(x))^2)
outputs: [variance]
`,
  integral: `# Integrate in any number of dimensions. Limits may be infinite, or use the variables before them.
title: Integral
method: integrate
integrand: exp(-x - y)
over:
  x: [0, inf]
  y: [0, x]
sampling: sobol    # or compare: true, to try every way
draws: 65536
`,
  density: `# Draw from a distribution that you give as a formula.
title: Draws from a density
method: sample
density: x^2 * exp(-x)    # need not be normalised; or give log_density, cdf or quantile
support: [0, inf]
derive: |
  above_five = x > 5
`,
  'rare-event': `# Draw where a rare event happens, and weigh each draw back to the model.
title: Chance of a rare event
method: importance
model: |
  waits ~ exponential(1, size = 10)
  overrun = sum(waits) > 40
proposal: waits ~ exponential(0.25)    # ten of these add up to about 40
outputs: [overrun]
`,
  describe: `# Summarise and plot each column of some data.
title: Summary of data
method: describe
data:    # or a path, as in data: plants.csv
  height: [21, 25, 19, 30, 27, 24, 22, 35, 26, 23, 28, 20]
  soil: [clay, loam, clay, loam, loam, clay, sand, loam, sand, clay, loam, sand]
`,
  bootstrap: `# Resample the rows of some data, to put an interval on any statistic.
title: Interval for a statistic
method: bootstrap
data:    # or a path, as in data: waits.csv
  wait: [12, 7, 15, 9, 22, 11, 8, 14, 18, 10, 6, 13, 16, 9, 25, 12,
         11, 17, 8, 14, 19, 10, 13, 7, 21, 15, 9, 12, 16, 11, 20, 14]
statistic: |
  average = mean(wait)
  spread = sd(wait)
`,
  test: `# Shuffle the groups, to see how often chance alone gives so large a difference.
title: Test of two groups
method: test
test: permutation
data:    # or a path, as in data: scores.csv
  score: [74, 81, 69, 88, 79, 85, 66, 72, 70, 63, 77, 68]
  group: [new, new, new, new, new, new, old, old, old, old, old, old]
permute: group
statistic: difference = mean(score[group == "new"]) - mean(score[group == "old"])
`,
  posterior: `# Learn a parameter from data, and predict what comes next.
title: Posterior from data
method: mcmc
data:    # or a path, as in data: visits.csv
  visits: [3, 7, 4, 6, 5, 2, 8, 5, 4, 6]
model: |
  rate ~ gamma(2, 0.5)       # ~ on a new name is a prior
  visits ~ poisson(rate)     # ~ on data observes it
derive: |
  tomorrow ~ poisson(rate)   # a prediction
`,
  markov: `# Analyse a chain exactly: its long run, its hitting times and how fast it mixes.
title: Markov chain
method: markov
states: [working, broken]
transition:    # each row holds the steps from one state, and sums to 1
  - [0.9, 0.1]
  - [0.6, 0.4]
`,
  optimum: `# Find the best setting. If the objective draws, its mean is what counts.
title: Best value of an objective
method: optimize
over: {stock: [0, 200]}
maximize: true
objective: |
  demand ~ normal(100, 20)
  4 * min(stock, demand) - 2 * stock
`,
  fit: `# Find a distribution for some data, and copy it into a model.
title: Distribution for data
method: fit
data:    # or a path, as in data: claims.csv
  claims: [2, 0, 3, 1, 4, 2, 2, 5, 1, 3, 0, 2, 3, 1, 2, 4, 1, 2, 3, 1]
x: claims
distribution: auto    # or a family; or components: 2, for a mixture of normals
`,
  generator: `# Test a generator of uniform numbers, and look at its pairs and triples.
title: Test of a generator
method: generator
generator: mt19937    # or default, pcg64, mrg32k3a, xorshift128, randu, logistic-map, lcg
seed: 5489
`,
};

export const TEMPLATES: Starter[] = Object.entries(TEXTS).map(([stem, text]) => describeStarter(stem, text));

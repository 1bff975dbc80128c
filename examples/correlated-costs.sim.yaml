# Why costs that rise together need a larger reserve, and which of them matter. Drag across the histogram to try a budget.
title: Correlated costs
correlate:    # remove this line and the next three, and watch the risk fall
  - [labour, materials, 0.6]
  - [labour, equipment, 0.4]
  - [materials, equipment, 0.5]
sensitivity: true
model: |
  labour ~ pert(280, 350, 560)
  materials ~ lognormal(p5 = 150, p95 = 300)
  equipment ~ triangular(60, 80, 140)
  permits ~ uniform(10, 40)
  delayed ~ bernoulli(0.2)
  total = labour + materials + equipment + permits + 70 * delayed
  over_budget = total > 850
outputs: [over_budget, total]

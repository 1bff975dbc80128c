# Why likely costs of 550 need a budget of 700: skewed estimates and risks add up.
title: Cost risk of a project
draws: 1e6
constants:
  budget: 700            # all costs in thousands
model: |
  # Three-point estimates: least, most likely, greatest.
  design ~ pert(60, 80, 140)
  building ~ pert(280, 350, 560)
  # An expert's 90% range.
  equipment ~ lognormal(p5 = 90, p95 = 180)

  # A risk that may or may not strike.
  delayed ~ bernoulli(0.25)
  penalty ~ triangular(20, 50, 150)

  total = design + building + equipment + delayed * penalty
  over_budget = total > budget
outputs: [building, equipment, over_budget, total]

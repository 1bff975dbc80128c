# How large a study must be: the power of Welch's test for each size and effect, all on the same random numbers.
title: A power study
draws: 10000
sweep:
  n: [10, 20, 40, 64, 100]    # in each group
  effect: [0, 0.2, 0.35, 0.5]  # in standard deviations
model: |
  control ~ normal(0, 1, size = n)
  treated ~ normal(effect, 1, size = n)
  power = t_test(control, treated) < 0.05
outputs: [power]

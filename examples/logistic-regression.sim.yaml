# How a regression on a predictor in its own units gives a prediction, with its uncertainty.
title: O-ring damage and launch temperature
method: mcmc
data:    # the 23 shuttle flights before Challenger, from Dalal, Fowlkes and Hoadley (1989)
  fahrenheit: [66, 70, 69, 68, 67, 72, 73, 70, 57, 63, 70, 78, 67, 53, 67, 75, 70, 81, 76, 79, 75, 76, 58]
  damaged: [0, 1, 0, 0, 0, 0, 0, 0, 1, 1, 1, 0, 0, 1, 0, 0, 0, 0, 0, 0, 1, 0, 1]
model: |
  intercept ~ normal(0, 20)
  slope ~ normal(0, 1)
  damaged ~ bernoulli(logit = intercept + slope * fahrenheit)
derive: |
  chance_at_55 = inv_logit(intercept + slope * 55)
  damaged_again ~ bernoulli(logit = intercept + slope * fahrenheit)

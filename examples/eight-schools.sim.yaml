# How a hierarchical model pools noisy estimates, in the non-centred form that samples well.
title: Eight schools
method: mcmc
data:    # the effects of coaching on test scores, from Rubin (1981)
  effect: [28, 8, -3, 7, -1, 1, 18, 12]
  error: [15, 10, 16, 11, 9, 11, 10, 18]
model: |
  mu ~ normal(0, 5)
  tau ~ cauchy(0, 5, lower = 0)
  z ~ normal(0, 1, size = 8)
  theta = mu + tau * z    # try theta ~ normal(mu, tau, size = 8) instead
  effect ~ normal(theta, error)

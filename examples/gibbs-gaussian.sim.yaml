# How a Gibbs sampler draws each variable in turn, and why a strong correlation slows it down.
title: Gibbs sampler for a Gaussian pair
method: mcmc
sampler: gibbs
draws: 5000
constants: {rho: 0.9}    # the autocorrelation at lag 1 is rho^2
init: [{x: -6, y: 6}, {x: 6, y: -6}, {x: 6, y: 6}, {x: -6, y: -6}]
conditionals: |
  x ~ normal(rho * y, sqrt(1 - rho^2))
  y ~ normal(rho * x, sqrt(1 - rho^2))
derive: product = x * y    # its mean is rho

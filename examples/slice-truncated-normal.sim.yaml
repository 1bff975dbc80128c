# How a slice sampler, which has no step size to choose, samples a piece of a normal's far tail.
title: Slice sampler on a truncated normal
method: mcmc
sampler: slice
draws: 5000
model: x ~ normal(0, 1, lower = 4, upper = 6)

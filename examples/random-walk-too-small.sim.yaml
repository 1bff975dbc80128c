# Why steps that are nearly always accepted get nowhere. Compare the other two random walks.
title: Random walk, steps too small
method: mcmc
sampler: metropolis
draws: 5000
constants: {step: 0.02}
model: x ~ normal(0, 1)
proposal: x ~ normal(x, step)    # the right side reads the current state

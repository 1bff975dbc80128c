# Why steps that are nearly always rejected leave a chain standing. Compare the other two random walks.
title: Random walk, steps too large
method: mcmc
sampler: metropolis
draws: 5000
constants: {step: 150}
model: x ~ normal(0, 1)
proposal: x ~ normal(x, step)    # the right side reads the current state

# How a random walk mixes when about 44% of its steps are accepted, which is best in one dimension.
title: Random walk, steps about right
method: mcmc
sampler: metropolis
draws: 5000
constants: {step: 2.4}
model: x ~ normal(0, 1)
proposal: x ~ normal(x, step)    # the right side reads the current state

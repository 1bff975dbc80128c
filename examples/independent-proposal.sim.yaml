# How a proposal that ignores the current state works well, if it is like the target and has heavier tails.
title: Independent proposal
method: mcmc
sampler: metropolis
draws: 5000
model: x ~ gamma(4.3, 6.2)
proposal: x ~ gamma(4, 5)    # the Hastings ratio is worked out for you

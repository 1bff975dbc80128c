# How to get a posterior mean and the evidence from weighted draws, with no chains.
title: Cauchy prior with a normal observation
method: importance
constants: {x: 2.5}
model: |
  theta ~ cauchy(0, 1)    # the prior
  x ~ normal(theta, 1)    # x has a value, so this observes it
proposal: theta ~ normal(x, 1)    # without this line, the draws would come from the prior

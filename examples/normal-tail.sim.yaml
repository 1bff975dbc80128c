# How to find the chance of a rare event: draw where it happens, and weigh each draw back.
title: Normal tail probability
method: importance
model: |
  z ~ normal(0, 1)
  beyond = z > 4.5    # one plain draw in 300,000 gets here
proposal: z ~ normal(4.5, 1)    # now half of the draws do
outputs: [beyond]

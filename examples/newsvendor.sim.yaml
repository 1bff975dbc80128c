# How to optimise an average that you can only simulate: the order that earns most when demand is uncertain.
title: How much to order
method: optimize
algorithm: stochastic-gradient    # or random-direction, which needs no gradient
maximize: true
over: {order: [0, 250]}
objective: |
  demand ~ lognormal(4.5, 0.3)
  4 * min(order, demand) - 1 * order    # sold at 4, bought at 1

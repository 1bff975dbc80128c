# How to simulate whole paths, for a payoff that depends on the average price and has no closed form.
title: Asian call option
draws: 2e5
constants: {spot: 100, strike: 100, rate: 0.03, volatility: 0.2, weeks: 52}
model: |
  dt = 1 / weeks
  returns ~ normal((rate - volatility^2 / 2) * dt, volatility * sqrt(dt), size = weeks)
  path = spot * exp(cumsum(returns))

  final_price = path[weeks]
  payoff = exp(-rate) * max(mean(path) - strike, 0)
# Select an element of path to see its fan chart.
outputs: [final_price, payoff, path]

# How to test a simulation against a known answer: the estimate should lie within two or three errors of Black–Scholes.
title: European call option
draws: 1e6
constants: {spot: 100, strike: 105, rate: 0.03, volatility: 0.2, years: 1}
model: |
  drift = (rate - volatility^2 / 2) * years
  spread = volatility * sqrt(years)
  discount = exp(-rate * years)

  price ~ lognormal(log(spot) + drift, spread)
  payoff = discount * max(price - strike, 0)

  d = (log(spot / strike) + drift) / spread
  black_scholes = spot * cdf(normal(0, 1), d + spread) - discount * strike * cdf(normal(0, 1), d)
outputs: [price, black_scholes, payoff]

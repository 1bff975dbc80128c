# How uncertainty in a model's coefficients carries through to its prediction.
title: Chance that a customer leaves
draws: 1e6
constants:
  # A fitted logistic regression: intercept, years as a customer, complaints this year.
  coefficients: [-1.2, -0.35, 0.6]
  errors: [0.2, 0.08, 0.15]
  customer: [1, 2, 3]
model: |
  beta ~ normal(coefficients, errors)
  churn = inv_logit(dot(beta, customer))

  # The outcome is more uncertain than its probability.
  lost_of_200 ~ binomial(200, churn)
outputs: [lost_of_200, churn]

# Why a proposal with light tails fails: rare draws get huge weights, and the estimate jumps.
title: Tail moment with a bad proposal
method: importance
model: |
  x ~ student_t(12)
  moment = ifelse(x > 2.1, x^5, 0)    # its mean is 6.54
proposal: x ~ normal(0, 1)    # it looks like the target, but hardly ever goes beyond 4.5
outputs: [moment]

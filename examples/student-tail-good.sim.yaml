# Why a proposal should have heavier tails than the target: the weights then stay bounded.
title: Tail moment with a good proposal
method: importance
model: |
  x ~ student_t(12)
  moment = ifelse(x > 2.1, x^5, 0)
proposal: x ~ cauchy(0, 1)
outputs: [moment]

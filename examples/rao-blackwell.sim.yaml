# Why a step that can be averaged exactly should be: Rao and Blackwell's estimate of a Student t expectation has less error.
title: Rao–Blackwell on Student's t
constants: {df: 5}
model: |
  # Student's t is a normal whose variance is drawn first.
  w ~ chi_square(df)
  x ~ normal(0, sqrt(df / w))
  plain = exp(-x^2)
  conditioned = 1 / sqrt(2 * df / w + 1)    # the mean of plain, given w
outputs: [plain, conditioned]

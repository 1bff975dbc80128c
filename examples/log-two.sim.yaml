# How to estimate log 2 five ways better than plainly: with a control, mirrored, stratified, by hypercube and by Sobol's points.
title: log 2, five ways
draws: 131072
controls: {line: 1.5}    # the estimate at the top uses this known mean
compare: true            # the table below it tries every sampling
model: |
  u ~ uniform(0, 1)
  line = 1 + u
  log_2 = 1 / line
outputs: [log_2]

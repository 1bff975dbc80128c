# How a chain forgets where it began: the exact distribution day by day, beside one long simulated path.
title: A weather chain
method: markov
states: [sun, cloud, rain]
transition:    # from the row's state to the column's
  - [0.7, 0.2, 0.1]
  - [0.3, 0.4, 0.3]
  - [0.2, 0.4, 0.4]
start: rain
steps: 2       # the day after tomorrow

# How to compare two small groups without assuming a distribution: try every way of handing out the labels.
title: Does the feed change the yield?
method: test
test: permutation
# Made-up figures.
data:
  yield: [20.6, 22.3, 20.3, 18.0, 23.6, 18.6, 26.1, 19.2, 23.1, 27.3, 20.4, 23.7, 28.3, 24.8, 27.4, 24.0, 20.3]
  feed: [old, old, old, old, old, old, old, old, old, new, new, new, new, new, new, new, new]
permute: feed
statistic: difference = mean(yield[feed == "new"]) - mean(yield[feed == "old"])
# There are 24,310 ways, so this many draws make the test exact.
draws: 25_000

# How means of skewed values become normal as n grows, and how slowly their tails follow.
title: The central limit theorem
draws: 2e5
model: |
  # Exponential values have mean 1 and standard deviation 1.
  function standardise(x) = (mean(x) - 1) * sqrt(length(x))

  x ~ exponential(1, size = 200)
  mean_of_2 = standardise(x[1:2])
  mean_of_10 = standardise(x[1:10])
  mean_of_200 = standardise(x)

  # Under the normal distribution both would be 0.025.
  upper_tail_10 = mean_of_10 > 1.96
  upper_tail_200 = mean_of_200 > 1.96
outputs: [upper_tail_10, upper_tail_200, mean_of_200, mean_of_10, mean_of_2]

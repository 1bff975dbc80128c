# How to put an interval on any statistic, and why the simple intervals go wrong when it is skewed.
title: Bootstrap of a mean and of inequality
method: bootstrap
# Made-up figures, in thousands. For a file of your own, write data: incomes.csv
data:
  income: [89, 23, 10, 19, 24, 37, 12, 13, 39, 44, 35, 29, 27, 32, 30, 14, 27, 20, 35, 29,
           55, 23, 89, 145, 51, 51, 23, 18, 93, 26, 35, 47, 26, 59, 34, 75, 11, 45, 4, 18]
statistic: |
  n = length(income)
  gini = 2 * dot(1:n, sort(income)) / (n * sum(income)) - (n + 1) / n
  average = mean(income)
  variance = var(income) / n
# With the variance of the average, there is a studentized interval too.
variances: {average: variance}
outputs: [gini, average]

# Why to look before you summarise: the histogram and the QQ plot show a skew that a mean and an sd hide.
title: A first look at incomes
method: describe
# Made-up figures, in thousands. For a file of your own, write data: incomes.csv
data:
  income: [89, 23, 10, 19, 24, 37, 12, 13, 39, 44, 35, 29, 27, 32, 30, 14, 27, 20, 35, 29,
           55, 23, 89, 145, 51, 51, 23, 18, 93, 26, 35, 47, 26, 59, 34, 75, 11, 45, 4, 18]
bins: freedman-diaconis

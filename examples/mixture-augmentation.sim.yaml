# How a hidden label for each observation makes a mixture easy to write. The labels are sampled too.
title: Mixture by data augmentation
method: mcmc
data:    # made up
  x: [2.8, 7.0, 6.6, 7.0, 6.8, 2.3, 7.4, 6.9, 7.7, 6.4, 7.7, 2.7, 6.9, 6.7, 6.2, 3.3, 6.4, 7.5, 6.2, 5.8,
      8.1, 6.7, 6.1, 6.8, 5.9, 6.1, 7.3, 5.5, 4.8, 3.5, 7.5, 7.3, 7.0, 3.0, 0.9, 2.4, 8.0, 3.9, 4.0, 7.7]
model: |
  share ~ beta(2, 2)
  low ~ normal(5, 3)
  high ~ normal(5, 3, lower = low)    # the order keeps the labels from swapping
  label ~ categorical([share, 1 - share], size = length(x))
  x ~ normal([low, high][label], 1)
derive: |
  is_29th_low = label[29] == 1    # 4.8 lies between the groups
  x_new ~ mixture([share, 1 - share], normal(low, 1), normal(high, 1))
outputs: [low, high, share, is_29th_low, x_new]

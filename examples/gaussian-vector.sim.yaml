# How correlation makes two extremes come together, and how a Cholesky factor produces it. Select x[1], and see the scatter.
title: A Gaussian vector
draws: 1e6
constants:
  centre: [1, 2]
  covariance: [[1, 0.9], [0.9, 2]]
model: |
  x ~ mv_normal(centre, covariance)

  # The same distribution by hand, from independent normals.
  z ~ normal(0, 1, size = 2)
  y = centre + cholesky(covariance) @ z

  # If the two were independent, this would be about 0.0018.
  both_high = x[1] > 3 and x[2] > 4
outputs: [both_high, y, x]

# How to integrate over the whole line, and what each way of choosing the points is worth. The answer is the root of pi.
title: The Gaussian integral
method: integrate
integrand: exp(-x^2)
over: {x: [-inf, inf]}
draws: 131072
compare: true

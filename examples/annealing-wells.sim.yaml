# Why annealing takes steps uphill: this surface has dozens of wells, and a descent stops in the nearest.
title: Annealing among many wells
method: optimize
over: {x: [-4, 4], y: [-4, 4]}
objective: (x - 1)^2 + (y + 1)^2 + 4 * (2 - cos(5 * (x - 1)) - cos(5 * (y + 1)))
algorithm: annealing    # try stochastic-gradient, and see the restarts disagree

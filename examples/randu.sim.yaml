# Why a generator must be tested in more than two dimensions: turn the cloud of triples until the planes show.
title: RANDU's planes
method: generator
generator: randu    # try default, or logistic-map

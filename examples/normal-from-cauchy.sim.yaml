# Why a proposal needs the heavier tails: a Cauchy can cover a normal, but no normal can cover a Cauchy.
title: The normal from a Cauchy
method: sample
algorithm: rejection
density: exp(-x^2 / 2)    # its integral, √(2π), is estimated too
proposal: cauchy(0, 1)    # the least bound, 2π/√e, is found
derive: |
  square = x^2
  beyond_two = abs(x) > 2

# How accept–reject works: throw points into a box, and keep those under the curve.
title: Beta by accept–reject
method: sample
algorithm: rejection
density: 20 * x * (1 - x)^3    # beta(2, 4), which peaks at 2.109
support: [0, 1]
bound: 2.2                     # the height of the box: try 2, and 10

# How to try a congruential generator of your own. This one meets the three conditions for a full period.
title: A congruential generator
method: generator
generator: lcg
a: 69069
c: 1    # try 2, and read why the period falls
m: 2^32

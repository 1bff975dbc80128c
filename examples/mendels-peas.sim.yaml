# How to test counts against a theory, and why a large p-value is no proof of it.
title: Mendel's peas against 9 to 3 to 3 to 1
method: test
test: chi-square
# Round and yellow, round and green, wrinkled and yellow, wrinkled and green (Mendel 1866).
observed: [315, 108, 101, 32]
expected: [9, 3, 3, 1]

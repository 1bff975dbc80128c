# How to model space and time with matrices and loops, and why an average can hide two different fates.
title: An epidemic on a grid
draws: 20_000
constants: {side: 11, days: 20, infect: 0.22, recover: 0.25}
model: |
  # A border of empty cells spares the edges any special case.
  sick = zeros(side + 2, side + 2)
  caught = sick
  middle = (side + 3) / 2
  sick[middle, middle] = 1
  caught[middle, middle] = 1
  sick_by_day = zeros(days)

  for day in 1:days {
    tomorrow = sick
    for i in 2:side + 1 {
      for j in 2:side + 1 {
        contacts = sick[i - 1, j] + sick[i + 1, j] + sick[i, j - 1] + sick[i, j + 1]
        if sick[i, j] {
          tomorrow[i, j] ~ bernoulli(1 - recover)
        } else if contacts > 0 and not caught[i, j] {
          tomorrow[i, j] ~ bernoulli(1 - (1 - infect)^contacts)
          caught[i, j] = tomorrow[i, j]
        }
      }
    }
    sick = tomorrow
    sick_by_day[day] = sum(sick)
  }

  ever_sick = sum(caught)
  fizzled = ever_sick < 5
outputs: [fizzled, ever_sick, sick_by_day]

# How a loop runs until something happens, and how a small edge for the house nearly ensures ruin.
title: Gambler's ruin
draws: 1e6
constants: {stake: 10, goal: 30, p: 18/37}    # betting on red at roulette
model: |
  fortune = stake
  rounds = 0
  while 0 < fortune < goal {
    won ~ bernoulli(p)
    fortune = fortune + 2 * won - 1
    rounds = rounds + 1
  }
  ruined = fortune == 0

  odds = (1 - p) / p
  exact_ruin = (odds^goal - odds^stake) / (odds^goal - 1)
outputs: [ruined, exact_ruin, rounds]

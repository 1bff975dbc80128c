# How to get the gambler's chance of ruin, and the length of the game, exactly. Read the column "long run".
title: Ruin, exactly
method: markov
constants: {win: 0.45}
states: [0, 1, 2, 3, 4, 5]    # the gambler's fortune
transition: |
  p = zeros(6, 6)
  p[1, 1] = 1; p[6, 6] = 1    # the game ends at either end
  for i in 2:5 {
    p[i, i + 1] = win
    p[i, i - 1] = 1 - win
  }
  p
start: 3

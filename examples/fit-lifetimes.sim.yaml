# How to choose a distribution for data: every family that suits these made-up lifetimes is fitted, and ranked.
title: Lifetimes of a part
method: fit
data:
  hours:
     [420, 1176, 619, 1423, 945, 685, 1566, 288, 937, 814, 282, 384, 354, 542, 529, 554,
      696, 431, 1348, 914, 1145, 1243, 295, 880, 884, 217, 1561, 358, 870, 1507, 618, 687,
      1125, 406, 792, 673, 1067, 943, 814, 901, 257, 1260, 716, 1437, 953, 1356, 1480, 981,
      625, 602, 691, 384, 1259, 1728, 358, 1796, 957, 869, 1150, 1711, 975, 639, 824, 981,
      1061, 418, 522, 1232, 715, 539, 578, 872, 1116, 410, 432, 1680, 728, 993, 785, 640]
x: hours
distribution: auto    # or name one, such as weibull

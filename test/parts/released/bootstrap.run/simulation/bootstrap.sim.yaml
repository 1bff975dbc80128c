method: bootstrap
data: sales.csv
draws: 100
statistic: mean(sales)

// One small run for each way that work is cut into tasks.
export const SALES = `sales,shop\n${Array.from({ length: 40 }, (_, i) => `${(i * 37) % 23},${'ab'[i % 2]}\n`).join('')}`;

export const STUDIES = {
  simulate: 'draws: 3000\nmodel: "x ~ gamma(2, 1, size = 2); y = sum(x); condition(y > 1)"\n',
  bootstrap: 'method: bootstrap\ndata: sales.csv\ndraws: 600\nstatistic: mean(sales)\n',
  mcmc: 'method: mcmc\ndata: sales.csv\ndraws: 150\nwarmup: 100\nmodel: "m ~ normal(0, 30); sales ~ normal(m, 7)"\n',
  sweep: 'draws: 500\nsweep: {n: [2, 5, 9]}\nmodel: "x ~ normal(0, 1, size = n); top = max(x)"\noutputs: top\n',
};

export const MORE_STUDIES = {
  designs:
    'draws: 640\nstrata: 10\ncompare: true\nsensitivity: true\nmodel: "u ~ uniform(0, 1); y = exp(u)"\noutputs: y\n',
  integrate: 'method: integrate\ndraws: 500\nintegrand: 1 / x\nover: {x: [1, 2]}\n',
  sample: 'method: sample\ndraws: 500\ndensity: x * (1 - x)\nsupport: [0, 1]\nalgorithm: rejection\n',
  importance:
    'method: importance\ndraws: 500\nmodel: "z ~ normal(0, 1); hit = z > 3"\nproposal: z ~ normal(3, 1)\noutputs: hit\n',
  test: 'method: test\ntest: permutation\ndata: sales.csv\ndraws: 499\npermute: shop\nstatistic: mean(sales[shop == "a"])\n',
  optimize: 'method: optimize\ndraws: 200\nrestarts: 3\nobjective: (x - 1)^2\nover: {x: [-5, 5]}\n',
  fit: 'method: fit\ndata: sales.csv\nx: sales\ncomponents: 2\n',
  'sweep of chains': 'method: markov\ndraws: 500\nsweep: {p: [0.1, 0.4]}\ntransition: [[1 - p, p], [0.5, 0.5]]\n',
  'sweep to a precision': 'precision: 0.02\nsweep: {p: [0.1, 0.2, 0.5, 0.7]}\nmodel: x ~ bernoulli(p)\n',
};

export const untimed = (result) => ({ ...result, timing: undefined });

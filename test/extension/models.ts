// Simulations for the tests in VS Code.

/** E[x²] = 1 + 2² = 5, and Var[x²] = 2·2⁴ + 4·2² = 48. */
export const SQUARE = `title: A square
model: |
  x ~ normal(1, 2)
  y = x^2
outputs: [y, x]
`;
export const SQUARE_MEAN = 5;
export const SQUARE_MCSE = Math.sqrt(48 / 1e5);

/** Far longer than any test waits. */
export const ENDLESS = `title: Endless
draws: 1e12
model: |
  x ~ normal(0, 1)
`;

/** `sigam` is on line 4. */
export const MISSPELT = `constants: {sigma: 2}
model: |
  x ~ normal(0, 1)
  y = x * sigam
`;

/** Only a run finds the index 4, on line 4. */
export const OUT_OF_RANGE = `model: |
  prices = [10, 20, 30]
  i ~ discrete_uniform(1, 4)
  price = prices[i]
`;

/** `ratio`, on line 4, is Cauchy. */
export const HEAVY_TAILED = `model: |
  a ~ normal(0, 1)
  b ~ normal(0, 1)
  ratio = a / b
outputs: [ratio]
`;

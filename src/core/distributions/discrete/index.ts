import type { Family } from '../family';
import { bernoulli } from './bernoulli';
import { betaBinomial } from './beta-binomial';
import { binomial } from './binomial';
import { discreteUniform } from './discrete-uniform';
import { geometric } from './geometric';
import { hypergeometric } from './hypergeometric';
import { negBinomial } from './neg-binomial';
import { poisson } from './poisson';

export const DISCRETE: Family[] = [
  bernoulli,
  binomial,
  poisson,
  geometric,
  negBinomial,
  betaBinomial,
  hypergeometric,
  discreteUniform,
];

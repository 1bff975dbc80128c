import type { Family } from '../family';
import { beta } from './beta';
import { cauchy } from './cauchy';
import { chiSquare } from './chi-square';
import { exponential } from './exponential';
import { fisherF } from './fisher-f';
import { gamma } from './gamma';
import { gumbel } from './gumbel';
import { invGamma } from './inv-gamma';
import { laplace } from './laplace';
import { logistic } from './logistic';
import { lognormal } from './lognormal';
import { normal } from './normal';
import { pareto } from './pareto';
import { pert } from './pert';
import { studentT } from './student-t';
import { triangular } from './triangular';
import { uniform } from './uniform';
import { weibull } from './weibull';

export const CONTINUOUS: Family[] = [
  uniform,
  normal,
  lognormal,
  exponential,
  gamma,
  invGamma,
  beta,
  chiSquare,
  studentT,
  fisherF,
  cauchy,
  laplace,
  logistic,
  gumbel,
  weibull,
  pareto,
  triangular,
  pert,
];

import type { Result } from '../result';
import { bootstrap } from './bootstrap';
import { diagnose, mcmc } from './chains';
import { describe } from './describe';
import { importance, sample, simulate } from './draws';
import { fit } from './fit';
import { generator } from './generator';
import { markov } from './markov';
import { optimize } from './optimize';
import type { Presentation } from './presentation';
import { test } from './test';

const PRESENTATIONS = new Map(
  Object.entries({ sample, importance, bootstrap, describe, test, mcmc, diagnose, markov, optimize, fit, generator }),
);

export const presentationOf = ({ method }: Pick<Result, 'method'>): Presentation =>
  PRESENTATIONS.get(method) ?? simulate;

import { maths } from '../../kernels/kernels';
import type { Random } from '../draws/random';
import type { Run } from './plan';

/** It falls by the same factor at each iteration. */
export const temperatureAt = ({ temperatures: [first, last], iterations }: Run, iteration: number): number =>
  first * maths().pow(last / first, iteration / iterations);

/** Metropolis's rule. A rise that is beyond hope costs no random number. */
export const accepts = (rise: number, temperature: number, random: Random): boolean =>
  rise <= 0 || (rise < 30 * temperature && random.uniform() < maths().exp(-rise / temperature));

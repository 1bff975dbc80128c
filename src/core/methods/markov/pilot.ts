import { tenfold, type Piloting } from '../piloting';

/** The exact analysis is done again for each, so the shortest is left out. */
export const markovPilot: Piloting = {
  ladder: (settings) => tenfold(settings, Infinity).filter(({ size }) => size > 1000 || size === settings.draws),
};

import { tenfold, type Piloting } from '../piloting';

export const generatorPilot: Piloting = { ladder: (settings) => tenfold(settings, Infinity) };

import { tenfold, type Piloting } from '../piloting';

export const testPilot: Piloting = { ladder: (settings) => tenfold(settings, 9999, 1) };

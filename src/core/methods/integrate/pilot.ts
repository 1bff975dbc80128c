import type { Piloting } from '../piloting';
import { ladderOfDraws } from '../simulate/pilot';
import type { IntegrateSettings } from './settings';

export const integratePilot: Piloting<IntegrateSettings> = {
  ladder: (settings) => ladderOfDraws(settings, settings.sampling?.value),
};

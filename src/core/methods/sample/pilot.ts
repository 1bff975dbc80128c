import { watchBlocks } from '../draws/watch';
import { tenfold, type Piloting } from '../piloting';
import { checkDerive } from './derive';
import type { SampleSettings } from './settings';

export const samplePilot: Piloting<SampleSettings> = {
  ladder: (settings) => tenfold(settings, 1e5),
  watch: (settings, inputs) =>
    watchBlocks(
      { derive: settings.derive ?? [] },
      ({ derive }) => checkDerive({ ...settings, derive }, inputs).checked,
    ),
};

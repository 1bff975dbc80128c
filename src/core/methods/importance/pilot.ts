import { watchBlocks } from '../draws/watch';
import { tenfold, type Piloting } from '../piloting';
import type { ImportanceSettings } from './setup';
import { readTarget } from './target';

export const importancePilot: Piloting<ImportanceSettings> = {
  ladder: (settings) => tenfold(settings, 1e5),
  watch: ({ model, outputs }, { givens }) =>
    watchBlocks({ model }, (blocks) => readTarget(blocks.model, outputs, givens).checked),
};

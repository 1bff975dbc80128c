import type { CommonSettings } from '../../config/common';
import type { Statement } from '../../language/syntax';
import { checkOutputs } from '../draws/outputs';
import { watchBlocks } from '../draws/watch';
import { tenfold, type Piloting } from '../piloting';

export const simulatePilot: Piloting<CommonSettings & { model: Statement[] }> = {
  ladder: (settings) => tenfold(settings, 1e5),
  watch: ({ model, outputs }, { givens }) =>
    watchBlocks({ model }, (blocks) => checkOutputs(blocks.model, 'value', outputs, givens).checked),
};

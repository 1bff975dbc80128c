import type { CommonSettings } from '../../config/common';
import type { Statement } from '../../language/syntax';
import { checkOutputs } from '../draws/outputs';
import { watchBlocks } from '../draws/watch';
import { tenfold, type Piloting } from '../piloting';
import { resampled } from './method';

export const bootstrapPilot: Piloting<CommonSettings & { statistic: Statement[] }> = {
  ladder: (settings) => tenfold(settings, 9999, 1),
  watch({ statistic }, { givens }) {
    const { changes, watches } = watchBlocks(
      { statistic },
      (blocks) => checkOutputs(blocks.statistic, 'statistic', undefined, resampled(givens)).checked,
    );
    return { changes: { ...changes, variances: [] }, watches };
  },
};

import { checkOutputs } from '../draws/outputs';
import { watchBlocks } from '../draws/watch';
import { tenfold, type Piloting, type Rung } from '../piloting';
import { fewestDraws, type Sampling } from './designs/design';
import type { Wishes } from './prepare';
import { DEFAULT_STRATA, type SimulateSettings } from './settings';

/** A preview shows no comparison and no sensitivity, so it does not wait for them. */
export function ladderOfDraws(settings: Omit<Wishes, 'model' | 'sampling'>, sampling: string = 'random'): Rung[] {
  const fewest = fewestDraws(sampling as Sampling, settings.strata?.value ?? DEFAULT_STRATA);
  const isStratified = sampling === 'stratified' || sampling === 'neyman';
  const spared = { compare: undefined, sensitivity: undefined, ...(!isStratified && { strata: undefined }) };
  return tenfold(settings, 1e5)
    .filter(({ size }, i, all) => size >= fewest || i === all.length - 1)
    .map((rung) => ({ ...rung, changes: { ...rung.changes, ...spared } }));
}

/** Hints describe plain draws. */
const PLAINLY = {
  sampling: undefined,
  strata: undefined,
  precision: undefined,
  controls: undefined,
  truth: undefined,
};

export const simulatePilot: Piloting<SimulateSettings> = {
  ladder: (settings) => ladderOfDraws(settings, settings.sampling?.value),
  watch({ model, outputs }, { givens }) {
    const { changes, watches } = watchBlocks(
      { model },
      (blocks) => checkOutputs(blocks.model, 'value', outputs, givens).checked,
    );
    return { changes: { ...changes, ...PLAINLY }, watches };
  },
};

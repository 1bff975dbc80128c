import { settersOf } from '../draws/outputs';
import { watchBlocks, type Watch } from '../draws/watch';
import { ladderTo, type Piloting } from '../piloting';
import { initsOf, type McmcSettings } from './settings';
import { checkStudy } from './study';

const LENGTHS = [
  { warmup: 150, draws: 100 },
  { warmup: 1000, draws: 1000, isAmple: true },
  { warmup: 5000, draws: 10_000, isAmple: true },
];

export const mcmcPilot: Piloting<McmcSettings> = {
  ladder: (own) =>
    ladderTo(
      own.warmup + own.draws * own.thin,
      LENGTHS.map(({ isAmple, ...length }) => {
        const [warmup, draws] = [Math.min(length.warmup, own.warmup), Math.min(length.draws, own.draws)];
        return { changes: { warmup, draws, thin: 1 }, size: warmup + draws, isAmple };
      }),
    ),
  watch(settings, { givens }) {
    const { model, derive, conditionals = [] } = settings;
    if (model) {
      const inits = initsOf(settings, givens);
      return watchBlocks(
        { model, ...(derive && { derive }) },
        (blocks) => checkStudy(blocks.model, { ...settings, ...blocks }, givens, inits).report.checked,
      );
    }
    // Conditionals are run, not recorded, so only what a sweep leaves behind can be seen.
    const lastSetters = settersOf([...conditionals, ...(derive ?? [])], true).map(
      ({ name, span }) => [name, span] as const,
    );
    const watches = [...new Map(lastSetters)].map(([name, span]): Watch => ({
      column: name,
      name,
      span,
      isChance: false,
    }));
    return { changes: { outputs: undefined }, watches };
  },
};

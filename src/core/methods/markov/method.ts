import { refuse } from '../../result/problem';
import type { Method } from '../method';
import { classesOf } from './exact/classes';
import { stationaryOf } from './exact/reduction';
import { finish } from './exact/workspace';
import { MarkovJob } from './job';
import { FIELDS } from './settings';
import { prepareSource } from './source/prepare';
import { startOf } from './source/start';

/** Analyses a finite chain exactly, and simulates a path to set beside that. */
export const markov: Method<typeof FIELDS> = {
  fields: FIELDS,
  unsplittable: 'markov follows one path, in which each step needs the one before.',
  hasOwnOutputs: true,
  prepare(settings, inputs) {
    const { known, get } = prepareSource(settings, inputs);
    const steps = settings.steps?.(inputs.givens);
    if (known) startOf(settings, known, inputs);
    return () => {
      const source = get();
      const { size, matrix } = source;
      const classes = classesOf(source);
      const shares = new Array<number>(size).fill(0);
      for (const { states } of classes.filter(({ isClosed }) => isClosed))
        finish(stationaryOf(source, states)).forEach((share, i) => (shares[states[i]] = share));
      if (shares.some(Number.isNaN))
        refuse(
          'Some states reach each other only with a probability below 1e-308. Analyse each part by itself.',
          source.span,
        );
      const { seed, draws, level } = settings;
      const plan = { size, matrix, classes, shares, start: startOf(settings, source, inputs), seed, draws, steps };
      return new MarkovJob(plan, source, level, inputs.report());
    };
  },
};

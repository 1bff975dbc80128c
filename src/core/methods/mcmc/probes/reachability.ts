// A proposal that leaves out part of the target gives chains that agree with each other, and are wrong. So the target
// is explored by slices, which need no proposal, in search of a point from which no proposed move could come back.
import { coordinatesOf } from '../../../compiler/density/state';
import { ModelFailure } from '../../../compiler/program';
import { tuneWidths } from '../adaptation/gradient-free';
import type { Closing } from '../plan';
import { OwnProposal } from '../samplers/metropolis';
import { SliceSampler } from '../samplers/slice';
import { ColourConditionals } from '../chain/conditional';
import type { Setting } from '../chain/updates';

const PROBES = 300;
const TRIES = 400;
/** Fewer proposals than this that land inside the target tell nothing. */
const TELLING = 100;

function isCutOff({ target }: Setting): boolean {
  const proposal = new OwnProposal(target);
  const here = target.state.slice();
  let landed = 0;
  let canReturn = false;
  for (let i = 0; i < TRIES && !canReturn; i++) {
    proposal.move();
    const hasLanded = target.logDensity() > -Infinity;
    landed += Number(hasLanded);
    const hasMoved = target.state.some((value, k) => value !== here[k]);
    canReturn = hasLanded && hasMoved && proposal.logRatio(here) > -Infinity;
    target.state.set(here);
  }
  return !canReturn && landed >= TELLING;
}

/** It moves the state, so it comes after the last draw. */
export function findUnreachable(setting: Setting): Closing['unreachable'] {
  const { plan, target, random } = setting;
  const own = plan.layout.sites.filter(
    ({ name, values }) => plan.moved.includes(name) && (values === 'continuous' || values === 'whole'),
  );
  const probes = own.flatMap((site) =>
    coordinatesOf(site)
      .slice(0, 10)
      .map((coordinate) => {
        const conditional = new ColourConditionals(
          target,
          { coordinates: Int32Array.of(coordinate) },
          site.values === 'whole',
        );
        const sampler = new SliceSampler(conditional, random, conditional.isDiscrete ? conditional : undefined);
        return { coordinate, sampler, tune: tuneWidths(sampler, conditional.isDiscrete ? 4 : undefined) };
      }),
  );
  try {
    for (let i = 0; i < PROBES && probes.length > 0; i++) {
      const { coordinate, sampler, tune } = probes[i % probes.length];
      const before = target.state[coordinate];
      sampler.step();
      tune(i / probes.length);
      if (target.state[coordinate] !== before && isCutOff(setting))
        return { coordinate, value: target.state[coordinate] };
    }
  } catch (error) {
    // The chain itself met no such error, and a check must not cost it its result.
    if (!(error instanceof ModelFailure)) throw error;
  }
  return undefined;
}

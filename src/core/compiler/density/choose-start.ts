// Where a parameter starts, if the user has not said.
import type { Family } from '../../distributions/family';
import type { Node } from '../ir/ir';
import type { Distribution } from '../lower/distributions/distribution';
import type { Site } from '../lower/frame';
import { constrain, unconstrain } from './transforms';

export const isFinite = ({ b }: Site, x: Node): Node => b.op('<', b.op('abs', x), b.number(Infinity));

/** A start near 0 suits most priors, vague ones above all. It is given up where the prior says that it is absurd. */
function challenge(site: Site, distribution: Distribution, suggested: Node, trust: Node): Node {
  const { b } = site;
  const support = distribution.support();
  const drawn = unconstrain(site, distribution.draw(), support);
  const [ofDrawn, ofSuggested] = [drawn, suggested].map((u) => {
    const { x, logJacobian } = constrain(site, u, support);
    return b.op('add', distribution.at('logPdf', x), logJacobian);
  });
  const isBetter = b.op('>', b.op('subtract', ofDrawn, ofSuggested), trust);
  return b.select(b.op('and', isFinite(site, ofDrawn), isBetter), drawn, suggested);
}

/** A whole number, or a free coordinate. The host's hints are those of `SurveyCells`. */
export function chooseStart(
  site: Site,
  distribution: Distribution,
  { isImproper }: Family,
  { suggested, trust, turn }: Record<'suggested' | 'trust' | 'turn', Node>,
): Node {
  const { b } = site;
  const { drawInTurn } = distribution;
  const isWhole = distribution.values === 'whole';
  const usual = (): Node =>
    isWhole
      ? distribution.draw()
      : b.choose(
          b.op('<', isImproper ? b.number(NaN) : trust, b.number(Infinity)),
          () => challenge(site, distribution, suggested, trust),
          () => suggested,
        );
  if (!drawInTurn) return usual();
  const fromComponent = (): Node => {
    const u = isWhole ? drawInTurn(turn) : unconstrain(site, drawInTurn(turn), distribution.support());
    return b.select(isFinite(site, u), u, suggested);
  };
  return b.choose(b.op('==', turn, turn), fromComponent, usual);
}

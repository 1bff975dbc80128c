// Truncation, all on the log scale and from the nearer tail, so that it holds however little probability is left.
import type { Node } from '../../ir/ir';
import { demandDomain, message } from '../failures';
import type { Site } from '../frame';
import { compute, drawByInversion, isPlain, LOGARITHM_OF, type Distribution } from './distribution';

/** Plain draws are cheap and usually land inside. After this many misses inversion ends the matter. */
const TRIES_BEFORE_INVERSION = 16;

/** The logarithms of the probability at or below a point, and above it. */
interface Split {
  below: Node;
  above: Node;
}

const LOG_MASS_BETWEEN = `
  isHigh = fromAbove < toBelow
  outer = ifelse(isHigh, fromAbove, toBelow)
  ifelse(outer > -inf, outer + log1mExp(min(ifelse(isHigh, toAbove, fromBelow) - outer, 0)), -inf)`;

export interface Bounds {
  lower: Node;
  upper: Node;
}

const isInside = (site: Site, bounds: Bounds, x: Node): Node =>
  site.b.isTrue(compute(site, 'lower <= x <= upper', { ...bounds, x }));

function demandOrder(site: Site, { values }: Distribution, { lower, upper }: Bounds): void {
  const holds = site.b.op(values === 'continuous' ? '<' : '<=', lower, upper);
  demandDomain(site, holds, () => message`lower must be less than upper, but they are ${lower} and ${upper}.`);
}

/** A density that is cut off at the bounds and not renormalised. */
export function restrict(site: Site, base: Distribution, bounds: Bounds): Distribution {
  const { b } = site;
  demandOrder(site, base, bounds);
  return {
    ...base,
    at: (name, x) => b.select(isInside(site, bounds, x), base.at(name, x), b.number(isPlain(name) ? 0 : -Infinity)),
    support: () => [bounds.lower, bounds.upper],
  };
}

export function truncate(site: Site, base: Distribution, given: Bounds): Distribution {
  const { b } = site;
  demandOrder(site, base, given);
  const isWhole = base.values === 'whole';
  const bounds = isWhole ? { lower: b.op('ceil', given.lower), upper: b.op('floor', given.upper) } : given;
  const { lower, upper } = bounds;
  const clamp = (x: Node): Node => b.op('min', b.op('max', x, lower), upper);

  const splitAt = (x: Node): Split => {
    const ends = x.op === 'constant' && Math.abs(x.value) === Infinity && [0, -Infinity].map((end) => b.number(end));
    if (ends) return x.value > 0 ? { below: ends[0], above: ends[1] } : { below: ends[1], above: ends[0] };
    return { below: base.at('logCdf', x), above: base.at('logSf', x) };
  };
  const logMass = (from: Split, to: Split): Node =>
    compute(site, LOG_MASS_BETWEEN, {
      fromBelow: from.below,
      fromAbove: from.above,
      toBelow: to.below,
      toAbove: to.above,
    });
  // Both bounds are included, so what lies at the lower one must not be cut off with what lies under it.
  const underLower = { continuous: 'lower', whole: 'lower - 1', listed: 'justBelow(lower)', vector: '' }[base.values];
  const measure = (): { start: Split; end: Split; total: Node } => {
    const [start, end] = [splitAt(compute(site, underLower, { lower })), splitAt(upper)];
    const total = logMass(start, end);
    demandDomain(
      site,
      b.op('>', total, b.number(-Infinity)),
      () =>
        message`there is no probability between lower = ${given.lower} and upper = ${given.upper}. Widen the bounds.`,
    );
    return { start, end, total };
  };

  const truncated: Distribution = {
    values: base.values,

    draw() {
      const isMissed = (x: Node): Node => b.op('not', isInside(site, bounds, x));
      const [x] = b.loopWhile(
        [b.number(NaN), b.int(0)],
        ([last, tries]) => b.op('and', isMissed(last), b.op('intLess', tries, b.int(TRIES_BEFORE_INVERSION))),
        ([, tries]) => [base.draw(), b.op('intAdd', tries, b.int(1))],
      );
      return b.choose(
        isMissed(x),
        () => drawByInversion(site, truncated),
        () => x,
      );
    },

    at(name, x) {
      if (isPlain(name)) return b.kernel('exp', truncated.at(LOGARITHM_OF[name], x));
      const { start, end, total } = measure();
      if (name === 'logPdf') {
        return b.select(isInside(site, bounds, x), b.op('subtract', base.at(name, x), total), b.number(-Infinity));
      }
      const split = splitAt(b.op('min', x, upper));
      const part = b.op('subtract', name === 'logCdf' ? logMass(start, split) : logMass(split, end), total);
      return b.select(b.op('<', x, lower), b.number(name === 'logCdf' ? -Infinity : 0), b.op('min', part, b.number(0)));
    },

    quantile({ logP, logQ }) {
      const { start, end, total } = measure();
      const below = b.kernel('logAddExp', start.below, b.op('add', logP, total));
      const above = b.kernel('logAddExp', end.above, b.op('add', logQ, total));
      // The smaller of the two is the accurate one, and the other is made from it.
      const larger = b.kernel('log1mExp', b.op('min', below, above));
      const isLow = b.op('<', below, above);
      const logs = { logP: b.select(isLow, below, larger), logQ: b.select(isLow, larger, above) };
      return clamp(base.quantile({ ...logs, p: b.kernel('exp', logs.logP), q: b.kernel('exp', logs.logQ) }));
    },

    support() {
      const [least, greatest] = base.support();
      return [clamp(least), clamp(greatest)];
    },
  };
  return truncated;
}

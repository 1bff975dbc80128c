import type { Inputs } from '../../../config/inputs';
import { maths } from '../../../kernels/kernels';
import { refuse } from '../../../result/problem';
import { countOrders } from '../arrangements';
import type { Design } from '../design';
import { pairsPicture } from '../pictures';
import { givenVector, template } from '../../draws/template';
import { evaluateNow, prepareSamples, refuseUnpaired, requestFor } from '../samples';
import { needed, type TestSettings } from '../settings';

// Centred mid-ranks are multiples of ½, so their products add up exactly and ties stay ties.
const RANKS = `
  a = rank(x) - (length(x) + 1) / 2; b = rank(y) - (length(y) + 1) / 2
  scale = sqrt(dot(a, a) * dot(b, b)); statistic = dot(a, b) / scale`;

const CLAIMS = { 'two-sided': 'rise or fall together', less: 'move in opposite directions', greater: 'rise together' };

export function spearman(settings: TestSettings, inputs: Inputs): () => Design {
  const { evaluate, findings, rowsUsed } = prepareSamples(
    { x: needed(settings.x), y: needed(settings.y) },
    settings,
    inputs,
  );
  return () => {
    const { x, y } = evaluate();
    refuseUnpaired(x, y);
    const constant = [x, y].find(({ values }) => values.every((value) => value === values[0]));
    if (constant)
      refuse(`${constant.label} is the same throughout, so it has no correlation with anything.`, constant.span);
    const results = ['a', 'b', 'scale', 'statistic'];
    const [a, b, scale, [observed]] = evaluateNow(
      requestFor(template(RANKS, x.span), { x, y }, settings, { results }),
      settings,
    );
    // Either may be shuffled; the one with more ties has fewer orders to go through.
    const [moved, kept] = countOrders(a, settings.draws) < countOrders(b, settings.draws) ? [a, b] : [b, a];
    const own = { moved: givenVector(moved, 'by-values'), kept: givenVector(kept), scale: givenVector(scale) };
    const request = requestFor(template('statistic = dot(kept, moved) / scale[1]', x.span), own, settings);

    const tail = settings.alternative?.value ?? 'two-sided';
    const df = x.rows - 2;
    const t = observed * Math.sqrt(df / Math.max(1 - observed * observed, 0));
    const beyond = { 'two-sided': Math.abs(t), less: -t, greater: t }[tail];
    const ranksOf = (label: string, centred: Float64Array) => ({
      label: `rank of ${label}`,
      values: centred.map((rank) => rank + (x.rows + 1) / 2),
    });
    return {
      observed,
      statisticName: 'Spearman’s ρ',
      tail,
      findings,
      rowsUsed,
      source: { kind: 'permute', values: moved, request },
      ...(df > 0 && { df, asymptotic: (tail === 'two-sided' ? 2 : 1) * maths().studentTSf(beyond, df) }),
      claim: `${x.label} and ${y.label} tend to ${CLAIMS[tail]}`,
      picture: () =>
        pairsPicture('Ranks', 'Tied values share their mean rank.', ranksOf(x.label, a), ranksOf(y.label, b)),
    };
  };
}

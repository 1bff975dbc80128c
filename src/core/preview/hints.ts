// From the draws of each watched statement to a few words at the end of its line.
import { NOT_REACHED, type Watch } from '../methods/draws/watch';
import type { DrawsTable } from '../result/draws-table';
import { formatNumber, formatOutput, formatToError, pluralise } from '../result/format';
import type { Hint } from '../result/preview';
import { QUANTILE_PROBABILITIES, quantileFigures, type Figure } from '../result/result';
import { ChainSample } from '../stats/chains/sample';
import { infiniteVarianceTail } from '../stats/chains/tail';
import { estimateMean } from '../stats/mean';
import { countNonFinite, isZeroOrOne, standardDeviation } from '../stats/moments';
import { OrderFinder } from '../stats/order';
import { quantileOf } from '../stats/sorted';
import { thumbnailOf } from './thumbnails';

const FEWEST_DRAWS = 30;
/** Beyond this R-hat, not even the first digit of a figure can be believed. */
const UNMIXED = 1.1;

/** With no error beside it, a figure stops at the first digit of its interval's width. */
const WIDTH_IN_ERRORS = 4;

export const formatAlone = (value: Figure, error: Figure): string =>
  formatToError(value, 10 * WIDTH_IN_ERRORS * (error ?? 0));

type Words = Pick<Hint, 'text' | 'detail'>;

const percent = (count: number, total: number): string => `${formatNumber((100 * count) / total, 2)}%`;

/** `runs` are chains, or one run of independent draws. `draws` says how many there are in words. */
function describe(
  runs: Float64Array[],
  hasChains: boolean,
  draws: string,
  watch: Watch,
  sample: ChainSample,
): Words | undefined {
  const moments = sample.load(runs);
  const { count, mean, min, max } = moments;
  if (countNonFinite(moments) > 0) {
    const text = `${moments.nans > 0 ? 'NaN' : 'infinite'} in ${percent(moments.nans || moments.infinities, count)} of draws`;
    return { text, detail: `It was not a finite number in ${percent(countNonFinite(moments), count)} of ${draws}.` };
  }
  if (min === max) {
    if (!watch.isChance || !isZeroOrOne(moments)) return undefined;
    return {
      text: `${min} in all ${draws}`,
      detail: `It was ${min} in all ${draws}, which may be too few to see it vary.`,
    };
  }
  const independent = {
    rhat: 1,
    essBulk: count,
    essTail: count,
    essMean: count,
    mcse: estimateMean(moments, 0.9).mcse,
  };
  const diagnostics = hasChains ? sample.diagnose() : independent;
  const { rhat, mcse, essMean } = diagnostics;
  if (!(rhat < UNMIXED && mcse > 0))
    return {
      text: 'chains not yet mixed',
      detail: `The chains still disagree after ${draws}. Run the file to see if they mix.`,
    };

  const error = `${formatToError(mean, mcse)} ± ${formatToError(mcse, mcse)}`;
  const brief = `mean ${formatAlone(mean, mcse)}`;
  if (isZeroOrOne(moments))
    return { text: `${brief} · 0 or 1`, detail: `It is 1 with probability ${error}, from ${draws}.` };

  const { sorted } = sample;
  const quantiles = quantileFigures(QUANTILE_PROBABILITIES.map((p) => quantileOf(sorted, p)));
  const output = { estimate: mean, mcse, sd: standardDeviation(moments), quantiles };
  const [low, median, high] = formatOutput(
    { ...output, interval: [null, null], interval_kind: 'monte-carlo' },
    { quantile_draws: essMean / WIDTH_IN_ERRORS ** 2 },
  ).quantiles;
  const [range, inside] = [`90% ${low} to ${high}`, `90% of ${draws} lie from ${low} to ${high}.`];
  return infiniteVarianceTail(sorted, moments, diagnostics, 1)
    ? {
        text: `median ${median} · ${range}`,
        detail: `Median ${median}; the tail is too heavy to trust a mean. ${inside}`,
      }
    : { text: `${brief} · ${range}`, detail: `Mean ${error}. ${inside}` };
}

/** The draws in which the statement ran. Chains are cut to the same length. */
function reached(runs: Float64Array[]): Float64Array[] {
  const kept = runs.map((run) => run.filter((value) => value !== NOT_REACHED));
  return kept.map((run) => run.subarray(0, Math.min(...kept.map(({ length }) => length))));
}

/** `noun` is what one draw is called. */
export function hintsOf({ names, blocks, hasChains }: DrawsTable, watches: Watch[], noun: string): Hint[] {
  const [sample, finder] = [new ChainSample(), new OrderFinder()];
  return watches.flatMap((watch) => {
    const { column, span, name, last } = watch;
    const all = blocks.flatMap((block) => block[names.indexOf(column)] ?? []);
    const runs = reached(all);
    const count = runs.length * (runs.at(0)?.length ?? 0);
    const words = count >= FEWEST_DRAWS && describe(runs, hasChains, pluralise(count, noun), watch, sample);
    if (!words) return [];
    const context = [
      last === 'pass' && 'This is its value the last time that the loop runs the line.',
      last === 'element' && 'This is its last element.',
      runs[0].length < all[0].length && `Only the ${noun}s in which the line ran are counted.`,
    ];
    return {
      at: span.end,
      name,
      text: (last ? 'last: ' : '') + words.text,
      detail: [words.detail, ...context].filter(Boolean).join(' '),
      thumbnail: thumbnailOf(runs, finder),
    };
  });
}

// The curve, the mean and the 90% range of a distribution in the text.
import { isSymbol } from '../../language/lexemes';
import { capitalise, formatNumber } from '../../result/format';
import type { Thumbnail } from '../../result/thumbnail';
import { attempt, type Analysis } from '../analysis';
import type { Mention } from '../mentions';
import { argumentName, partnerOf, type Piece } from '../piece';
import { curveOf } from './curve';
import { Grounds } from './known';
import { Law } from './law';
import { meanOf, type Mean } from './mean';

export interface Profile {
  curve?: Thumbnail;
  mean?: Mean;
  /** The 5th and the 95th percentile. */
  range: [number, number];
  /** The mean and the range in words, as Markdown. */
  summary: string;
}

function summarise(mean: Mean | undefined, [low, high]: Profile['range'], isContinuous: boolean): string {
  // A narrow distribution far from 0 needs more digits to tell its ends apart.
  const lost = Math.floor(Math.log10(Math.max(Math.abs(low), Math.abs(high)) / (high - low)));
  const show = (value: number): string =>
    `**${formatNumber(value, Number.isFinite(lost) ? Math.min(4 + Math.max(lost, 0), 15) : 4)}**`;
  const range = `${isContinuous ? '90%' : 'at least 90%'} from ${show(low)} to ${show(high)}`;
  if (mean === undefined) return capitalise(range);
  if (mean === 'none') return `**No mean**: the tails are too heavy · ${range}`;
  if (mean === 'huge') return `Mean **beyond 1e308** · ${range}`;
  if (Number.isFinite(mean)) return `Mean ${show(mean)} · ${range}`;
  return `Mean **${mean > 0 ? 'infinite' : 'minus infinity'}**: the tail is too heavy · ${range}`;
}

/** The indices of the words of `size = …`, which does not bear on the shape and need not be known. */
function wordsOfSize({ words }: Piece, opener: number, closer: number): Set<number> {
  const indices = new Set<number>();
  for (let i = opener + 1, isSize = false; i < closer; i++) {
    if (i - 1 === opener || isSymbol(words[i - 1], ',')) isSize = argumentName(words, i) === 'size';
    const last = isSymbol(words[i], '(', '[') ? Math.max(partnerOf(words, i), i) : i;
    for (; isSize && i <= last; i++) indices.add(i);
    i = last;
  }
  return indices;
}

export function profileAt({ place }: Mention, analysis: Analysis): Profile | undefined {
  if (!place || !isSymbol(place.piece.words[place.index + 1], '(')) return undefined;
  const { piece, index } = place;
  const closer = partnerOf(piece.words, index + 1);
  if (closer < 0) return undefined;
  return attempt(() => {
    const grounds = new Grounds(analysis);
    const statement = grounds.read(piece, index, closer + 1, wordsOfSize(piece, index + 1, closer));
    if (statement.kind !== 'value') return undefined;
    const law = new Law(statement.value, grounds);
    const [low, high] = law.at('quantile', [0.05, 0.95]);
    const mean = meanOf(law);
    const summary = summarise(mean, [low, high], law.values === 'continuous');
    return { curve: curveOf(law), mean, range: [low, high], summary };
  });
}

// A chain estimated from an observed sequence of states.
import type { Value } from '../../../config/document';
import { readName, readText, START_OF_FILE } from '../../../config/fields';
import type { Inputs } from '../../../config/inputs';
import { suggest } from '../../../language/nearest';
import { describeRank } from '../../../language/types';
import { formatNumber } from '../../../result/format';
import { refuse } from '../../../result/problem';
import type { MarkovSettings } from '../settings';
import { namesFrom, refuseTooMany, type Source } from './source';

/** Its distinct states in sorted order, and the position among them of each observation. */
function readSequence(sequence: Value, inputs: Inputs): { labels: string[]; codes: ArrayLike<number> } {
  if (sequence.kind === 'list') {
    const texts = sequence.items.map((item) => readText(item, 'sequence').normalize());
    const labels = [...new Set(texts)].sort((a, b) => Number(a) - Number(b) || Number(a > b) - Number(a < b));
    const places = new Map(labels.map((label, i) => [label, i]));
    return { labels, codes: texts.map((text) => places.get(text) ?? 0) };
  }
  const named = readName(sequence, 'sequence');
  const { rank, element, values } = inputs.givens.get(named.value) ?? inputs.column(named);
  inputs.select([named.value], [named.value]);
  if (rank !== 1) refuse(`sequence must be a column, but ${named.value} is ${describeRank(rank)}.`, named.span);
  const distinct = [...new Set(values)].sort((a, b) => a - b);
  const places = new Map(distinct.map((value, i) => [value, i]));
  const labelOf = (value: number): string =>
    element.levels?.[value - 1] ?? (element.kind === 'logical' ? String(value === 1) : formatNumber(value, 15));
  return { labels: distinct.map(labelOf), codes: values.map((value) => places.get(value) ?? 0) };
}

/** A state that was never seen to be left is taken to be absorbing. */
export function fromSequence(sequence: Value, settings: MarkovSettings, inputs: Inputs): Source {
  const span = sequence.span ?? START_OF_FILE;
  const { labels, codes } = readSequence(sequence, inputs);
  if (codes.length < 2) refuse('sequence needs at least two states in a row, to show a step.', span);
  const names = namesFrom(settings, inputs) ?? labels;
  refuseTooMany(Math.max(labels.length, names.length), span);
  const places = labels.map((label) => names.indexOf(label));
  const unlisted = labels[places.indexOf(-1)];
  if (places.includes(-1))
    refuse(
      `sequence holds "${unlisted}", which is not among states. ${suggest(unlisted, names, 'Add it there.')}`,
      span,
    );
  const unseen = names.find((_, i) => !places.includes(i));
  if (unseen !== undefined)
    refuse(
      `"${unseen}" never occurs in sequence, so nothing is known of it. Remove it from states.`,
      settings.states?.span,
    );
  const size = names.length;
  const [counts, totals] = [new Float64Array(size * size), new Float64Array(size)];
  const isColumn = sequence.kind === 'text' && inputs.isColumn(readName(sequence, 'sequence').value);
  const positions = isColumn ? inputs.table('markov').positions : undefined;
  for (let t = 1; t < codes.length; t++) {
    // No step was seen across rows that `where` left out.
    if (positions && positions[t] > positions[t - 1] + 1) continue;
    counts[places[codes[t - 1]] * size + places[codes[t]]]++;
    totals[places[codes[t - 1]]]++;
  }
  const matrix = counts.map((count, at) => {
    const total = totals[Math.floor(at / size)];
    return total > 0 ? count / total : Number(at % (size + 1) === 0);
  });
  return { size, matrix, names, span, counts };
}

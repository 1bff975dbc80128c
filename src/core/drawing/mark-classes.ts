// The classes from which marks.css gives a layer its colour and weight, in the frame and in the legend alike.
import type { Layer } from '../result/plot';

const SERIES_COLOURS = 6;
const RULE_VARIANTS = 4;
/** A line with more corners than this is drawn thin, or a trace would be a solid block. */
const DENSE_LINE = 600;
/** The same, for one of several series that cross each other. */
const DENSE_OVERLAY = 140;
/** More upright intervals than this are drawn thin. */
const CROWDED = 150;
/** No more dots than this are drawn large. */
const SPARSE_POINTS = 40;

/** Rules that would look alike get a pattern for each label. One without a label goes with the one before it. */
function variantOf(rule: Layer, layers: Layer[]): number {
  const alike = layers.filter(
    ({ kind, role, series }) => kind === 'rule' && role === rule.role && series === rule.series,
  );
  const label = alike.slice(0, alike.indexOf(rule) + 1).findLast((layer) => layer.label)?.label;
  const labels = [...new Set(alike.flatMap((layer) => layer.label ?? []))];
  return label ? labels.indexOf(label) % RULE_VARIANTS : 0;
}

export function markClasses(layer: Layer, layers: Layer[]): string {
  const variant = layer.kind === 'rule' ? variantOf(layer, layers) : 0;
  const dots = layers.reduce((sum, other) => sum + (other.kind === 'points' ? other.x.length : 0), 0);
  const isOverlaid = layer.series !== undefined;
  return [
    `mark ${layer.kind} ${layer.role}`,
    layer.series !== undefined && `series-${layer.series % SERIES_COLOURS}`,
    variant > 0 && `variant-${variant}`,
    layer.kind === 'line' && (layer.x.length > DENSE_LINE || (isOverlaid && layer.x.length > DENSE_OVERLAY)) && 'dense',
    layer.kind === 'band' && layer.isApart && (layer.x.length > CROWDED ? 'apart crowded' : 'apart'),
    layer.kind === 'points' &&
      layers.some((other) => other.kind === 'band' && other.isApart && other.x.length > CROWDED) &&
      'crowded',
    layer.kind === 'rows' && layer.isNarrow && 'narrow',
    layer.kind === 'points' && dots <= SPARSE_POINTS && 'sparse',
  ]
    .filter(Boolean)
    .join(' ');
}

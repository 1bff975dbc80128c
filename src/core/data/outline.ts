import type { ColumnOutline } from '../result/run';
import type { Column } from './table';

const MOST_DISTINCT = 1000;
const MOST_LISTED = 50;

export function outlineColumn({ name, element, missing, values, fault }: Column): ColumnOutline {
  const counts = new Map<number, number>();
  for (let i = 0; i < values.length && counts.size <= MOST_DISTINCT; i++) {
    if (!Number.isNaN(values[i])) counts.set(values[i], (counts.get(values[i]) ?? 0) + 1);
  }
  const spell = (value: number): string =>
    element.levels?.[value - 1] ?? String(element.kind === 'logical' ? value === 1 : value);
  const commonest = [...counts].sort(([a, m], [b, n]) => n - m || a - b).slice(0, MOST_LISTED);
  const distinct = counts.size > MOST_DISTINCT ? Infinity : counts.size;
  return { name, kind: element.kind, missing, distinct, values: commonest.map(([value]) => spell(value)), fault };
}

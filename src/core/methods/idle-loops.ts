// R counts down in `for (t in 10:1)`. Here that range is empty, and the loop would be skipped without a word.
import type { Fields } from '../config/fields';
import { allStatements, type Statement } from '../language/syntax';
import type { Finding } from '../result/result';

/** `settings` were read with `fields`. */
export function idleLoops(fields: Fields, settings: Record<string, unknown>): Finding[] {
  const blocks = Object.keys(fields).flatMap((key) => {
    const value = settings[key];
    return fields[key].read.form.kind === 'block' && Array.isArray(value) ? (value as Statement[]) : [];
  });
  return allStatements(blocks).flatMap((loop): Finding[] => {
    if (loop.kind !== 'for' || loop.over.kind !== 'range') return [];
    const { left, right } = loop.over;
    if (left.kind !== 'number' || right.kind !== 'number' || left.value <= right.value + 1) return [];
    const message = `This loop never runs, since a range only counts up. To count down, write reverse(${right.value}:${left.value}).`;
    return [{ code: 'loop-idle', severity: 'info', message, line: loop.span.start.line }];
  });
}

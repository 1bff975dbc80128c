import { listWords } from '../../result/format';
import type { Finding, SweptRun } from '../../result/result';

/** A name changed nothing if runs that differ in it alone agree to the last bit. That would look like a discovery. */
export function idleConstants(runs: Pick<SweptRun, 'constants' | 'outputs'>[]): Finding[] {
  const figures = runs.map(({ outputs }) => JSON.stringify(outputs));
  const idle = Object.keys(runs[0].constants).filter((name) => {
    const byOthers = new Map<string, string>();
    const agree = runs.every(({ constants }, i) => {
      const others = JSON.stringify({ ...constants, [name]: undefined });
      return byOthers.set(others, byOthers.get(others) ?? figures[i]).get(others) === figures[i];
    });
    return agree && byOthers.size < runs.length;
  });
  const message = `Every value of ${listWords(idle)} gave exactly the same figures. If the file sets that name again, as with = or ~, the swept value is never read: remove that line.`;
  return idle.length > 0 ? [{ code: 'sweep-idle', severity: 'warning', message }] : [];
}

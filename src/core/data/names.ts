import { type Notes, quote } from './notes';

/** What R and pandas call the column of row names. */
export const isIndexName = (name: string): boolean => /^(|Unnamed: 0(\.\d)?|__index_level_0__)$/.test(name.trim());

/** Names that differ, and that can be written between backticks. The first of two alike keeps its name. */
export function usableNames(written: string[], notes: Notes): string[] {
  const plain = written.map((name) => name.trim().normalize());
  const tidied = plain.map((name) =>
    name
      .replace(/\s*[\p{Cc}\u00a0\u2028\u2029]\s*/gu, ' ')
      .replaceAll('`', "'")
      .trim(),
  );
  const reserved = new Set(tidied);
  const uses = new Map<string, number>();
  return tidied.map((tidy, i) => {
    const base = tidy || `column${i + 1}`;
    let name = base;
    let use = uses.get(base) ?? (tidy === '' && reserved.has(base) ? 1 : 0);
    if (use++ > 0) {
      while (reserved.has(`${base}_${use}`)) use++;
      name = `${base}_${use}`;
    }
    uses.set(base, use);
    reserved.add(name);
    if (name !== plain[i]) notes.list('Names that were empty, repeated or unfit for backticks became {}.', quote(name));
    return name;
  });
}

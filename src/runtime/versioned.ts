// What the stored formats share: JSON whose first key is `format`.
import { refuse } from '../core/result/problem';

/** Undefined if it is no JSON. */
export function parseLeniently(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** `what` opens a sentence. */
export function refuseIfNewer(stored: unknown, known: number, what: string): void {
  const format = (stored as { format?: unknown } | null | undefined)?.format;
  if (typeof format === 'number' && format > known)
    refuse(
      `${what} was written by a newer Aleator, in format ${format}; this one reads format ${known}. Update Aleator.`,
    );
}

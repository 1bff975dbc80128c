// Which line a finding is shown on. Lines count from 0 here, as in VS Code.
import type { Finding } from '../core/result/result';

/** The keys that a finding with no line concerns, the likeliest first. */
const KEYS_CONCERNED: Record<string, string[]> = {
  'rare-event': ['draws'],
  'few-draws': ['draws'],
  'ess-low': ['draws', 'sampler'],
  'rhat-high': ['warmup', 'draws', 'sampler'],
  'acceptance-rate': ['proposal', 'warmup', 'sampler'],
  divergences: ['target_acceptance', 'model'],
  'tree-depth': ['max_depth', 'model'],
  'bfmi-low': ['model'],
  'duplicate-chains': ['init', 'chains'],
};

export function lineOfFinding({ line, code }: Finding, text: string): number {
  if (line !== undefined) return line - 1;
  for (const key of [...(KEYS_CONCERNED[code] ?? []), 'files']) {
    const found = new RegExp(`^(?:${key}|[ \\t{]*"${key}") *:`, 'm').exec(text);
    if (found) return text.slice(0, found.index).split('\n').length - 1;
  }
  return 0;
}

export interface Change {
  range: Record<'start' | 'end', { line: number; character: number }>;
  text: string;
}

/** Where a line is after a change. Nothing if the change removed it. */
export function lineAfter(line: number, { range: { start, end }, text }: Change): number | undefined {
  const moved = line + text.split('\n').length - 1 - (end.line - start.line);
  if (line < start.line || (line === start.line && start.character > 0)) return line;
  if (line < end.line) return undefined;
  return moved;
}

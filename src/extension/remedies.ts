// What a quick fix could do about each underline.
import type * as vscode from 'vscode';
import type { Raise } from '../core/assist/fixes';
import type { Finding } from '../core/result/result';

/** A respelling holds only for the `version` of the document in which the problem was found. */
export type Remedy = { meant: string; version: number } | Raise;

const remedies = new WeakMap<vscode.Diagnostic, Remedy[]>();

export function withRemedies(diagnostic: vscode.Diagnostic, offered: Remedy[]): vscode.Diagnostic {
  remedies.set(diagnostic, offered);
  return diagnostic;
}

export const remediesOf = (diagnostic: vscode.Diagnostic): Remedy[] => remedies.get(diagnostic) ?? [];

/** How many times as many draws to ask for, where a finding does not say. */
const MORE_DRAWS = new Map(Object.entries({ 'rare-event': 10, 'few-draws': 10, 'ess-low': 4, 'rhat-high': 4 }));
const NEED_WARMUP = ['rhat-high', 'ess-low', 'acceptance-rate', 'bfmi-low'];

/** `ran` is the text that gave the finding. The warm-up is the one that the findings themselves advise. */
export function remediesFor({ code }: Finding, ran: string, factor = MORE_DRAWS.get(code)): Raise[] {
  return [
    ...(factor ? [{ key: 'draws', factor, ran } as const] : []),
    ...(NEED_WARMUP.includes(code) ? [{ key: 'warmup', factor: 4, least: 1000, ran } as const] : []),
  ];
}
